// `cuite undo --list`.
import { oneLine } from '../../core/text/quote.ts';
import type { Cli } from '../../framework/terminal.ts';
import type { Project } from '../../project/project.ts';
import { neverRan, type Shelved } from '../../undo/restore/shelf.ts';
import { isOnDisk } from '../../undo/running/look.ts';
import type { Copy } from '../../undo/store/record.ts';
import { listOf, shownPath } from '../../undo/wording.ts';
import { tabulate } from '../table.ts';

const MOST_STEPS = 10;

export const shortTime = ({ time }: Copy): string => time.slice(0, 19).replace('T', ' ');
export const whatOf = ({ kind, label }: Copy): string => (kind === 'prompt' ? `prompt: ${label}` : label);

export function tableOf(project: Project, shelf: readonly Shelved[]): string {
  const rows = shelf.map((one) => {
    const copy = one.copy();
    if (!copy) return [one.id, '', '', 'damaged', ''];
    const files =
      listOf(
        project,
        copy.files.map(({ path }) => path),
      ) || 'none';
    const skipped = copy.skipped.length > 0 ? `; ${copy.skipped.length} skipped` : '';
    const state = neverRan(one) ? ' (never ran)' : copy.isSilent ? ' (silent)' : '';
    return [
      copy.id,
      shortTime(copy),
      oneLine(copy.session ?? '').slice(0, 8),
      `${oneLine(whatOf(copy), 50)}${state}`,
      `${files}${skipped}`,
    ];
  });
  return tabulate([['ID', 'TIME (UTC)', 'SESSION', 'BEFORE', 'FILES'], ...rows]);
}

function entryOf(project: Project, one: Shelved): object | undefined {
  const copy = one.copy();
  if (!copy) return undefined;
  const { id, time, kind, label, root, files, skipped, session, isSilent } = copy;
  return {
    id,
    time,
    kind,
    command: label,
    root,
    files: files.map(({ path }) => shownPath(project, path)),
    bytes: files.reduce((sum, { size }) => sum + size, 0),
    skipped: skipped.map(({ path, size, cause }) => ({ path: shownPath(project, path), size, cause })),
    session,
    silent: isSilent || undefined,
    neverRan: neverRan(one) || undefined,
  };
}

export function list(
  cli: Cli,
  shelf: readonly Shelved[],
  { json, prompt, all, named }: { json?: boolean; prompt?: boolean; all?: boolean; named?: readonly string[] },
): void {
  const project = cli.project();
  const shown = shelf.filter(({ kind, mark, copy, file }) => {
    if (prompt && kind !== 'prompt') return false;
    const files = copy()?.files;
    if (!files) cli.warn(`Skipped the damaged copy ${file}.`);
    if (!files || (named && !files.some(({ path }) => named.some((place) => project.paths.contains(place, path)))))
      return false;
    // The running checkpoint is of interest only if it has something that is nowhere else.
    return (
      mark !== 'running' ||
      all ||
      files.some(
        (one) =>
          !isOnDisk(one) &&
          !shelf.some(
            (other) => other.mark !== 'running' && other.copy()?.files.some(({ content }) => content === one.content),
          ),
      )
    );
  });
  const folded = new Set(all || named ? [] : shown.filter(({ mark }) => mark === 'step').slice(MOST_STEPS));
  const none = named ? `No copy holds ${listOf(project, named)}.` : 'No copies are kept for this project.';
  if (json) cli.print(JSON.stringify(shown.flatMap((one) => entryOf(project, one) ?? [])));
  else
    cli.print(
      shown.length === 0
        ? none
        : tableOf(
            project,
            shown.filter((one) => !folded.has(one)),
          ),
    );
  if (!json && folded.size > 0) cli.print(`… and ${folded.size} older silent ones. Add --all, or -- <path>.`);
}
