// What follows from a hard match: the replacement, the quarantine and the block list.

import type { Connect } from '../../core/effect.ts';
import type { EventOf } from '../../core/event.ts';
import type { Part, ToolOutput } from '../../core/output.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { automaticReason, withBlockEntry } from '../../policy/block-list.ts';
import { logMask } from '../../project/known-secrets.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { OVERSIZE } from './compiled-rules.ts';
import { listingFor, type SourceListing } from './listing.ts';
import { KEPT_CHARACTERS, quarantine } from './quarantine.ts';
import { noteSavedOutput } from './quarantine-access.ts';
import { isSuspect } from './scan.ts';

export interface Offence {
  readonly event: EventOf<'PostToolUse' | 'PostToolUseFailure'>;
  readonly connections: readonly Connect[];
  readonly output: ToolOutput;
  /** The parts to withhold, each with its whole text. */
  readonly dropped: ReadonlyMap<Part, string>;
  readonly rules: readonly string[];
}

export interface Withholding {
  readonly replacement: unknown;
  /** Sentences on what was done. */
  readonly account: string;
  readonly changes: readonly Change[];
}

function listedSentence(listing: SourceListing | undefined): string {
  if (!listing) return '';
  const { kind, entry } = listing;
  const name = kind === 'host' && !isSuspect(entry) ? `The host ${quote(entry)}` : `The ${kind}`;
  return ` ${name} is now on the block list; cuite unblock undoes that.`;
}

export function withhold(offence: Offence, project: Project): Withholding {
  const { event, output, dropped, rules } = offence;
  const now = project.machine.now();
  // Length alone says nothing against a source.
  const listing = rules.every((rule) => rule === OVERSIZE) ? undefined : listingFor(offence.connections, project);
  const update = (text: string): string => withBlockEntry(text, listing?.entry ?? '', automaticReason(rules), now);
  const listed: Change[] = listing ? [{ kind: 'update', file: project.policy.automaticBlockList(), update }] : [];
  if (!output.without) return { replacement: undefined, account: listedSentence(listing), changes: listed };

  const source = oneLine(`${event.tool.name} ${listing?.entry ?? ''}`, 500);
  const text = logMask(project, event.cwd)([...dropped.values()].join('\n\n').slice(0, 2 * KEPT_CHARACTERS));
  const kept = quarantine({ time: now.toISOString(), source, rules, text });
  const what = event.tool.kind === 'search' ? `${dropped.size} of these results` : 'this content';
  const notice = `cuite withheld ${what} as a suspected prompt injection. Find another source.`;
  return {
    replacement: output.without({ dropped: new Set(dropped.keys()), notice, mayRepeat: (text) => !isSuspect(text) }),
    account: `${listedSentence(listing)} The user can read the original with cuite audit --show ${kept.id}.`,
    changes: [...kept.changes, ...listed, ...(output.savedAt ? noteSavedOutput(event, output.savedAt) : [])],
  };
}
