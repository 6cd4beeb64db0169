// The paths that each expert names. Every Read and Edit asks for them, so they come from a cache.

import { digest } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { readState } from '../../project/state/stored.ts';
import { GENERIC_NAME, type Reference, referencesIn } from '../check/references.ts';
import { writtenRules } from '../rules/read.ts';
import { bearsOn, fixedStartOf } from '../rules/rule.ts';
import { readCached, saveCached, stampOf } from './cache.ts';
import { claimsIn } from './claims.ts';
import { isFilled } from './filled.ts';
import { type Expert, findExperts, isTips } from './find.ts';
import { outlineOf } from './outline.ts';
import { tagsIn } from './sections.ts';

export interface Profile {
  readonly domain: string;
  readonly isFilled: boolean;
  /** From `file_patterns`. */
  readonly patterns: readonly string[];
  readonly keyPaths: readonly string[];
  readonly keywords: readonly string[];
  /** The files and folders that it has an entry for, each with the number of times that it names them. */
  readonly listed: readonly { readonly path: string; readonly count: number }[];
  /** Every file that it names, also in passing. */
  readonly named: readonly string[];
  /** The fixed start of each rule's target. */
  readonly ruled: readonly string[];
}

const CACHE_NAME = 'profiles.json';
const MODEL: { stamp: string; profiles: Profile[] } = {
  stamp: '',
  profiles: [
    {
      domain: '',
      isFilled: true,
      patterns: [''],
      keyPaths: [''],
      keywords: [''],
      listed: [{ path: '', count: 0 }],
      named: [''],
      ruled: [''],
    },
  ],
};
const MAX_CHARACTERS = 300_000;

/** Under a key for paths, or the whole of a key or value. */
function isListed({ path, text, kind, block, isExplicit }: Reference): boolean {
  if (!path.includes('/')) return isExplicit && !GENERIC_NAME.test(path);
  if (isExplicit || !block || kind === 'either') return isExplicit;
  const isExample = /example|evidence|template|anti/.test(`${block.name} ${block.parent?.name}`);
  return !isExample && (block.key === text || block.value.replace(/^["'`]|["'`]?(\s+[-–—(#].*)?$/g, '') === text);
}

function profileOf(project: Project, { domain, files }: Expert): Profile {
  const texts = files.map((file) => ({ file, text: (project.readText(file) ?? '').slice(0, MAX_CHARACTERS) }));
  const filled = texts.filter(({ file, text }) => isFilled(file, text));
  const claims = texts.flatMap(({ file, text }) => (isTips(file) ? [] : claimsIn(text)));
  const references = filled.flatMap(({ file, text }) => referencesIn(outlineOf(file, text)));
  const counts = new Map<string, number>();
  for (const { path } of references) counts.set(path, (counts.get(path) ?? 0) + 1);
  const distinct = (some: readonly Reference[]): string[] => [...new Set(some.map(({ path }) => path))];
  return {
    domain,
    isFilled: filled.length > 0,
    patterns: claims.flatMap(({ patterns }) => patterns),
    keyPaths: claims.flatMap(({ keyPaths }) => keyPaths),
    keywords: filled.flatMap(({ file, text }) => (isTips(file) ? [] : tagsIn(outlineOf(file, text)))),
    listed: distinct(references.filter(isListed)).map((path) => ({ path, count: counts.get(path) ?? 1 })),
    named: distinct(references.filter(({ kind }) => kind === 'file')),
    ruled: filled
      .flatMap(({ file, text }) => (isTips(file) ? [] : writtenRules(outlineOf(file, text))))
      .flatMap((written) => ('rule' in written ? fixedStartOf(written.rule) : [])),
  };
}

/** `changes` renew the cache if it was out of date. */
export function profilesOf(project: Project): { profiles: readonly Profile[]; changes: readonly Change[] } {
  const experts = findExperts(project);
  if (experts.length === 0) return { profiles: [], changes: [] };
  const stamp = digest(
    stampOf(
      project,
      experts.flatMap(({ files }) => files),
    ),
  );
  const kept = readState(MODEL, readCached(project, CACHE_NAME));
  if (kept?.stamp === stamp) return { profiles: kept.profiles, changes: [] };
  const profiles = experts.map((expert) => profileOf(project, expert));
  return { profiles, changes: saveCached(CACHE_NAME, JSON.stringify({ stamp, profiles })) };
}

/** What it declares or, failing that, the listed paths that exist, the most named first. A folder ends in a slash. */
export function pathsOf({ machine, root }: Project, { patterns, keyPaths, listed }: Profile): string[] {
  if (patterns.length + keyPaths.length > 0) return [...new Set([...patterns, ...keyPaths])];
  const found = listed
    .toSorted((a, b) => b.count - a.count)
    .flatMap(({ path }) => {
      const kind = machine.files.info(`${root}/${path}`)?.kind;
      return kind ? path + (kind === 'folder' ? '/' : '') : [];
    });
  return found.filter(
    (path) => !found.some((folder) => folder.endsWith('/') && folder !== path && path.startsWith(folder)),
  );
}

/** The domains with a rule that a change to one of these paths may break. */
export const domainsRuling = (profiles: readonly Profile[], paths: readonly string[]): string[] =>
  profiles.flatMap(({ domain, ruled }) =>
    ruled.some((start) => paths.some((path) => bearsOn(start, path))) ? domain : [],
  );
