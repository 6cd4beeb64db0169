// Reads the rules that a team keeps in .claude/patterns/*.yaml.
import * as z from 'zod/mini';
import type { Effect } from '../../core/effect.ts';
import { hostOf, isWithin } from '../../core/hosts.ts';
import { yaml } from '../../core/libraries.ts';
import type { Report } from '../../core/problem.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { parseYaml } from '../../core/text/yaml-syntax.ts';
import { domainOf } from '../../project/config/domain-map.ts';
import type { Project } from '../../project/project.ts';
import { matchCommand } from '../../shell/irreversible/pattern.ts';
import { type Rule, rule } from './rule.ts';

const MATCHERS = ['run', 'write', 'read', 'connect'] as const;
const TEAM_VERDICTS = ['deny', 'ask', 'warn'] as const;

const schema = () => {
  const list = z.pipe(
    z.optional(z.union([z.string(), z.array(z.string())])),
    z.transform((value) => [value ?? []].flat()),
  );
  return z.strictObject({
    id: z.string().check(z.regex(/^[a-z][\w-]*(\.[\w-]+)*$/i)),
    verdict: z.optional(z.enum(TEAM_VERDICTS)),
    reason: z.string(),
    instead: z.optional(z.string()),
    run: list,
    write: list,
    read: list,
    connect: list,
    stops: list,
    passes: list,
  });
};

type TeamRule = z.output<ReturnType<typeof schema>>;

/** The words may be anywhere among the arguments, or stand as in a built-in pattern. */
function runs(pattern: string, program: string, args: readonly string[]): boolean {
  const [name = '', ...words] = pattern.trim().split(/\s+/);
  const hasWords = words.every((word) => args.some((arg) => matchesWildcard(word, arg)));
  return (matchesWildcard(name, program) && hasWords) || matchCommand(pattern, { program, args }) !== undefined;
}

function matches(team: TeamRule, effect: Effect, project: Project): boolean {
  // A rule against running pytest by itself must not stop the `make test` that it advises.
  if (
    effect.kind === 'run-indirect' &&
    [team.instead, team.reason, ...team.passes].some((text) => text?.includes(effect.via))
  )
    return false;
  if (effect.kind === 'run' || effect.kind === 'run-indirect')
    return team.run.some((pattern) => runs(pattern, effect.program, effect.args));
  if (effect.kind === 'connect') return team.connect.some((host) => isWithin(effect.host ?? '', hostOf(host) ?? host));
  if (!('target' in effect)) return false;
  const file = project.relative(effect.target.path);
  const mappings = (effect.kind === 'read' ? team.read : team.write).map((pattern) => ({ pattern, domain: team.id }));
  const removesOne =
    effect.kind === 'delete' && effect.recursive && team.write.some((pattern) => pattern.startsWith(`${file}/`));
  return file !== undefined && (removesOne || domainOf(mappings, file, project.root) !== undefined);
}

function describeIssue(issue: z.core.$ZodIssue, entry: Record<string, unknown>): string {
  const field = String(issue.path[0] ?? '');
  if (issue.code === 'unrecognized_keys') {
    const key = issue.keys[0] ?? '';
    return `${quote(key)} is not a key of a rule.${didYouMean(key, Object.keys(schema().shape))}`;
  }
  if (field === 'verdict')
    return `"verdict" must be deny, ask or warn.${didYouMean(String(entry.verdict), TEAM_VERDICTS)}`;
  if (field === 'id') return '"id" must be a name such as team.no-deploy.';
  return `"${field}" must be text${field === 'reason' ? '' : ' or a list of texts'}.`;
}

function withTidyKeys(value: unknown): Record<string, unknown> {
  const entries = Object.entries(typeof value === 'object' && value !== null ? value : {});
  const tidy = Object.fromEntries(entries.map(([key, item]) => [key.trim().toLowerCase(), item ?? undefined]));
  return typeof tidy.verdict === 'string' ? { ...tidy, verdict: tidy.verdict.trim().toLowerCase() } : tidy;
}

export function parseTeamRules(text: string, report: Report): Rule[] {
  const { document, lineOf, fault } = parseYaml(text);
  if (fault) report(`not valid YAML (${fault.message}), so its rules are off.`, fault.line);
  if (fault || document.contents === null) return [];
  const { isMap, isSeq } = yaml();
  const top = document.contents;
  const list = isMap(top) ? top.items.find(({ key }) => /^\s*rules\s*$/i.test(String(key)))?.value : top;
  if (!isSeq(list)) report('must hold a list of rules under "rules:".', 1);

  return (isSeq(list) ? list.items : []).flatMap((node) => {
    const line = lineOf(node);
    const entry = withTidyKeys(yaml().isNode(node) ? node.toJS(document) : node);
    const { data: team, error } = schema().safeParse(entry);
    for (const issue of error?.issues ?? []) report(`${describeIssue(issue, entry)} The rule is off.`, line);
    if (!team) return [];
    if (MATCHERS.every((key) => team[key].length === 0))
      report(`${quote(team.id)} needs one of ${MATCHERS.join(', ')}.`, line);
    return rule({
      id: team.id.toLowerCase(),
      verdict: team.verdict ?? 'ask',
      summary: oneLine(team.reason, 300),
      on: ['run', 'run-indirect', 'read', 'write', 'delete', 'connect'],
      when: (effect, { project }) => matches(team, effect, project),
      reason: () => oneLine(team.reason, 300),
      instead: oneLine(team.instead ?? 'Ask the user how to go on.', 300),
      stops: team.stops,
      passes: team.passes,
    });
  });
}

export const teamRules = (project: Project): Rule[] =>
  project.policy.teamRuleFiles().flatMap(({ file }) => project.readWith(file, parseTeamRules));
