// Reads the ways in which npm and its kin name a package.

import type { WantedPackage } from '../../core/install.ts';
import { isUrl } from '../connect.ts';
import { splitVersion } from './record.ts';

const LOCAL = /^(\.|\/|\\|~[/\\]|[a-z]:[/\\]|(git\+)?(file|link|portal|workspace|catalog|patch|exec):)/i;
const ARCHIVE = /\.(tgz|tar\.gz|tar)$/i;
const FORGES: Readonly<Record<string, string>> = {
  github: 'github.com',
  gitlab: 'gitlab.com',
  bitbucket: 'bitbucket.org',
  gist: 'gist.github.com',
};

function sourceIn(text: string): string | undefined {
  if (isUrl(text) || /^[\w.-]+@[\w-]+(\.[\w-]+)+:/.test(text)) return text;
  const [, forge = '', path] = /^([a-z]+):(.+)/.exec(text) ?? [];
  if (Object.hasOwn(FORGES, forge)) return `https://${FORGES[forge]}/${path}`;
  const isShorthand = /^[\w-][\w.-]*\/[\w.-]+(#.*)?$/.test(text) && !ARCHIVE.test(text);
  return isShorthand ? `https://github.com/${text}` : undefined;
}

/** JSR's `@scope/name` is `@jsr/scope__name` to npm and its kin. */
const fromJsr = ({ name, version }: WantedPackage): WantedPackage => ({
  name: name.replace(/^@([^/]+)\//, '@jsr/$1__'),
  version,
});

/** Deno's `npm:name@range/path` or `jsr:@scope/name@range/path`. */
export function moduleSpec(text: string): WantedPackage | undefined {
  const [, registry, spec] = /^(npm|jsr):\/?((?:@[^/]+\/)?[^/]+)/.exec(text) ?? [];
  if (!spec) return undefined;
  return registry === 'jsr' ? fromJsr(splitVersion(spec)) : splitVersion(spec);
}

/** `npm:`, `jsr:` or the prefix that pnpm has for a registry, and then a package or, under its own name, a range. */
function prefixed(text: string, own?: string): WantedPackage | undefined {
  const [, prefix = '', target = ''] = /^([a-z][\w.-]*):(?!\/\/)(.+)/i.exec(text) ?? [];
  if (!prefix || /^(runtime|crate)$/.test(prefix)) return undefined;
  const isRange = /^([~^<>=*]|\d+(\.|$))/.test(target) || (prefix === 'jsr' && !target.startsWith('@'));
  const wanted = own && isRange ? { name: own, version: target } : splitVersion(target);
  if (prefix === 'jsr') return fromJsr(wanted);
  return prefix === 'npm' ? wanted : { ...wanted, registryName: prefix };
}

/** An entry of package.json. `undefined` for what is already on this machine. */
export function npmDependency(name: string, spec: string): WantedPackage | undefined {
  if (LOCAL.test(spec)) return undefined;
  const source = sourceIn(spec);
  if (source) return { name, source };
  if (/^[a-z][\w.-]*:/i.test(spec)) return prefixed(spec, name);
  return ARCHIVE.test(spec) || spec.includes('/') ? undefined : { name, version: spec.trim() || undefined };
}

/** An argument of `npm install`. */
export function npmSpec(text: string): WantedPackage | undefined {
  if (LOCAL.test(text)) return undefined;
  const source = sourceIn(text);
  if (source) return { name: source, source };
  if (/^[a-z][\w.-]*:/i.test(text)) return prefixed(text);
  const { name, version = '' } = splitVersion(text);
  const isPath = ARCHIVE.test(name) || name.split('/').length > (name.startsWith('@') ? 2 : 1);
  return isPath ? undefined : npmDependency(name, version);
}

/** `npm create vite` runs `create-vite`, and `npm create @scope` runs `@scope/create`. */
export function initializer(text: string): WantedPackage | undefined {
  const wanted = npmSpec(text);
  if (!wanted || wanted.source) return wanted;
  const [first = '', second] = wanted.name.split('/');
  const name = first.startsWith('@') ? `${first}/create${second ? `-${second}` : ''}` : `create-${first}`;
  return { ...wanted, name };
}
