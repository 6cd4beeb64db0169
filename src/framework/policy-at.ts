// Reads the project's policy files as a commit holds them.
import { BLOCK_LIST, SETTINGS, TEAM_PATTERNS, TUNING, TUNING_FILES } from '../core/layout.ts';
import { withUnixLineEnds } from '../core/text/lines.ts';
import { quote } from '../core/text/quote.ts';
import { decode } from '../machine/encoding.ts';
import type { Project } from '../project/project.ts';
import type { PolicyTexts } from '../runtime/staying/kept-policy.ts';
import { git, objectOf } from './git.ts';
import { CliError, EXIT } from './terminal.ts';

/** Follows links within the commit. `where` are git's flags for another repository. */
function objectAt(project: Project, name: string, where: string[] = []): { id: string; type: string; text: string } {
  const output = git(project, [...where, 'cat-file', '--batch', '--follow-symlinks'], {
    input: `${name}\n`,
    bytes: true,
  });
  const [head = '', id = '', type = ''] = /^([\da-f]+) (blob|tree) \d+\n/.exec(output) ?? [];
  return { id, type, text: withUnixLineEnds(decode(Buffer.from(output.slice(head.length), 'latin1')).text) };
}

function rulesAt(project: Project, commit: string): [string, string][] {
  const submodule = /^160000 commit (\w+)/.exec(git(project, ['ls-tree', commit, '--', TEAM_PATTERNS]))?.[1];
  const [where, folder] = submodule ? [['-C', TEAM_PATTERNS], `${submodule}:`] : [[], `${commit}:${TEAM_PATTERNS}/`];
  const tree = objectAt(project, folder, where);
  if (tree.type !== 'tree') {
    if (submodule)
      throw new CliError(`The submodule ${TEAM_PATTERNS} lacks commit ${submodule}. Fetch it there.`, EXIT.usage);
    return [];
  }
  const names = git(project, [...where, 'ls-tree', '-z', '--name-only', tree.id]).split('\0');
  return names
    .filter((name) => /^.*\.ya?ml$/i.test(name))
    .map((name) => [`${TEAM_PATTERNS}/${name}`, objectAt(project, folder + name, where).text]);
}

export function policyTextsAt(project: Project, ref: string, more: readonly string[]): PolicyTexts {
  const commit = ref.startsWith('-') ? undefined : objectOf(project, `${ref}^{commit}`);
  if (!commit)
    throw new CliError(`${quote(ref)} names no commit here. In a shallow clone, fetch it first.`, EXIT.usage);
  const read = (file: string, as = file): [string, string][] => {
    const { type, text } = objectAt(project, `${commit}:${file}`);
    return type === 'blob' ? [[as, text]] : [];
  };
  return Object.fromEntries([
    ...TUNING_FILES.flatMap((file) => read(file, TUNING)).slice(0, 1),
    ...[SETTINGS, BLOCK_LIST, ...more].flatMap((file) => read(file)),
    ...rulesAt(project, commit),
  ]);
}
