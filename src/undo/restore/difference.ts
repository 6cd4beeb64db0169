// What an undo would change in each file, as a patch.
import { readFileSync, readlinkSync } from 'node:fs';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { isEnvFile, isKeyFile } from '../../core/secrets/file-names.ts';
import { oneLine } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { decode } from '../../machine/encoding.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { statsAt } from '../store/objects.ts';
import { CAPS } from '../store/record.ts';
import { shownPath } from '../wording.ts';
import type { FileToRestore } from './committed.ts';

const MILLISECONDS = 2000;
/** These would move a terminal's cursor, or turn its text around. */
const CONTROLS = /\r(?!\n)|[^\P{Cc}\t\n\r]|\p{Bidi_Control}/gu;

/** `undefined` for what cannot be shown as text. */
function textAt(path: string): string | undefined {
  const stats = statsAt(path);
  if (!stats || stats.isSymbolicLink()) return stats ? `${readlinkSync(path)}\n` : '';
  const text = stats.size > CAPS.small.fileBytes ? '\0' : decode(readFileSync(path)).text;
  return text.includes('\0') ? undefined : text;
}

/** From the disk to the copy. An agent may ask for it, so only a person at a terminal is shown secrets. */
export function differenceOf(project: Project, { path, from }: FileToRestore, isAttended: boolean): string {
  const name = oneLine(shownPath(project, path), 300);
  if (!isAttended && (isEnvFile(nameOf(path)) || isKeyFile(nameOf(path))))
    return `${name} differs. It may hold secrets, so it is shown only in a terminal.`;
  const [now, kept] = [textAt(path), 'link' in from ? `${from.link}\n` : textAt(from.file)];
  const options = { timeout: MILLISECONDS, context: 3, headerOptions: FILE_HEADERS_ONLY };
  const before = statsAt(path) ? `a/${name}` : '/dev/null';
  const patch =
    now !== undefined &&
    kept !== undefined &&
    createTwoFilesPatch(before, `b/${name}`, now, kept, undefined, undefined, options);
  if (!patch) return `${name} differs. It is binary, or too large to show.`;
  return (isAttended ? patch : maskSecrets(patch)).replace(CONTROLS, '\ufffd').replace(/\n$/, '');
}
