// Whether a command that a rule `requires` has passed since the last edit, or must pass earlier in the same call.

import { type AndOr, type PipelineNode, parse, type Statement } from 'unbash';
import type { Effect } from '../../core/effect.ts';
import type { EventOf, Origin, Tool } from '../../core/event.ts';
import { digest, sessionFile } from '../../core/layout.ts';
import { isKnown } from '../../core/marks.ts';
import { usersSession } from '../../project/asked/record.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import { effectsOf } from '../../shell/tool-effects.ts';
import { runs } from './matching.ts';

type ShellTool = Extract<Tool, { kind: 'shell' }>;

const END = 'cuite-reaches-the-end';
const REPORTS_FAULTS = /(?<!\b(0|no) )\b(errors?|problems?|fail(s|ed|ures?|ing)?)\b(?!:? 0)|[✖✗×]|ERR[!_]/i;

const passedFile = (origin: Origin, project: Project): string =>
  sessionFile(usersSession(project, origin), 'checks-passed');

/** What git ignores, such as a log, is no edit. */
export function isEdit(effect: Effect, project: Project): boolean {
  if ((effect.kind !== 'write' && effect.kind !== 'delete') || effect.makesFolder) return false;
  const file = project.relative(effect.target.path);
  if (file === undefined || !isKnown(file) || /^\.git(\/|$)|\.log$/.test(file)) return false;
  return project.git(['check-ignore', '-q', '--', effect.target.path]) === undefined;
}

export const hasPassed = (required: string, origin: Origin, project: Project): boolean =>
  project.readText(passedFile(origin, project))?.includes(digest(required)) === true;

/** What the call does if `required` fails: the steps that wait on it are left out. */
export async function effectsIfItFails(
  required: string,
  tool: ShellTool,
  cwd: string,
  project: Project,
): Promise<Effect[]> {
  const { command } = tool;
  const textOf = ({ pos, end }: { pos: number; end: number }): string => command.slice(pos, end);
  const effectsOfText = (text: string): Promise<Effect[]> => effectsOf(project, cwd, { ...tool, command: text });
  const skipped: { pos: number; end: number }[] = [];
  const hasOption = (option: RegExp, before: number): boolean => option.test(command.slice(0, before));

  async function fails(node: PipelineNode | AndOr): Promise<boolean> {
    if (node.type === 'Command') return (await effectsOfText(textOf(node))).some((effect) => runs(required, effect));
    if (node.type === 'Redirected') return fails(node.command);
    if (node.type === 'Subshell' || node.type === 'BraceGroup') return listFails(node.body.commands);
    if (node.type === 'If' && (await listFails(node.clause.commands))) skipped.push(node.then);
    if (node.type === 'Pipeline' && !textOf(node).startsWith('!')) {
      const deciding = hasOption(/\bset -[\w -]*o pipefail/, node.pos) ? node.commands : node.commands.slice(-1);
      return (await Promise.all(deciding.map(fails))).includes(true);
    }
    if (node.type !== 'AndOr') return false;
    let hasFailed = false;
    for (const [index, step] of node.commands.entries()) {
      const operator = node.operators[index - 1];
      if (hasFailed && operator === '&&') skipped.push(step);
      else if (hasFailed && /\bexit\b(?! 0)/.test(textOf(step))) skipped.push({ pos: node.end, end: command.length });
      else hasFailed = operator !== '||' && (await fails(step));
    }
    return hasFailed;
  }

  async function listFails(statements: readonly Statement[]): Promise<boolean> {
    let hasFailed = false;
    for (const statement of statements) {
      hasFailed = !statement.background && (await fails(statement.command));
      if (hasFailed && hasOption(/\bset -\w*e/, statement.pos))
        skipped.push({ pos: statement.command.end, end: command.length });
    }
    return hasFailed;
  }

  await listFails(parse(command).commands);
  const blanked = skipped.reduce(
    (text, { pos, end }) =>
      `${text.slice(0, pos)}${(end === command.length && !/[&|]\s*$/.test(text.slice(0, pos)) ? '' : ':').padEnd(end - pos)}${text.slice(end)}`,
    command,
  );
  return effectsOfText(blanked);
}

type Finished = EventOf<'PostToolUse' | 'PostToolUseFailure'>;

async function provesPass(required: string, event: Finished, project: Project): Promise<boolean> {
  const { tool } = event;
  if (event.name !== 'PostToolUse' || tool.kind !== 'shell' || event.shell?.isFinished === false) return false;
  const command = `${tool.command.trim().replace(/;$/, '')} && ${END}`;
  const left = await effectsIfItFails(required, { ...tool, command }, event.cwd, project);
  if (!left.some((effect) => runs(END, effect))) return true;
  // A pipe hides the exit status, so only the output can tell.
  return !command.includes('||') && !REPORTS_FAULTS.test(event.shell?.output ?? 'error');
}

export async function notePasses(
  required: readonly string[],
  event: Finished,
  effects: readonly Effect[],
  project: Project,
): Promise<Change[]> {
  const lastRun = (one: string): number => effects.findLastIndex((effect) => runs(one, effect));
  const ran = required.filter((one) => lastRun(one) >= 0);
  if (ran.length === 0 && !project.readText(passedFile(event, project))) return [];
  // What a check itself writes, as with --fix, it has checked.
  const ofCheck = (index: number): boolean =>
    ran.some(
      (one) => effects.slice(lastRun(one) + 1, index + 1).every(({ kind }) => kind !== 'run') && index > lastRun(one),
    );
  const lastEdit = effects.findLastIndex((effect, index) => !ofCheck(index) && isEdit(effect, project));
  const passed: string[] = [];
  for (const one of ran)
    if (lastRun(one) > lastEdit && (await provesPass(one, event, project))) passed.push(digest(one));
  const stands = (mark: string): boolean => mark !== '' && lastEdit < 0 && !ran.map(digest).includes(mark);
  const update = (text: string): string => [...text.split(' ').filter(stands), ...passed].join(' ');
  return ran.length > 0 || lastEdit >= 0 ? [{ kind: 'update', file: passedFile(event, project), update }] : [];
}
