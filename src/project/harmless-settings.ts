// Tells an edit of the client's settings that changes only how it looks, talks or signs.
import type { FileEffect } from '../core/effect.ts';
import { LOCAL_SETTINGS, SETTINGS } from '../core/layout.ts';
import { isKnown } from '../core/marks.ts';
import { isRecord } from '../core/text/data.ts';
import type { Project } from './project.ts';

/** Any key that is not listed counts as guarded: many run a command, name a folder or choose what is trusted. */
const HARMLESS_KEY =
  /^(\$schema|attribution|includeCoAuthoredBy|model|effortLevel|alwaysThinkingEnabled|language|outputStyle|theme|editorMode|verbose|respectGitignore|showTurnDuration|showThinkingSummaries|spinner(TipsEnabled|TipsOverride|Verbs)|terminalProgressBarEnabled|prefersReducedMotion|preferredNotifChannel|promptSuggestionEnabled|syntaxHighlightingDisabled|companyAnnouncements)$/;

function guardedPart(json: string): string | undefined {
  try {
    const settings: unknown = JSON.parse(json);
    const kept = isRecord(settings) && Object.entries(settings).filter(([key]) => !HARMLESS_KEY.test(key));
    return kept ? JSON.stringify(kept.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
  } catch {
    return undefined;
  }
}

/** The file as it would be afterwards must be valid, and the same in every other key. */
export function changesOnlyHarmlessKeys(effect: FileEffect, project: Project): boolean {
  const { kind, target, content, replaces, appends } = effect;
  const isSettings = [SETTINGS, LOCAL_SETTINGS].includes(project.relative(target.path) ?? '');
  if (!isSettings || kind !== 'write' || appends || content === undefined || !isKnown(content)) return false;
  const held = project.readText(target.path) ?? '{}';
  const around = replaces ? held.split(replaces) : ['', ''];
  const before = guardedPart(held);
  return around.length === 2 && before !== undefined && guardedPart(around.join(content)) === before;
}
