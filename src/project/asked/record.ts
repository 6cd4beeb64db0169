// What the user's prompts have asked for in a session. The prompts themselves are never kept.
import type { Origin } from '../../core/event.ts';
import { digest, sessionFile } from '../../core/layout.ts';
import type { Project } from '../project.ts';
import type { Change } from '../state/change.ts';
import { readState } from '../state/stored.ts';
import type { AskedAct } from './acts.ts';

export interface Wish {
  /** An `AskedAct`, or what `ownWords` gives. */
  readonly act: string;
  readonly isLimit: boolean;
  /** A limit that names a branch or a path holds only there, and is lifted only by a request that names it. */
  readonly branch?: string;
  readonly path?: string;
  /** A request for one branch, which then does not cover the main one. */
  readonly isOnlyThere?: boolean;
  /** It lifts no limit. */
  readonly isWeak?: boolean;
  /** A limit in a slash command's text, which ends with the next prompt. */
  readonly isBrief?: boolean;
}

/** `unheard`: the hooks bring no prompts, so nothing shows what the user wants. */
export type Standing = 'asked' | 'forbidden' | 'unsaid' | 'unheard';

type Asked = AskedAct | `words ${string}`;

const MODEL: readonly Wish[] = [{ act: '', isLimit: false }];

const wishFile = ({ sessionId }: Origin): string => sessionFile(sessionId, 'wishes');
const promptFile = ({ sessionId }: Origin): string => sessionFile(sessionId, 'current-prompt');

/** The session that the user writes in, also for a subagent's subagent with a session of its own. */
export function usersSession(project: Project, { sessionId, parentSessionId }: Origin): string {
  return parentSessionId ? project.readText(sessionFile(parentSessionId, 'works-for')) || parentSessionId : sessionId;
}

export const noteWorksFor = (origin: Origin, project: Project): Change => ({
  kind: 'write',
  file: sessionFile(origin.sessionId, 'works-for'),
  text: usersSession(project, origin),
});

const wishText = (project: Project, origin: Origin): string | undefined =>
  project.readText(wishFile({ ...origin, sessionId: usersSession(project, origin) }));

/** The act that stands for a team rule's `unless-asked` words. */
export const ownWords = (phrase: string): Asked => `words ${digest(phrase.toLowerCase().trim())}`;

export const storedWishes = (text: string | undefined): readonly Wish[] => readState(MODEL, text) ?? [];

/** Keeps only the latest of each wish, so the file stays small and no limit ever ages out. */
export function noteWishes(origin: Origin, wishes: readonly Wish[], endsBriefOnes = false): Change {
  function update(text: string): string {
    const all = [...storedWishes(text).filter(({ isBrief }) => !(isBrief && endsBriefOnes)), ...wishes];
    const lines = all.map((wish) => JSON.stringify(wish));
    return `[${[...new Set(lines.reverse())].reverse().join(',')}]`;
  }
  return { kind: 'update', file: wishFile(origin), update };
}

export const notePromptStart = (origin: Origin, project: Project): Change => ({
  kind: 'write',
  file: promptFile(origin),
  text: origin.promptId ?? project.machine.now().toISOString(),
});

/** Names the latest prompt that the user wrote. A relayed report or a wake-up does not move it. */
export const currentPrompt = (project: Project, origin: Origin): string | undefined =>
  project.readText(promptFile(origin)) || undefined;

const isMain = (branch = ''): boolean => /^(main|master|trunk|default)$/.test(branch);
const isSame = (said: string | undefined, branch = ''): boolean =>
  said === branch.toLowerCase() || (isMain(said) && isMain(branch));

/** `branch` is where the act would land. */
export function standingOf(project: Project, origin: Origin, act: Asked, branch?: string): Standing {
  const text = wishText(project, origin);
  if (text === undefined) return 'unheard';
  let standing: Standing = 'unsaid';
  let isBarredHere = false;
  for (const wish of storedWishes(text)) {
    if (wish.act !== act || (wish.isLimit && wish.path)) continue;
    const isHere = isSame(wish.branch, branch);
    if (isHere && !wish.isWeak) isBarredHere = wish.isLimit;
    if (wish.isLimit) standing = wish.branch ? standing : 'forbidden';
    else if (wish.isOnlyThere && !isHere && isMain(branch)) continue;
    else if (!wish.isWeak || standing === 'unsaid') standing = 'asked';
  }
  return isBarredHere ? 'forbidden' : standing;
}

export const wasAskedFor = (project: Project, origin: Origin, act: Asked): boolean =>
  standingOf(project, origin, act) === 'asked';

/** The paths that the user said not to commit, in lower case. */
export function barredPaths(project: Project, origin: Origin): string[] {
  const last = new Map(storedWishes(wishText(project, origin)).map(({ path, isLimit }) => [path, isLimit]));
  return [...last].flatMap(([path, isLimit]) => (path && isLimit ? path : []));
}
