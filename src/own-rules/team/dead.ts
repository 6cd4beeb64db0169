// Finds the parts of a team rule that can match nothing.
import { causeOf, quote } from '../../core/text/quote.ts';
import { BUILTINS } from '../../shell/programs/builtins.ts';
import { commandPattern, counterOf, hostPattern } from './matching.ts';
import { LIST_KEYS, type TeamRule, TRIGGERS } from './rule.ts';

/** The hook is not registered for these, since each call of one would then wait for it. */
export const UNHEARD_TOOLS =
  'WebSearch Glob Skill Workflow ToolSearch TodoWrite TaskCreate TaskUpdate TaskStop EnterWorktree EnterPlanMode ExitPlanMode AskUserQuestion CronCreate CronDelete ScheduleWakeup SendMessage Task MultiEdit'.split(
    ' ',
  );

function commandFault(text: string): string | undefined {
  const { program, words } = commandPattern(text);
  if ([program, ...words].some((word) => /^(\|\|?|&&|;|>>?|<)$|\w;$/.test(word)))
    return 'holds a shell operator, and a pattern is one command. Name one of its commands';
  if (/^\^|\.\*|[()]/.test(program)) return 'is no program. Use * and |, not a regular expression';
  return BUILTINS.get(program) ? 'is part of the shell, not a program' : undefined;
}

const pathFault = (text: string): string | undefined =>
  /^\^|\$$|[*+]\\\./.test(text) ? 'is a regular expression. Use * and **' : undefined;

function textFault(text: string): string | undefined {
  try {
    return counterOf(text)('') > 0 ? 'also matches an empty text' : undefined;
  } catch (error) {
    return `cannot be read (${causeOf(error)})`;
  }
}

const FAULTS: Partial<Record<(typeof LIST_KEYS)[number], (text: string) => string | undefined>> = {
  run: commandFault,
  requires: commandFault,
  write: pathFault,
  read: pathFault,
  create: pathFault,
  change: pathFault,
  commit: (text) => pathFault(text) ?? (/^(~|\.\.)[\\/]/.test(text) ? 'is outside the repository' : undefined),
  connect: (text) => (/^[\w*.:[\]-]+$/.test(hostPattern(text) ?? '') ? undefined : 'is not a host'),
  tool: (text) =>
    UNHEARD_TOOLS.some((name) => name.toLowerCase() === text.toLowerCase())
      ? "is a tool that the hook does not hear of. Deny it in the client's permissions"
      : /^[\w*?.-]+$/.test(text)
        ? undefined
        : "is not a tool's name. For a command, use run",
  adds: textFault,
  branch: (text) => (/[~^:\\]|\.\.|^!/.test(text) ? "is not a branch's name. Use * for any part of one" : undefined),
};

export function deadParts(rule: TeamRule): string[] {
  const faults = LIST_KEYS.flatMap((key) =>
    rule[key].flatMap((text) => {
      const fault = FAULTS[key]?.(text);
      return fault ? `${key}: ${quote(text, 60)} can match nothing: it ${fault}.` : [];
    }),
  );
  const triggers = LIST_KEYS.flatMap((key) => (key in TRIGGERS ? rule[key] : []));
  if (rule.adds.length > 0)
    for (const key of ['run', 'read', 'connect', 'tool'] as const)
      if (rule[key].length > 0)
        faults.push(`"${key}" can match nothing beside "adds", which is about what a file gains.`);
  const isExcepted = (text: string): boolean => rule.except.some((one) => one === text || /^\*+(\/\*)?$/.test(one));
  if (triggers.length > 0 && triggers.every(isExcepted)) faults.push('"except" leaves nothing to match.');
  return faults.map((fault) => `In ${quote(rule.id)}, ${fault}`);
}
