// What each copy would restore, as diffs that hold no secret.
import { lstatSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { structuredPatch } from 'diff';
import { variablesOf } from '../../core/secrets/env-file.ts';
import { isEnvFile, isKeyFile } from '../../core/secrets/file-names.ts';
import { type Secret, secretsAmong } from '../../core/secrets/variables.ts';
import { causeOf, cut } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { decode } from '../../machine/encoding.ts';
import { nameOf } from '../../machine/paths.ts';
import { knownSecrets } from '../../project/known-secrets.ts';
import type { Project } from '../../project/project.ts';
import type { FileToRestore } from '../../undo/restore/committed.ts';
import { planUndo } from '../../undo/restore/plan.ts';
import { objectPath } from '../../undo/store/objects.ts';
import { type Copy, copiesFolder, readCopy, storedIn, storeOf } from '../../undo/store/record.ts';
import type { FileDiff, SessionReport } from '../model.ts';

/** A page stays small enough to send, and quick to make. */
const MOST = { copies: 40, checkpoints: 6, bytes: 3_000_000, fileBytes: 200_000, lines: 400, edits: 2000 };

/** Empty if there is no such file, and `undefined` if it is not a short text. A link is never followed. */
function textAt(path: string): string | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return '';
  const text = stats.isFile() && stats.size <= MOST.fileBytes ? decode(readFileSync(path)).text : '\0';
  return text.includes('\0') ? undefined : text;
}

function diffOf({ path, from }: FileToRestore, secrets: readonly Secret[]): Omit<FileDiff, 'path'> {
  if (isEnvFile(nameOf(path)) || isKeyFile(nameOf(path)))
    return { lines: [], note: 'holds secrets, so it is not shown' };
  if ('link' in from) return { lines: [], note: 'a link' };
  const [now, kept] = [textAt(path), textAt(from.file)];
  if (now === undefined || kept === undefined) return { lines: [], note: 'binary or large' };
  // Masking comes first, as a hunk may hold only a part of a key.
  const options = { context: 3, maxEditLength: now && kept ? MOST.edits : undefined };
  const patch = structuredPatch('', '', maskSecrets(now, secrets), maskSecrets(kept, secrets), '', '', options);
  if (!patch) return { lines: [], note: 'rewritten throughout' };
  const lines = patch.hunks.flatMap((hunk) => [...(now && kept ? [`@ line ${hunk.newStart}`] : []), ...hunk.lines]);
  const more = lines.length > MOST.lines ? `the first ${MOST.lines} of ${lines.length} lines` : undefined;
  const note = lines.length === 0 ? 'empty, or differs only in a secret or its mode' : more;
  return { lines: lines.slice(0, MOST.lines).map((line) => cut(line.replace(/\r$/, ''), 400)), note };
}

/** An env file that was removed is in a copy alone, and its values may be in other files too. */
function secretsFor(project: Project, copies: readonly Copy[]): Secret[] {
  const kept = copies.flatMap(({ files }) => files.filter(({ path, isLink }) => !isLink && isEnvFile(nameOf(path))));
  const texts = [...new Set(kept.map(({ content }) => content))].map((hash) =>
    textAt(objectPath(storeOf(project.machine), hash)),
  );
  const onDisk = project.worktrees().flatMap((tree) => knownSecrets(project, tree));
  const all = [...onDisk, ...secretsAmong(texts.flatMap((text = '') => variablesOf(text)))];
  return [...new Map(all.map((secret) => [secret.value, secret])).values()];
}

/** By id: for the copies that a removal followed, then for other commands' copies and the sessions' last checkpoints. */
export function diffsOf(project: Project, sessions: readonly SessionReport[]): Record<string, FileDiff[]> {
  const newest = sessions.toReversed().map(({ copies }) => copies.filter(({ available }) => available).reverse());
  const ofCommands = newest.flat().filter(({ kind }) => kind === 'command');
  const wanted = [
    ...ofCommands.sort((a, b) => Number(!a.removed) - Number(!b.removed)).slice(0, MOST.copies),
    ...newest.flatMap((copies) => copies.find(({ kind }) => kind !== 'command') ?? []).slice(0, MOST.checkpoints),
  ];
  const stored = new Map(storedIn(project.machine, copiesFolder(project)).map((one) => [one.id, one]));
  const copies = wanted
    .flatMap(({ id }) => stored.get(id) ?? [])
    .flatMap((one) => readCopy(project.machine, one) ?? []);
  const [secrets, diffs] = [secretsFor(project, copies), new Map<string, FileDiff[]>()];
  let room = MOST.bytes;
  for (const copy of copies) {
    if (room <= 0) break;
    const staging = mkdtempSync(`${tmpdir()}/cuite-report-`);
    const named = (path: string): string =>
      maskSecrets(project.paths.relative(copy.root, path) ?? project.relative(path) ?? path, secrets);
    try {
      const { overwrites, creates, refusals } = planUndo(project, copy, staging, true);
      const shown = [...overwrites, ...creates].map((file): FileDiff => {
        const diff = room > 0 ? diffOf(file, secrets) : { lines: [], note: 'the page has no room for its diff' };
        room -= Math.min(file.size, MOST.fileBytes);
        return { path: named(file.path), ...diff };
      });
      diffs.set(copy.id, [
        ...shown,
        ...refusals.map(({ path, cause }) => ({ path: named(path), lines: [], note: `cannot be restored: ${cause}` })),
      ]);
    } catch (error) {
      diffs.set(copy.id, [{ path: '.', lines: [], note: `cannot be compared: ${causeOf(error)}` }]);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return Object.fromEntries(diffs);
}
