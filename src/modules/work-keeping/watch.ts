// Tells a call that only reads from one that may change work, and says where that one may.

import { type Effect, type FileEffect, isCuite } from '../../core/effect.ts';
import { type Event, precedesTool, type Tool } from '../../core/event.ts';
import { nameOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { headingFor } from '../../undo/keeping/heading.ts';
import type { Watch } from '../../undo/keeping/planned.ts';

/** What these write, they write by a redirection or a flag that the analysis follows. */
const READERS = new Set(
  `ls dir cat head tail grep egrep fgrep rg ag find fd wc echo printf pwd cd pushd popd true false : test [ [[ which type
  command file stat du df tree diff cmp sort uniq cut tr nl tac rev column basename dirname realpath readlink date sleep
  env printenv export set whoami id uname hostname ps pgrep lsof jq sed awk xargs less more od xxd hexdump strings
  md5sum sha1sum sha256sum shasum git exit read seq timeout time`.split(/\s+/),
);
const GIT_READERS =
  /^(|status|diff|log|show|blame|grep|ls-files|ls-tree|ls-remote|rev-parse|rev-list|cat-file|describe|shortlog|merge-base|check-ignore|for-each-ref|show-ref|remote|config|reflog)$/;
const READING_TOOL = /(^|[_-])(get|list|search|read|fetch|find|view|show|describe|resolve|browser)([_-]|$)/i;

const isEdit = ({ kind }: Tool): boolean => /^(write|edit|patch|notebook)$/.test(kind);

const isUndo = (effect: Effect): boolean => effect.kind === 'run' && isCuite(effect.program);

function changesGit(effect: Effect): boolean {
  if (effect.kind !== 'git' || GIT_READERS.test(effect.verb)) return false;
  const [first] = effect.call?.operands ?? [];
  return !(/^(branch|tag)$/.test(effect.verb)
    ? first === undefined
    : /^(stash|worktree)$/.test(effect.verb) && /^(list|show)$/.test(first ?? ''));
}

function mayChange(effect: Effect, project: Project): boolean {
  if (effect.kind === 'run') return !READERS.has(effect.program);
  if (effect.kind !== 'write' && effect.kind !== 'delete')
    return changesGit(effect) || !/^(read|connect|git)$/.test(effect.kind);
  return effect.target.kind !== 'exact' || project.relative(effect.target.path) !== undefined;
}

export function mayChangeWork(tool: Tool, effects: readonly Effect[], project: Project): boolean {
  if (tool.kind === 'mcp' && !READING_TOOL.test(tool.name.split('__').at(-1) ?? '')) return true;
  return effects.some((effect) => mayChange(effect, project));
}

export function watchFor(
  event: Event,
  project: Project,
  effects: readonly Effect[],
  startedAt: number,
): Watch | undefined {
  const { paths } = project;
  const tool = 'tool' in event ? event.tool : undefined;
  const files = effects.filter((effect): effect is FileEffect => effect.kind === 'write' || effect.kind === 'delete');
  const places = (some: readonly FileEffect[]): Watch['written'] =>
    some.flatMap(({ target: { kind, path }, recursive }) =>
      kind === 'unknown' ? [] : [{ path, recursive, isPattern: kind === 'pattern' }],
    );
  const target = project.relative(files[0]?.target.path ?? project.root);
  const text = tool?.kind === 'shell' ? tool.command : `${tool?.name ?? ''} ${target ?? ''}`;
  const heading = headingFor(event, project, 'command', text);
  const all = project.worktrees().toSorted((a, b) => b.length - a.length);
  const reached = files.flatMap(({ target }) => all.find((tree) => paths.contains(tree, target.path)) ?? []);
  // A program leaves no effect in the folder that it runs in, but the command must have named that to get there.
  const named = all.filter(
    (tree) => tool?.kind === 'shell' && tree !== heading.root && tool.command.includes(`/${nameOf(tree)}`),
  );
  const by =
    tool && isEdit(tool) ? 'edit' : effects.some((effect) => changesGit(effect) || isUndo(effect)) ? 'git' : 'program';
  // A session that starts in the home folder has not made all of it a project.
  const trees = [...new Set([...(by === 'edit' ? [] : [heading.root]), ...reached, ...named])].filter(
    (tree) => !paths.contains(tree, project.home()),
  );
  if (trees.length === 0) return undefined;
  return {
    moment: !tool ? 'prompt' : precedesTool(event.name) ? 'before' : 'after',
    heading,
    trees,
    written: places(files.filter(({ kind, makesFolder }) => kind === 'write' && !makesFolder)),
    moved: places(
      files.filter(({ kind, counterpart, keepsContent }) => kind === 'delete' && (counterpart || keepsContent)),
    ),
    by,
    startedAt,
  };
}
