// Keeps the project's policy files as a session last had them.
import { rmSync } from 'node:fs';
import { BLOCK_LIST, SETTINGS, TEAM_PATTERNS, TUNING } from '../../core/layout.ts';
import { at, entriesAt, parsedOrNothing } from '../../core/text/data.ts';
import { sha256 } from '../../machine/checksums.ts';
import type { Machine } from '../../machine/machine.ts';
import { overlaid } from '../../machine/overlay.ts';
import { parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import type { Project } from '../../project/project.ts';
import { writePrivately } from './kept-build.ts';
import { keptFolder, policyNote } from './places.ts';

/** By project-relative path. The tuning has its usual name, wherever it was read. */
export type PolicyTexts = Readonly<Record<string, string>>;

const MOST_NOTES = 1000;

export function policyTexts({ policy, readText }: Project, more: readonly string[] = []): PolicyTexts {
  const rules = policy.teamRuleFiles().flatMap(({ layer, file }) => (layer === 'project' ? file : []));
  const texts = [TUNING, SETTINGS, BLOCK_LIST, ...rules, ...more].map((file) => [
    file,
    readText(file === TUNING ? policy.tuningFile() : file),
  ]);
  return Object.fromEntries(texts.filter(([, text]) => text !== undefined));
}

export const hasRules = (texts: PolicyTexts): boolean =>
  Object.keys(texts).some((file) => file === TUNING || file.startsWith(`${TEAM_PATTERNS}/`));

/** `undefined` if there is no such note. */
export function keptPolicy(project: Project, root: string, sessionId?: string): PolicyTexts | 'damaged' | undefined {
  const text = project.readText(policyNote(project.machine, root, sessionId));
  if (text === undefined) return undefined;
  const note: unknown = parsedOrNothing(JSON.parse, text);
  const files = Object.fromEntries(entriesAt(note, 'files').map(([file, content]) => [file, String(content)]));
  return at(note, 'sha256') === sha256(JSON.stringify([root, files])) ? files : 'damaged';
}

/** Without a session, only as the worktree's latest. */
export function keepPolicy({ machine, root, readText }: Project, files: PolicyTexts, sessionId?: string): void {
  const [latest, own] = [policyNote(machine, root), policyNote(machine, root, sessionId)];
  const text = JSON.stringify({ root, files, sha256: sha256(JSON.stringify([root, files])) });
  makePrivateFolder(keptFolder(machine));
  // A session with a note of its own is checked for lost files at every call.
  if (own !== latest && !hasRules(files)) rmSync(own, { force: true });
  for (const note of hasRules(files) ? [latest, own] : [latest])
    if (readText(note) !== text) writePrivately(note, text);

  const notes = machine.files.list(parentOf(own)).map((name) => `${parentOf(own)}/${name}`);
  if (notes.length <= MOST_NOTES) return;
  const dated = notes.flatMap((note) =>
    /-[^/]*$/.test(note) ? { note, at: machine.files.info(note)?.modifiedAt ?? 0 } : [],
  );
  for (const { note } of dated.sort((a, b) => b.at - a.at).slice(MOST_NOTES / 2)) rmSync(note, { force: true });
}

/** The machine as if the kept files were in the project. What is there besides still counts. */
export function withKeptPolicy(project: Project, kept: PolicyTexts): Machine {
  const found = policyTexts(project);
  const texts = { ...found, ...kept, [BLOCK_LIST]: `${kept[BLOCK_LIST] ?? ''}\n${found[BLOCK_LIST] ?? ''}` };
  const absolute = (file: string): string => project.paths.resolve(project.root, file);
  return overlaid(
    project.machine,
    [TUNING, SETTINGS, BLOCK_LIST, TEAM_PATTERNS].map(absolute),
    Object.fromEntries(Object.entries(texts).map(([file, text]) => [absolute(file), text])),
  );
}
