// Repositories on a forge, as `owner/name`, and which of them are the project's own.
import type { EffectOf } from '../core/effect.ts';
import { type Repository, remotesOf } from '../git/repository.ts';
import type { Project } from './project.ts';

const FORGE =
  /(?:^|[/@\s.])(?:github(?:usercontent)?\.com|gitlab\.com|bitbucket\.org|codeberg\.org)[:/](?:repos\/)?([\w.-]{1,100}\/[\w.-]{1,100})/gi;

export const tidyName = (word: string): string => word.replace(/[./-]{1,9}$/, '').replace(/\.git$/, '');

export const repositoriesIn = (text: string): string[] =>
  [...text.matchAll(FORGE)].map(([, path = '']) => tidyName(path));

export const ownerOf = (repository: string): string => repository.split('/')[0] ?? '';

/** Takes `owner/name`, with or without a host before it, or an address. */
export const repositoryIn = (word: string): string[] =>
  /^(?:[\w.-]+\/)?([\w.-]+\/[\w.-]+)$/.exec(word)?.slice(1) ?? repositoriesIn(word);

const NAMES_REPOSITORY = /^(?:-R|--repo)=?/;

/** Those that a call of `gh` or `glab` names, in place of the one that it runs in. */
export function repositoriesNamedBy({ program, args, variables }: EffectOf<'run'>): string[] {
  if (program !== 'gh' && program !== 'glab') return [];
  const named = args.flatMap((arg, at) => {
    const before = args[at - 1] ?? '';
    if (/^(-R|--repo)$/.test(before)) return repositoryIn(arg);
    if (NAMES_REPOSITORY.test(arg)) return repositoryIn(arg.replace(NAMES_REPOSITORY, ''));
    // An address in a title or a body is only a link.
    if (/^(-[tbmdcfF]|--(title|body|message|description|comment|notes|(raw-)?field))$/.test(before)) return [];
    return /^\/?repos\/([\w.-]+\/[\w.-]+)/.exec(arg)?.[1] ?? (/^https?:\S+$/.test(arg) ? repositoriesIn(arg) : []);
  });
  return named.length > 0 ? named : repositoryIn(variables?.[program === 'gh' ? 'GH_REPO' : 'GITLAB_REPO'] ?? '');
}

export const remoteUrls = ({ machine, repository }: Project, other = repository): Map<string, string[]> =>
  other ? remotesOf(machine.files, other) : new Map();

/** One of the remotes, or another repository of origin's owner. The host may be an alias or a company's own forge. */
export function isOwnRepository(project: Project, name: string, clone?: Repository): boolean {
  const wanted = name.toLowerCase();
  return [...remoteUrls(project, clone)].some(([remote, urls]) =>
    urls.some((url) => {
      const path = tidyName(url.toLowerCase()).replace(/^(\w+:\/\/[^/]+\/|[^/:]+:\/?)/, '');
      return `/${path}`.endsWith(`/${wanted}`) || (remote === 'origin' && ownerOf(path) === ownerOf(wanted));
    }),
  );
}
