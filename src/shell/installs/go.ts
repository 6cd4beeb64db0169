// go get, go install, and the other commands that fetch a module.

import type { WantedPackage } from '../../core/install.ts';
import { isKnown } from '../../core/marks.ts';
import { parseOptions } from '../options.ts';
import type { Program } from '../program.ts';
import { assign } from '../scope.ts';
import { type Family, recordInstalls, recordSetup, splitVersion } from './record.ts';

const GO: Family = {
  ecosystem: 'go',
  addresses: /^GOPROXY$/,
  settings: /^GO(PRIVATE|NOPROXY|NOSUMDB|ENV)$/,
  folder: '-C',
};

const VALUED =
  '-C -o -p -tags -ldflags -gcflags -asmflags -gccgoflags -mod -modfile -overlay -pgo -pkgdir -buildmode -compiler ' +
  '-installsuffix -toolexec -exec -covermode -coverpkg -require -replace';

/** `undefined` for a local path and the standard library, whose first element has no dot. */
export function goSpec(text: string): WantedPackage | undefined {
  const { name, version } = splitVersion(text);
  const isRemote = /^[^./\\][^/\\]*\.[^/\\]+(\/|$)/.test(name) && !/^[^/]*\.go$/.test(name);
  if (version === 'none' || !(isRemote || (!isKnown(name) && !/^[./]/.test(name)))) return undefined;
  return { name: name.replace(/\/?(\.\.\.)?$/, ''), version };
}

export const goInstaller: Program = (call) => {
  const parse = (args: readonly string[], stopsAtOperand: boolean): ReturnType<typeof parseOptions> =>
    parseOptions(
      args.map((arg) => arg.replace(/^--(?=\w)/, '-')),
      VALUED,
      { singleDashWords: true, stopsAtOperand },
    );
  const before = parse(call.args, true);
  const [verb, ...rest] = before.operands;
  const options = parse(rest, verb === 'run');
  if (verb === 'env' && options.has('-w')) {
    for (const [, name = '', value = ''] of options.operands.map((word) => /^(\w+)=(.*)/.exec(word) ?? [])) {
      assign(call.scope, name, [value]);
    }
  }
  const setup = recordSetup(call, GO, [...before.flags, ...options.flags]);
  if (options.has('-n -h -help')) return;

  // Without a version these use only what go.mod already requires.
  const versioned = (words: readonly string[]): string[] => words.filter((word) => word.includes('@'));
  const replacements = options.values('-replace').map((pair) => pair.slice(pair.indexOf('=') + 1));
  const named =
    verb === 'get' || verb === 'install'
      ? options.operands
      : verb === 'run'
        ? versioned(options.operands.slice(0, 1))
        : verb === 'mod'
          ? versioned([...options.operands, ...options.values('-require'), ...replacements])
          : [];
  recordInstalls(call.scope, GO, setup, named.map(goSpec));
};
