// What a tool call does. Rules judge these and never look at command text.
import type { Flags } from './flags.ts';
import type { Install } from './install.ts';
import type { IndirectRun, Irreversible } from './irreversible.ts';

export interface Target {
  /** A `pattern` holds globs or marks; an `unknown` target could be anywhere. */
  readonly kind: 'exact' | 'pattern' | 'unknown';
  /** Absolute, with links followed. */
  readonly path: string;
  /** Absolute, with links left as they are. */
  readonly named: string;
}

export interface FileEffect {
  readonly kind: 'read' | 'write' | 'delete';
  readonly target: Target;
  /** Reaches everything under the target. */
  readonly recursive: boolean;
  /** A write that can only make a folder. */
  readonly makesFolder?: boolean;
  /** The text written, as far as it is known. */
  readonly content?: string;
  /** The text takes the place of this piece of the file. */
  readonly replaces?: string;
  /** The text goes after what the file holds. */
  readonly appends?: boolean;
  /** Nothing that a file holds is lost, as with `chmod`, `cp -n` or removing what is empty. */
  readonly keepsContent?: boolean;
  /** The other end of a copy or a move: where a write's files come from, or where a delete's files go. */
  readonly counterpart?: string;
}

export interface Connect {
  readonly kind: 'connect';
  readonly address: string;
  /** As `hostOf` spells it; `undefined` if it cannot be known. */
  readonly host: string | undefined;
  readonly route: 'shell' | 'web-fetch';
  /** An upload, a request body, a push or a publish. */
  readonly sendsData: boolean;
  readonly plaintext: boolean;
  /** The user's own configuration chose the destination, as with a git remote or `gh`. */
  readonly configured: boolean;
  /** Set where nothing goes out but the address: it reads a page, or asks whether a host is there. */
  readonly only?: 'reads' | 'probes';
  /** The env variable that supplies a host which cannot be known. */
  readonly variable?: string;
}

export type GitLoss =
  | 'changes'
  | 'untracked files'
  | 'stash'
  | 'branch'
  | 'history'
  | 'remote commits'
  | 'remote branch'
  | 'default branch';

/** What follows git's verb. */
export interface GitCall extends Flags {
  readonly operands: readonly string[];
  readonly afterDashes?: readonly string[];
  /** Where it runs; absent if that is unknown, or if git is pointed at another repository or index. */
  readonly folder?: string;
}

export interface GitEffect {
  readonly kind: 'git';
  readonly verb: string;
  readonly call?: GitCall;
  readonly loses?: GitLoss;
  /** What exactly would go, once git has been asked. */
  readonly lost?: string;
  /** The planned copy holds all of that. */
  readonly isCopiedWhole?: boolean;
}

export type Effect =
  | FileEffect
  | Connect
  | Install
  | Irreversible
  | IndirectRun
  /** `script` is the real path of the file that a shell is given to run. */
  | {
      readonly kind: 'run';
      readonly program: string;
      readonly args: readonly string[];
      readonly script?: string;
      /** The upper-case variables that the call itself has set by then. */
      readonly variables?: Readonly<Record<string, string>>;
    }
  | { readonly kind: 'run-remote'; readonly interpreter: string }
  | GitEffect
  | { readonly kind: 'erase-disk'; readonly device: string }
  /** Analysis is incomplete: the text is not valid shell, or is beyond a limit. */
  | { readonly kind: 'unparseable' | 'limit'; readonly cause: string };

export type EffectOf<Kind extends Effect['kind']> = Effect & { readonly kind: Kind };

export const effectsOfKind = <Kind extends Effect['kind']>(effects: readonly Effect[], kind: Kind): EffectOf<Kind>[] =>
  effects.filter((effect): effect is EffectOf<Kind> => effect.kind === kind);

/** The command whose work an effect is. */
export const runBehind = (effects: readonly Effect[], effect: Effect): EffectOf<'run'> | undefined =>
  effectsOfKind(effects.slice(0, effects.indexOf(effect)), 'run').at(-1);

/** Whether what a file holds now may be gone afterwards. */
export const mayDestroy = (effect: Effect): effect is FileEffect =>
  (effect.kind === 'delete' || effect.kind === 'write') &&
  !effect.appends &&
  !effect.makesFolder &&
  !effect.keepsContent;

/** Flags with which a verb that loses nothing for sure may still take back edits. */
const TAKES_BACK: readonly (readonly [verb: RegExp, flags: string])[] = [
  [/^(checkout|restore|merge|rebase|cherry-pick|revert|am)$/, '--abort --skip --ours --theirs'],
  [/^(checkout|restore)$/, '-p --patch'],
  [/^apply$/, '-R --reverse'],
  [/^reset$/, '--merge'],
];

/** Whether git may overwrite files or drop commits here: by a known loss, or by giving up edits or a worktree. */
export const mayOverwrite = ({ verb, loses, call }: GitEffect): boolean =>
  /^(changes|untracked files|stash|branch)$/.test(loses ?? '') ||
  (verb === 'worktree' && call?.operands[0] === 'remove') ||
  TAKES_BACK.some(([verbs, flags]) => verbs.test(verb) && call?.has(flags));

/** By its command or its package name, with or without a version. */
export const isCuite = (program: string): boolean => /^cuite(-runtime)?(@|$)/.test(program);
