// Tells what would change or switch off a client's hooks.

import type { EffectOf, FileEffect } from '../../core/effect.ts';
import { FRAMEWORK } from '../../core/layout.ts';
import { isKnown } from '../../core/marks.ts';
import { clientFiles } from '../../project/client-places.ts';
import type { Project } from '../../project/project.ts';
import { smallText } from '../../project/small-text.ts';
import { reachOf } from './reach.ts';

/** An escape could spell the word. */
const ABOUT_HOOKS = /^.*(hooks|\\[ux]).*$/gim;

function touchesHooks({ kind, content, replaces, appends }: FileEffect, held: string): boolean {
  if (held.includes(FRAMEWORK)) return true;
  if (kind === 'delete') return false;
  if (content === undefined || !isKnown(content)) return true;
  // A piece such as `false` says nothing of what it switches.
  if (replaces && held.match(ABOUT_HOOKS)) return true;
  const known = new Set<string>(appends ? [] : held.match(ABOUT_HOOKS));
  return (content.match(ABOUT_HOOKS) ?? []).some((line) => !known.has(line) || /[:={[]\s*$/.test(line));
}

/** `relative` is the target's path in the project. */
export function changesClientHooks(effect: FileEffect, relative: string, project: Project): boolean {
  if (!/(^|\/)\./.test(relative)) return false;
  const [whole, mixed] = [clientFiles(project, 'hookFiles'), clientFiles(project, 'mixedFiles')];
  // Started in a subfolder, a client may also load the files there.
  const inSubfolder = /^(.*\/)(\.[^/]+\/.*)/.exec(relative);
  const loadsThere = project.clients.some(
    ({ inSubfolders }) => inSubfolders && inSubfolder?.[2]?.toLowerCase().startsWith(inSubfolders),
  );
  const pattern =
    (loadsThere && !/(fixture|template|example)s?\//.test(inSubfolder?.[1] ?? '') && inSubfolder?.[2]) || relative;
  const reaches = (file: string): boolean => {
    const reach = reachOf(project.paths, pattern, file);
    if (reach === 'above') return effect.recursive && (effect.kind === 'write' || project.exists(file));
    return reach === 'same' || (reach === 'under' && !/\.md$/i.test(pattern));
  };
  const heldIn = (file: string): string =>
    smallText(project, pattern === relative ? `${project.root}/${file}` : effect.target.path);
  return whole.some(reaches) || mixed.some((file) => reaches(file) && touchesHooks(effect, heldIn(file)));
}

export const startsUnguarded = ({ program, args }: EffectOf<'run'>, { clients }: Project): boolean =>
  clients.some((client) => client.program === program && client.unguarded.test(args.join(' ')));
