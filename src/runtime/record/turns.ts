// Finds at a turn's end the files that no call named, such as those of a script or a formatter.
import { lstatSync, writeFileSync } from 'node:fs';
import type { Event } from '../../core/event.ts';
import { CACHE, digest } from '../../core/layout.ts';
import { openGit, recordsOf } from '../../git/reader.ts';
import { parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import type { Project } from '../../project/project.ts';
import { readState } from '../../project/state/stored.ts';
import { type Happenings, worktreeOf } from './line.ts';
import { nameMask, textMask } from './mask.ts';
import { recordFolder } from './store.ts';

/** The files that differed from git at the last look. The note's own time is that of the look. */
const MODEL = { present: [''], missing: [''], isIdle: true };
const STATUS = 'status --porcelain -z --no-renames --ignore-submodules=all --untracked-files=all'.split(' ');
const COMMITTED = 'log -z --first-parent --no-merges --no-renames --name-only --format='.split(' ');
const MILLISECONDS = 3000;
const MOST_FILES = 10_000;

function changedAt(path: string): number | undefined {
  try {
    return lstatSync(path).ctimeMs;
  } catch {
    return undefined;
  }
}

export function changedInTurn(event: Event, project: Project): Happenings {
  const { machine, repository } = project;
  const tree = worktreeOf(event, project);
  if (!repository || project.paths.contains(tree, project.home())) return {};
  const note = `${recordFolder(project)}/turns/${digest(`${event.sessionId} ${tree}`)}.json`;
  const [before, since = 0] = [readState(MODEL, machine.files.readText(note)), machine.files.info(note)?.modifiedAt];
  const timeOf = (file: string): number | undefined => changedAt(`${tree}/${file}`);
  const save = (files: readonly string[], isIdle: boolean): void => {
    const missing = new Set(files.filter((file) => timeOf(file) === undefined));
    const present = files.filter((file) => !missing.has(file));
    makePrivateFolder(parentOf(note));
    writeFileSync(note, JSON.stringify({ present, missing: [...missing], isIdle }), { mode: 0o600 });
  };
  if (before && event.name !== 'Stop') {
    // What changed between two turns is the user's doing. A prompt or a compaction within a turn begins none.
    const opensTurn = before.isIdle && event.name === 'UserPromptSubmit' && !event.isRelayed;
    if (opensTurn) save([...before.present, ...before.missing], false);
    return {};
  }

  const git = openGit(machine, tree, repository.gitFolder, machine.now().getTime() + MILLISECONDS);
  const status = git?.ask(STATUS);
  if (status === undefined) return {};
  const differing = recordsOf(status)
    .map((record) => record.slice(3))
    .filter((file) => !file.startsWith(`${CACHE}/`) && !file.endsWith('/'))
    .slice(0, MOST_FILES);
  save(differing, event.name !== 'UserPromptSubmit');
  if (!before) return {};
  const committed = recordsOf(git?.ask([...COMMITTED, `--since=${new Date(since).toISOString()}`])).slice(
    0,
    MOST_FILES,
  );
  const wasMissing = new Set(before.missing);
  const [changed, removed, mask] = [[] as string[], [] as string[], nameMask(textMask(project, tree))];
  let newest = 0;
  for (const file of new Set([...differing, ...committed, ...before.present, ...before.missing])) {
    const at = timeOf(file);
    if (at === undefined && !wasMissing.has(file)) removed.push(mask(file));
    if (at === undefined || at <= since) continue;
    changed.push(mask(file));
    newest = Math.max(newest, at);
  }
  return { changed, removed, edited: newest > 0 ? new Date(newest).toISOString() : undefined };
}
