// What the earlier steps of a command will have done by the time git discards something. Git can only show the present.
import type { Effect, GitCall, Target } from '../../core/effect.ts';
import { SOME_NAME } from '../../core/marks.ts';
import type { Project } from '../../project/project.ts';
import { withoutGitsOwn } from './file-effects.ts';

export interface Earlier {
  /** Where files were written, and where they were removed. */
  written: Target[];
  removed: Target[];
  /** A step may have changed any file, or turned committed work into uncommitted. */
  changesAnything: boolean;
  /** A step staged or unstaged work, and so may have put it within another command's reach. */
  restages: boolean;
  addsAll: boolean;
  /** Git may have put another `.gitignore` in place. */
  checksOut: boolean;
  /** What a stash or a commit has put away. */
  saved?: 'changes' | 'untracked files';
  touchesStash: boolean;
  /** A step may have made commits, or moved or removed a ref. */
  movesRefs: boolean;
  fetches: boolean;
  /** The branch that a step switched to. */
  branch?: string;
  /** The branches and tags that a step made, each with what it started from. */
  named: Map<string, string>;
  /** A step may have removed remote branches from the local view. */
  prunes: boolean;
  deletedBranches: string[];
}

const RUNS_SCRIPTS =
  /^(npm|pnpm|yarn|bun|deno|make|just|task|cargo|go|uv|node|tsx|python[\d.]*|ruby|perl|php|(ba|z)?sh)$|\.\w+$/;
/** Inline code is followed, so its writes are known. */
const ONLY_CHECKS = /^(-l?[ce]|--version|--help|(test|lint|check|typecheck|vet|pytest)(:[\w-]+)?)$/;
const MAKES_CHANGES = /^(apply|mv|update-index|read-tree|clone|init|filter-branch|filter-repo)$/;
const MOVES_REFS =
  /^(commit|merge|cherry-pick|rebase|am|revert|update-ref|symbolic-ref|filter-branch|filter-repo|clone|init)$/;

function followStash(earlier: Earlier, call: GitCall, discards: boolean): void {
  const [first = ''] = call.operands;
  if (/^(list|show)$/.test(first)) return;
  const takesAll = first === 'save' || call.operands.length === (first === 'push' ? 1 : 0);
  const isPlain = call.flags.every(({ name }) => /^(-[uaqm]|--(include-untracked|all|quiet|message))$/.test(name));
  earlier.touchesStash ||= !discards;
  earlier.changesAnything ||= /^(pop|apply|branch)$/.test(first);
  if (takesAll && isPlain) putAway(earlier, call.has('-u -a --include-untracked --all'));
}

function putAway(earlier: Earlier, withUntracked: boolean): void {
  earlier.saved = withUntracked || earlier.addsAll ? 'untracked files' : 'changes';
  earlier.restages = false;
}

function followFiles(earlier: Earlier, verb: string, call: GitCall, discards: boolean): void {
  const { operands, afterDashes = [] } = call;
  const [first = 'HEAD'] = operands.slice(0, operands.length - afterDashes.length);
  const unstages = !discards && (verb === 'restore' || (verb === 'reset' && /^(HEAD|\.)$/.test(first)));
  const keepsFiles = call.means('-n --no-commit --squash --cached') || (verb === 'reset' && !discards && !unstages);
  earlier.changesAnything ||=
    MAKES_CHANGES.test(verb) || (keepsFiles && /^(reset|rm|merge|cherry-pick|revert|pull)$/.test(verb));
  earlier.restages ||= unstages || verb === 'add';
  earlier.addsAll ||= verb === 'add' && call.has('-A --all') && operands.length === 0;
  earlier.checksOut ||= /^(checkout|switch|restore|reset|stash|pull|merge|rebase)$/.test(verb);
  if (verb === 'stash') followStash(earlier, call, discards);
  if (verb === 'commit' && operands.length === 0 && (earlier.addsAll || call.has('-a --all'))) putAway(earlier, false);
}

function followRefs(earlier: Earlier, verb: string, call: GitCall, discards: boolean): void {
  const { operands, flags } = call;
  const [first] = operands;
  earlier.fetches ||= /^(fetch|pull|remote)$/.test(verb);
  const rewritesRef = /^(branch|tag|checkout|switch)$/.test(verb) && call.means('-m -M -B -C --move');
  const removesRef =
    (verb === 'tag' && call.means('-d --delete')) || (verb === 'remote' && /^(rm|remove)$/.test(first ?? ''));
  const resets = verb === 'reset' && operands.length > 0 && !discards;
  earlier.movesRefs ||= MOVES_REFS.test(verb) || rewritesRef || removesRef || resets || (verb === 'push' && discards);
  earlier.prunes ||= /^(fetch|pull|remote)$/.test(verb) && (call.has('-p --prune') || first === 'prune');
  const here = earlier.named.get(earlier.branch ?? '') ?? earlier.branch ?? 'HEAD';
  if (verb === 'branch' && call.means('-d -D --delete')) earlier.deletedBranches.push(...operands);
  else if (/^(branch|tag)$/.test(verb) && first && flags.length === 0) earlier.named.set(first, operands[1] ?? here);
  else if (verb === 'branch' && call.means('-f --force')) earlier.movesRefs = true;
  if (!/^(checkout|switch)$/.test(verb) || call.afterDashes?.length) return;
  const created = call.last('-b -c --create');
  if (created) earlier.named.set(created, first ?? here);
  if (created || (operands.length === 1 && (!discards || call.means('-f --force')))) earlier.branch = created ?? first;
}

/** Takes the effects before a git command, and the top of the tree that it works in. */
export function earlierSteps({ paths }: Project, effects: readonly Effect[], tree: string): Earlier {
  const earlier: Earlier = {
    written: [],
    removed: [],
    changesAnything: false,
    restages: false,
    addsAll: false,
    checksOut: false,
    touchesStash: false,
    movesRefs: false,
    fetches: false,
    named: new Map(),
    prunes: false,
    deletedBranches: [],
  };
  for (const effect of withoutGitsOwn(effects)) {
    if (effect.kind === 'git' && effect.call) {
      const { verb, call, loses } = effect;
      // A stash in another repository saves nothing here.
      if (verb === 'stash' && call.folder !== undefined && !paths.contains(tree, paths.real(call.folder))) continue;
      for (const follow of [followFiles, followRefs]) follow(earlier, verb, call, loses !== undefined);
      earlier.addsAll ||= verb === 'add' && call.operands.join() === '.' && call.folder === tree;
      if (verb === 'worktree' && call.operands[0] === 'add') {
        const path = paths.real(call.folder ?? tree, `${call.operands[1]}/${SOME_NAME}`);
        earlier.written.push({ kind: 'pattern', path, named: path });
      }
    } else if (effect.kind === 'run') {
      earlier.changesAnything ||=
        RUNS_SCRIPTS.test(effect.program) && !effect.args.some((arg) => ONLY_CHECKS.test(arg));
    } else if ((effect.kind === 'write' && !effect.makesFolder) || effect.kind === 'delete') {
      earlier[effect.kind === 'write' ? 'written' : 'removed'].push(effect.target);
    }
  }
  return earlier;
}
