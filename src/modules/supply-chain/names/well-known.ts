// The names that are popular enough to be imitated, and to pass when their registry is silent.
import lists from '../../../../patterns/well-known-packages.yaml';
import type { Ecosystem } from '../../../core/install.ts';
import { once } from '../../../core/once.ts';
import { textAt } from '../../../core/text/data.ts';
import { packageKey } from '../../../policy/block-list.ts';

export interface WellKnown {
  /** Each name as it is usually written, by its key. */
  readonly names: ReadonlyMap<string, string>;
  /** The keys of the most popular. */
  readonly top: ReadonlySet<string>;
}

/** How many of npm's most downloaded, and of its most depended on, count as the top. */
const NPM_TOP = 1000;

/** A Go module keeps its identity across major versions. */
export const nameKey = (ecosystem: Ecosystem, name: string): string =>
  packageKey(ecosystem, ecosystem === 'go' ? name.replace(/\/v\d+(?=\/|$)/, '') : name);

function fromNpm(): WellKnown {
  const {
    npmHighImpact,
    npmTopDependents,
    npmTopDownloads,
  }: typeof import('npm-high-impact') = require('npm-high-impact');
  const top = [...npmTopDependents.slice(0, NPM_TOP), ...npmTopDownloads.slice(0, NPM_TOP)];
  // Names with capitals are older packages of their own.
  return { names: new Map(npmHighImpact.map((name) => [name, name])), top: new Set(top) };
}

function fromList(ecosystem: Ecosystem): WellKnown {
  const [top = [], more = []] = ['top', 'more'].map((tier) => textAt(lists, ecosystem, tier)?.split(' '));
  return {
    names: new Map([...top, ...more].map((name) => [nameKey(ecosystem, name), name])),
    top: new Set(top.map((name) => nameKey(ecosystem, name))),
  };
}

export const WELL_KNOWN: Readonly<Record<Ecosystem, () => WellKnown>> = {
  npm: once(fromNpm),
  pip: once(() => fromList('pip')),
  crate: once(() => fromList('crate')),
  go: once(() => fromList('go')),
  gem: once(() => fromList('gem')),
  docker: once(() => fromList('docker')),
};

export function isWellKnown(ecosystem: Ecosystem, name: string): boolean {
  const { names } = WELL_KNOWN[ecosystem]();
  // Deno's standard library.
  if (ecosystem === 'npm' && name.startsWith('@jsr/std__')) return true;
  if (ecosystem === 'npm' || ecosystem === 'gem') return names.has(name);
  const key = nameKey(ecosystem, name);
  return names.has(key) || (ecosystem === 'go' && [...names.keys()].some((module) => key.startsWith(`${module}/`)));
}
