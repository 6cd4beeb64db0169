// deno add, deno install, and the verbs that run a package.

import type { WantedPackage } from '../../core/install.ts';
import { isUrl } from '../connect.ts';
import { parseOptions } from '../options.ts';
import type { Program } from '../program.ts';
import { initializer, moduleSpec } from './npm-spec.ts';
import { type Family, recordInstalls, recordSetup } from './record.ts';

const DENO: Family = {
  ecosystem: 'npm',
  addresses: /^(NPM_CONFIG_REGISTRY|JSR_URL)$/i,
  settings: /^--(minimum-dependency-age|min-dep-age)$/,
};

const VALUED =
  '-c -n -L --config --name --root --cert --import-map --location --log-level --seed --ext --minimum-dependency-age ' +
  '--min-dep-age --os --arch';
const SCRIPT = /\.[cm]?[jt]sx?$/;
const PREFIXED = /^(?:[^:]+@)?(npm|jsr):/;

export const denoInstaller: Program = (call) => {
  const [first = '', ...rest] = parseOptions(call.args, VALUED, { stopsAtOperand: true }).operands;
  const adds = /^(add|install|i)$/.test(first);
  const options = parseOptions(rest, VALUED, { stopsAtOperand: !adds });
  // `deno npm:tool` is `deno run npm:tool`.
  const words = PREFIXED.test(first) ? [first] : options.operands;
  if (options.has('--help -h') || !(adds || PREFIXED.test(first) || /^(run|serve|x|create|init)$/.test(first))) return;

  const isOne = !adds || options.has('-g --global');
  const takesBareNames = (adds && !options.has('-e --entrypoint')) || first === 'x' || options.has('--npm --jsr');
  const specOf = (word: string): WantedPackage | undefined => {
    if (PREFIXED.test(word)) return moduleSpec(word.slice(word.search(/(npm|jsr):/)));
    if (isUrl(word)) return adds && /^https?:/i.test(word) ? { name: word, source: word } : undefined;
    const isPath = /^[./~]/.test(word) || (isOne && SCRIPT.test(word));
    return takesBareNames && !isPath ? moduleSpec(`${options.has('--jsr') ? 'jsr' : 'npm'}:${word}`) : undefined;
  };
  const packages = words.slice(0, isOne ? 1 : undefined).map((word) => {
    const wanted = specOf(word);
    const createsFromNpm = /^(create|init)$/.test(first) && wanted && !wanted.name.startsWith('@jsr/');
    return createsFromNpm ? initializer(`${wanted.name}@${wanted.version ?? ''}`) : wanted;
  });
  const setup = recordSetup(call, DENO, options.flags);
  recordInstalls(call.scope, DENO, setup, packages, adds ? {} : { prefersLocal: true });
};
