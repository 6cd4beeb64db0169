// Records installs, and the registries and sources that a command names.

import type { Flag } from '../../core/flags.ts';
import { flagsOf } from '../../core/flags.ts';
import type { Ecosystem, Install, Setup, WantedPackage } from '../../core/install.ts';
import { isKnown, startsUnknown } from '../../core/marks.ts';
import { connect, connectToProxy, isUrl, scpHost } from '../connect.ts';
import { type Options, parseOptions } from '../options.ts';
import type { Call } from '../program.ts';
import { cwdOf, lookUp, type Scope } from '../scope.ts';

/** How a family of tools is told where packages come from. */
export interface Family {
  readonly ecosystem: Ecosystem;
  /** Flags and variables whose value is the address of a registry. */
  readonly addresses?: RegExp;
  /** Other flags and variables that bear on the look-up. */
  readonly settings?: RegExp;
  /** Flags whose value is the folder to work in. */
  readonly folder?: string;
}

const CONFIG_HOMES = /^(HOME|XDG_CONFIG_HOME)$/;
const LOGIN = /TOKEN|PASSWORD|_AUTH|^GOAUTH$|^NETRC$|^BUNDLE_(?!MIRROR|BUILD)\w+__/i;

/** The prefix of the made-up variables that hold what `npm config set` has stored earlier in the command. */
export const SET_IN_CONFIG = 'set_in_config_';

/** Takes the next word as a sub-command, and gives the flags before it. */
export function splitVerb(args: readonly string[], valued: string): { verb: string; rest: string[]; before: Options } {
  const before = parseOptions(args, valued, { stopsAtOperand: true });
  const [verb = '', ...rest] = before.operands;
  return { verb, rest, before };
}

/** A value may list several addresses, each with a name or a protocol in front. */
export function connectToRegistries(scope: Scope, value: string): void {
  for (const word of value.split(/[\s,|"']+/)) {
    const address = word.replace(/^[\w.-]+=/, '').replace(/^(sparse|registry|git)\+/, '');
    if (startsUnknown(address) || (isUrl(address) && !/^file:/i.test(address))) connect(scope, address);
  }
}

export function recordSetup({ program, typedAs, scope }: Call, family: Family, allFlags: readonly Flag[]): Setup {
  const matters = (name: string): boolean => Boolean(family.addresses?.test(name) || family.settings?.test(name));
  const flags = allFlags.filter(({ name }) => matters(name));
  const variables = [...scope.variables.keys()]
    .filter((name) => matters(name) || CONFIG_HOMES.test(name))
    .map((name) => ({ name, value: lookUp(scope, name)?.[0] ?? '' }));
  for (const { name, value = '' } of [...allFlags, ...variables]) {
    if (family.addresses?.test(name)) connectToRegistries(scope, value);
    else if (/^--(https?-)?proxy$/.test(name)) connectToProxy(scope, value);
  }
  const setsLogin = [...scope.variables.keys(), ...allFlags.map(({ name }) => name)].some((name) => LOGIN.test(name));
  const { paths, root } = scope.analysis.project;
  const [cwd, named] = [cwdOf(scope), flagsOf(allFlags).last(family.folder ?? '') ?? ''];
  return {
    tool: program,
    typedAs: typedAs ?? program,
    folder: isKnown(cwd + named) ? paths.real(cwd, named.replace(/(^|\/)Cargo\.toml$/, '')) : root,
    flags,
    variables: Object.fromEntries(variables.map(({ name, value }) => [name, value])),
    ...(setsLogin && { setsLogin }),
  };
}

export function recordInstalls(
  scope: Scope,
  { ecosystem }: Family,
  setup: Setup,
  packages: readonly (WantedPackage | undefined)[],
  how: Pick<Install, 'prefersLocal'> = {},
): void {
  for (const wanted of packages) {
    if (!wanted?.name) continue;
    const version = wanted.version && isKnown(wanted.version) ? wanted.version : undefined;
    scope.analysis.effects.push({ kind: 'install', ecosystem, ...wanted, version, setup, ...how });
    const address = wanted.source?.replace(/^(git|hg|svn|bzr)\+/, '') ?? '';
    const place = isUrl(address) ? address : scpHost(address);
    if (place) connect(scope, place);
  }
}

/** `name@version`, where a name may itself start with `@`. */
export function splitVersion(text: string): WantedPackage {
  const at = text.indexOf('@', 1);
  return at === -1 ? { name: text } : { name: text.slice(0, at), version: text.slice(at + 1) || undefined };
}
