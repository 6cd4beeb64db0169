// The rule about forcing into git what the user chose to keep out of it.
import { effectsOfKind, type GitEffect } from '../../core/effect.ts';
import { isKnown, shown } from '../../core/marks.ts';
import { quote } from '../../core/text/quote.ts';
import { openGit, recordsOf } from '../../git/reader.ts';
import { findRepository } from '../../git/repository.ts';
import { wasAskedFor } from '../../project/asked/record.ts';
import { type Facts, type Rule, rule } from './rule.ts';

const MILLISECONDS = 2000;
const MOST_NAMED = 3;
/** These only keep a folder in git. */
const MARKER = /(^|\/)\.(git)?keep(me)?$|\/\.gitignore$/;

function forcedFiles({ verb, call }: GitEffect, { project, effects }: Facts): string[] {
  const forces = /^(add|stage)$/.test(verb)
    ? call?.means('-f --force') && !call.has('-u --update')
    : verb === 'update-index' && call?.has('--add');
  if (!forces || call?.folder === undefined) return [];
  const { machine, paths } = project;
  const { folder, operands } = call;
  const deadline = machine.now().getTime() + MILLISECONDS;
  const git = openGit(machine, folder, findRepository(machine.files, paths, folder)?.gitFolder, deadline);
  // A name that is known only at run time could be any, and so says nothing.
  const places = operands.length > 0 ? operands.filter(isKnown) : call.has('-A --all') ? [':/'] : [];
  if (!git || places.length === 0) return [];
  const listed = git.ask(['ls-files', '-z', '-o', '-i', '--exclude-standard', '--', ...places]);
  const onDisk = recordsOf(listed).filter((file) => machine.files.info(`${folder}/${file}`)?.size !== 0);
  // Git cannot list what an earlier step of the command has yet to make.
  const written = effectsOfKind(effects, 'write').flatMap(({ target, makesFolder }) =>
    !makesFolder &&
    isKnown(target.path) &&
    places.some((place) => paths.contains(paths.real(folder, place), target.path))
      ? (paths.relative(paths.real(folder), target.path) ?? [])
      : [],
  );
  const absent = places.filter((place) => listed === undefined || !machine.files.exists(paths.resolve(folder, place)));
  const coming = [...written, ...absent.filter((place) => !place.startsWith(':'))];
  const input = coming.join('\0');
  const ignored = coming.length > 0 ? recordsOf(git.ask(['check-ignore', '-z', '--stdin'], { input })) : [];
  return [...new Set([...onDisk, ...ignored])].filter((file) => !MARKER.test(file));
}

export const IGNORED_RULE: Rule = rule({
  id: 'git.ignored',
  verdict: 'ask',
  summary: 'Forcing a file that git ignores into a commit, unless the user asked for it',
  on: ['git'],
  when: (effect, facts) =>
    forcedFiles(effect, facts).length > 0 && !wasAskedFor(facts.project, facts.origin, 'force-add'),
  reason(effect, facts) {
    const files = forcedFiles(effect, facts);
    const named = files.slice(0, MOST_NAMED).map((file) => quote(shown(file)));
    const more = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '';
    return `This adds ${named.join(', ')}${more}, which git ignores on purpose. What is committed stays in the history.`;
  },
  instead: 'Leave it out, or ask the user whether the ignore rule should change.',
});
