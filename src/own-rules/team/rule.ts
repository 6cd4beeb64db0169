// What a team rule may say. templates/schemas/team-rules.json says the same, as a test holds.
import * as z from 'zod/mini';

export const TRIGGERS = {
  run: 'A program, then words that must all be among its arguments',
  write: 'Writing or removing a file',
  read: 'Reading a file',
  connect: 'A host or its subdomains',
  create: 'Making a file',
  change: 'Editing, replacing, moving or removing a file that is committed',
  commit: 'A commit that would hold the path',
  tool: "A tool's name, with *",
} as const;

const CONDITIONS = {
  adds: 'Only if the write adds this text, or a match of /this/',
  branch: 'Only if the act lands on such a branch',
  except: 'Unless the path, command, host or tool is one of these',
  requires: 'Unless these commands have passed since the last edit, or must pass earlier in the same call',
  'unless-asked': 'Unless a prompt of the session asked for it in one of these words',
} as const;

const CIRCUMSTANCES = {
  adds: 'The text that is written',
  branch: 'The branch that is checked out',
  passed: 'A command that has passed before',
  prompt: 'What the user has said',
} as const;

export const TEAM_VERDICTS = ['deny', 'ask', 'warn'] as const;

export type Trigger = keyof typeof TRIGGERS;
type ListKey = Trigger | keyof typeof CONDITIONS;
export const LIST_KEYS = Object.keys({ ...TRIGGERS, ...CONDITIONS }) as ListKey[];

/** A command, or one trigger with its circumstances. */
export type RuleExample = string | Partial<Record<Trigger | keyof typeof CIRCUMSTANCES, string>>;

export interface TeamRule extends Readonly<Record<ListKey, readonly string[]>> {
  readonly id: string;
  readonly verdict: (typeof TEAM_VERDICTS)[number];
  readonly summary: string;
  readonly instead: string;
  readonly stops: readonly RuleExample[];
  readonly passes: readonly RuleExample[];
  readonly line: number;
}

type Optional<Key extends string, Type extends z.ZodMiniType> = Record<Key, z.ZodMiniOptional<Type>>;

const described = <Key extends string, Type extends z.ZodMiniType>(
  keys: Record<Key, string>,
  type: Type,
): Optional<Key, Type> =>
  Object.fromEntries(
    Object.entries<string>(keys).map(([key, description]) => [key, z.optional(type).check(z.describe(description))]),
  ) as Optional<Key, Type>;

export const ruleSchema = () => {
  const example = z.union([z.string(), z.strictObject(described({ ...TRIGGERS, ...CIRCUMSTANCES }, z.string()))]);
  const examples = { stops: 'Examples on which the rule must fire', passes: 'Examples on which it must not' };
  return z.strictObject({
    id: z.string().check(z.regex(/^[a-zA-Z][\w-]*(\.[\w-]+)*$/)),
    ...described({ verdict: 'ask, unless it says otherwise' }, z.enum(TEAM_VERDICTS)),
    reason: z.string(),
    ...described({ instead: 'What the agent should do' }, z.string()),
    ...described({ ...TRIGGERS, ...CONDITIONS }, z.union([z.string(), z.array(z.string())])),
    ...described(examples, z.union([example, z.array(example)])),
  });
};
