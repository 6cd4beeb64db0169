// Where git commands connect.

import { startsUnknown, UNKNOWN } from '../../../core/marks.ts';
import { openGit } from '../../../git/reader.ts';
import { findRepository, type Repository, remotesOf } from '../../../git/repository.ts';
import { connect, isUrl, scpHost } from '../../connect.ts';
import type { Options } from '../../options.ts';
import { cwdOf, type Scope } from '../../scope.ts';

export function repositoryAt(scope: Scope): Repository | undefined {
  const { machine, paths } = scope.analysis.project;
  const cwd = cwdOf(scope);
  return startsUnknown(cwd) ? undefined : findRepository(machine.files, paths, paths.real(cwd));
}

/** Asks the repository that the command runs in; `undefined` if there is none, or git fails. */
export function askGit(scope: Scope, args: readonly string[]): string | undefined {
  const { project, deadline } = scope.analysis;
  const repository = repositoryAt(scope);
  return repository && openGit(project.machine, repository.root, repository.gitFolder, deadline - 1000)?.ask(args);
}

const addressOf = (word: string): string | undefined => {
  if (!isUrl(word)) return scpHost(word);
  return word.startsWith('file:') ? undefined : word;
};

/** The word that names the other repository, or `''` for the default remote. */
function remoteNamed(verb: string, options: Options): string | undefined {
  const [first = '', second = '', third = ''] = options.operands;
  if (/^(clone|fetch|pull|push|ls-remote)$/.test(verb)) return options.values('--repo')[0] ?? first;
  if (verb === 'archive') return options.values('--remote')[0];
  if (verb === 'submodule' && first === 'add') return second;
  if (verb === 'subtree' && /^(add|pull|push)$/.test(first)) return second;
  // A configured remote passes from then on, so its host is judged when it is set.
  if (/^(remote|submodule)$/.test(verb) && /^(add|set-url)$/.test(first)) return third;
  if (verb === 'config' && options.has('--get --get-all --get-regexp --unset --unset-all')) return undefined;
  if (verb === 'config' && /^remote\..+\.(push)?url$/i.test(first) && second) return second;
  if (verb === 'config' && second) return /^url\.(.+)\.(push)?insteadof$/i.exec(first)?.[1];
  return undefined;
}

export function followRemotes(scope: Scope, verb: string, options: Options): void {
  const named = remoteNamed(verb, options);
  if (named === undefined) return;
  const repository = repositoryAt(scope);
  const remotes = repository
    ? remotesOf(scope.analysis.project.machine.files, repository)
    : new Map<string, string[]>();
  const sendsData = verb === 'push' || options.operands[0] === 'push';
  const address = addressOf(named);
  if (address) {
    connect(scope, address, { sendsData, configured: [...remotes.values()].flat().includes(named) });
  } else if (/^(clone|remote|submodule|config)$/.test(verb)) {
    if (startsUnknown(named)) connect(scope, named);
  } else if (!/^[./]/.test(named)) {
    const urls = remotes.get(named || 'origin') ?? [UNKNOWN];
    for (const url of urls) connect(scope, addressOf(url) ?? UNKNOWN, { sendsData, configured: true });
  }
}
