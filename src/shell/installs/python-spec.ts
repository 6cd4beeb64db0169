// Reads Python requirements, singly and as a requirements file.

import { type Flag, isAmong } from '../../core/flags.ts';
import type { WantedPackage } from '../../core/install.ts';
import { isUrl } from '../connect.ts';
import { parseOptions } from '../options.ts';

const LOCAL = /^(\.|\/|~|[a-z]:[/\\]|(git\+)?file:|\$\{)/i;
const ARCHIVE = /\.(whl|zip|egg|tgz|tar(\.(gz|bz2|xz))?)(\[.*\])?$/i;
const NAMED = /^([^\s[\]()<>=!~^@;,/\\]+)\s*(?:\[[^\]]*\])?\s*(.*)$/s;

export const INDEX_FLAGS = '-i --index-url --extra-index-url -f --find-links';
/** Flags that name a requirements file, which may hold options of its own. */
export const LIST_FLAGS = '-r --requirement --requirements --with-requirements -c --constraint --constraints';

/** Poetry's `^1.2`, `~1.2`, `1.2` and `*` as standard specifiers, which pass unchanged. */
export function standardSpecifier(constraint: string): string | undefined {
  const text = constraint.replace(/\s+/g, '');
  if (/^(|\*|latest)$/.test(text)) return undefined;
  const [, sign, version = ''] = /^([~^])(\d+(?:\.\d+)*)$/.exec(text) ?? [];
  if (!sign) return text.replace(/^=?(?=\d)/, '==');
  const parts = version.split('.').map(Number);
  const firstNonZero = parts.findIndex((part, index) => part > 0 || index === parts.length - 1);
  const raised = sign === '^' ? firstNonZero : Math.min(1, parts.length - 1);
  return `>=${version},<${[...parts.slice(0, raised), (parts[raised] ?? 0) + 1].join('.')}`;
}

const isRemoteSource = (text: string): boolean => isUrl(text) || /^(git\+)?[\w.-]+@[\w-]+(\.[\w-]+)+:/.test(text);

/** `undefined` for a local path, and for text that is no requirement. */
export function pythonSpec(written: string): WantedPackage | undefined {
  const text = written.trim();
  const [address = ''] = text.split(/;?\s/, 1);
  if (LOCAL.test(text)) return undefined;
  if (isRemoteSource(address)) return { name: /[#&]egg=([\w.-]+)/.exec(address)?.[1] ?? address, source: address };
  const [, name, rest = ''] = NAMED.exec(text) ?? [];
  if (!name || ARCHIVE.test(name) || !/^([<>=!~^@;(]|$)/.test(rest)) return undefined;
  const constraint = rest.replace(/^@\s*/, '');
  if (rest.startsWith('@')) {
    const [target = ''] = constraint.split(/;?\s/, 1);
    if (LOCAL.test(target.replace(/^~(?=\d)/, '')) || /^\{root/.test(target)) return undefined;
    if (isRemoteSource(target)) return { name, source: target };
  }
  return { name, version: standardSpecifier(constraint.split(';', 1)[0]?.replace(/[()]/g, '') ?? '') };
}

export interface Requirements {
  readonly packages: WantedPackage[];
  /** Those that say where packages come from. */
  readonly flags: Flag[];
}

export function parseRequirements(text: string): Requirements {
  const packages: WantedPackage[] = [];
  const flags: Flag[] = [];
  const lines = text
    .replace(/^\ufeff/, '')
    .replace(/\\\r?\n/g, ' ')
    .split(/[\r\n]+/);
  for (const line of lines.map((whole) => whole.split(/(?:^|\s)#/, 1)[0]?.trim() ?? '')) {
    if (!line.startsWith('-')) {
      packages.push(...[pythonSpec(line.split(/\s--?[a-zC]/, 1)[0] ?? '') ?? []].flat());
      continue;
    }
    const words = line.replace(/["']/g, '').split(/\s+/);
    const options = parseOptions(words, `${INDEX_FLAGS} ${LIST_FLAGS} -e --editable --all-releases`);
    const linked = options.values('-e --editable -r --requirement').flatMap((word) => pythonSpec(word) ?? []);
    packages.push(...linked.filter(({ source }) => source));
    flags.push(...options.named(`${INDEX_FLAGS} --no-index --pre --all-releases`));
    flags.push(...options.named(LIST_FLAGS).filter(({ value = '' }) => !isUrl(value)));
  }
  return { packages, flags };
}

/** The paths in a requirements file start at that file's folder. */
export const rebased = (flags: readonly Flag[], resolve: (path: string) => string): Flag[] =>
  flags.map((flag) => {
    const isPath = flag.value && !isUrl(flag.value) && isAmong(`${LIST_FLAGS} -f --find-links`, flag.name);
    return isPath ? { ...flag, value: resolve(flag.value ?? '') } : flag;
  });
