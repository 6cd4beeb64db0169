// Keeps a copy of the uncommitted work that a command destroys, of all of it at each prompt, and of what each call makes.

import { type Effect, effectsOfKind, mayDestroy, mayOverwrite } from '../../core/effect.ts';
import type { Event, Tool } from '../../core/event.ts';
import { SETTINGS, VARIABLES } from '../../core/layout.ts';
import { SOME_NAME } from '../../core/marks.ts';
import type { Project } from '../../project/project.ts';
import { checkpointMarker, noteMade, noteSeenMade } from '../../undo/keeping/notes.ts';
import type { Module, Outcome } from '../module.ts';
import { mayChangeWork, watchFor } from './watch.ts';

/** A project that still has the first release's hook entries gets no event for a prompt. */
const hearsPrompts = (project: Project): boolean =>
  Boolean(project.machine.env[VARIABLES.plugin]) || /cuite.*UserPromptSubmit/.test(project.readText(SETTINGS) ?? '');

/** There, the first call that can change anything stands in for the prompt. */
const opensPrompt = (event: Event, project: Project): boolean =>
  'tool' in event &&
  /^(shell|write|edit|patch|notebook)$/.test(event.tool.kind) &&
  event.promptId !== undefined &&
  !hearsPrompts(project) &&
  !project.exists(checkpointMarker(event));

/** The test that nearly every command fails, so it asks git nothing and loads nothing. */
function mayLoseWork(effect: Effect, project: Project): boolean {
  if (effect.kind === 'git') return mayOverwrite(effect);
  if (!mayDestroy(effect)) return false;
  const { kind, path } = effect.target;
  if (kind === 'exact')
    return project.relative(path) !== undefined && (effect.kind === 'delete' || project.exists(path));
  return (
    effect.kind === 'delete' || (kind === 'pattern' && (effect.content !== undefined || !path.includes(SOME_NAME)))
  );
}

/** Any other tool counts when it deletes a file. Its edits are covered by the running checkpoint. */
function losingCommand(tool: Tool, effects: readonly Effect[], project: Project): string | false {
  const loses = (effect: Effect): boolean => mayLoseWork(effect, project);
  if (tool.kind === 'shell') return effects.some(loses) && tool.command;
  return effectsOfKind(effects, 'delete').some(loses) && (tool.kind === 'patch' ? 'apply_patch' : tool.name);
}

export const workKeeping: Module = async (event, context) => {
  const { project } = context;
  if (project.policy.tuning().choice('undo.keep') === 'no') return {};
  const startedAt = project.machine.now().getTime();
  const effects = await context.effects();
  const isWatched = !('tool' in event) || mayChangeWork(event.tool, effects, project);
  const watch = isWatched ? watchFor(event, project, effects, startedAt) : undefined;
  if (event.name === 'PostToolUseFailure') return { watch };
  if (event.name === 'PostToolUse')
    return { watch, changes: noteSeenMade(event, project, effects, event.shell?.createdFiles ?? []) };
  const outcomes: Outcome[] = [];
  const sharing = effectsOfKind(effects, 'git').filter(({ verb }) => /^(stash|switch|checkout)$/.test(verb));
  if (sharing.length > 0)
    outcomes.push({
      findings: (await import('../../undo/keeping/other-sessions.ts')).takesFromOthers(event, project, sharing),
    });
  if (event.name === 'UserPromptSubmit' || opensPrompt(event, project))
    outcomes.push(
      (await import('../../undo/keeping/checkpoint.ts')).checkpoint(event, project, !hearsPrompts(project)),
    );
  const command = 'tool' in event && losingCommand(event.tool, effects, project);
  if (command)
    outcomes.push(
      (await import('../../undo/keeping/command.ts')).keepBefore(event, command, project, await context.workAtRisk()),
    );
  return {
    watch,
    findings: outcomes.flatMap(({ findings }) => findings ?? []),
    copies: outcomes.flatMap(({ copies }) => copies ?? []),
    changes: [...outcomes.flatMap(({ changes }) => changes ?? []), ...noteMade(event, project, effects)],
  };
};
