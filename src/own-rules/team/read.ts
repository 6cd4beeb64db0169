// Reads the files of team rules. A fault in one rule switches no other off.
import type { Document } from 'yaml';
import type * as z from 'zod/mini';
import { yaml } from '../../core/libraries.ts';
import { once } from '../../core/once.ts';
import type { Report } from '../../core/problem.ts';
import { isRecord } from '../../core/text/data.ts';
import { lineAt } from '../../core/text/lines.ts';
import { causeOf, oneLine, quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { squeezed } from '../../policy/tuning.ts';
import { BETWEEN_PATTERNS } from '../../project/config/domain-map.ts';
import type { Project } from '../../project/project.ts';
import { LIST_KEYS, ruleSchema, TEAM_VERDICTS, type TeamRule, TRIGGERS } from './rule.ts';

const schema = once(ruleSchema);

/** `branch: main, develop` is a list too. Commands and texts may hold commas of their own. */
const SEPARATORS: Partial<Record<(typeof LIST_KEYS)[number], RegExp>> = {
  ...Object.fromEntries(['write', 'read', 'create', 'change', 'commit'].map((key) => [key, BETWEEN_PATTERNS])),
  ...Object.fromEntries(['connect', 'tool', 'branch'].map((key) => [key, /[\s,|]+/])),
  'unless-asked': /\s*,\s*/,
  requires: /\s*&&\s*/,
};

const isOff = (text: string): string => `The ${/verdict\W+den/i.test(text) ? 'deny rule' : 'rule'} is off.`;

function describeIssue(issue: z.core.$ZodIssue, entry: Record<string, unknown>): string {
  const field = String(issue.path[0] ?? '');
  if (/^(stops|passes)$/.test(field))
    return `"${field}" must list commands, or examples such as { change: db/1.sql, adds: text, branch: main, passed: make lint, prompt: Do it }.`;
  if (issue.code === 'unrecognized_keys') {
    const key = issue.keys[0] ?? '';
    return `${quote(key)} is not a key of a rule.${didYouMean(key, Object.keys(schema().shape))}`;
  }
  if (field === 'verdict')
    return `"verdict" must be deny, ask or warn.${didYouMean(String(entry.verdict), TEAM_VERDICTS)}`;
  if (field === 'id') return '"id" must be a name such as team.no-deploy.';
  return `"${field}" must be text${/^(reason|instead)$/.test(field) ? '' : ' or a list of texts'}.`;
}

/** Keys in their usual spelling, and numbers as the text that they were meant as. */
function tidied(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter((item) => item !== null).map(tidied);
  if (!isRecord(value)) return typeof value === 'number' ? String(value) : (value ?? undefined);
  const spelled = (key: string): string =>
    LIST_KEYS.find((known) => squeezed(known) === squeezed(key)) ?? key.trim().toLowerCase();
  const tidy = Object.fromEntries(Object.entries(value).map(([key, item]) => [spelled(key), tidied(item)]));
  return typeof tidy.verdict === 'string' ? { ...tidy, verdict: tidy.verdict.trim().toLowerCase() } : tidy;
}

function ruleOf(value: unknown, line: number, report: Report): TeamRule[] {
  const entry = (isRecord(value) ? tidied(value) : {}) as Record<string, unknown>;
  const { data, error } = schema().safeParse(entry);
  for (const issue of error?.issues ?? [])
    report(`${describeIssue(issue, entry)} ${isOff(`verdict ${entry.verdict}`)}`, line);
  if (!data) return [];
  const listOf = (key: (typeof LIST_KEYS)[number]): string[] =>
    [data[key] ?? []]
      .flat()
      .flatMap((text) => (SEPARATORS[key] ? text.trim().split(SEPARATORS[key]) : text))
      .filter((text) => text.trim());
  const rule: TeamRule = {
    ...(Object.fromEntries(LIST_KEYS.map((key) => [key, listOf(key)])) as Record<(typeof LIST_KEYS)[number], string[]>),
    id: data.id.toLowerCase(),
    verdict: data.verdict ?? 'ask',
    summary: oneLine(data.reason, 300),
    instead: oneLine(data.instead ?? 'Ask the user how to go on.', 300),
    stops: [data.stops ?? []].flat(),
    passes: [data.passes ?? []].flat(),
    line,
  };
  if (!LIST_KEYS.some((key) => key in TRIGGERS && rule[key].length > 0))
    report(`${quote(rule.id)} needs one of ${Object.keys(TRIGGERS).join(', ')}.`, line);
  return [rule];
}

function rulesIn(document: Document.Parsed, text: string, report: Report): TeamRule[] {
  const { isMap, isSeq, isNode, isScalar } = yaml();
  const top = document.contents;
  if (top === null || (isScalar(top) && top.value === null)) return [];
  const listed = isMap(top) ? top.items.find(({ key }) => /^\s*rules\s*$/i.test(String(key)))?.value : top;
  // A document may also be one rule by itself.
  const nodes = isSeq(listed)
    ? listed.items
    : [listed ?? top].filter((one) => isMap(one) && one.items.some(({ key }) => /^id$/i.test(String(key))));
  if (!isSeq(listed) && nodes.length === 0)
    report('must hold a list of rules under "rules:".', lineAt(text, top.range[0]));
  return nodes.filter(isNode).flatMap((node) => {
    const [start = 0, end] = node.range ?? [];
    try {
      return ruleOf(node.toJS(document), lineAt(text, start), report);
    } catch (error) {
      report(`cannot be understood (${causeOf(error)}). ${isOff(text.slice(start, end))}`, lineAt(text, start));
      return [];
    }
  });
}

/** Each rule's lines alone, at their own line numbers. A rule opens with a dash and a key, outside the rule before. */
function pieces(text: string): string[] {
  const found: string[] = [];
  let depth: number | undefined;
  for (const [index, line] of text.split('\n').entries()) {
    const indent = /^(\s*)-\s+(\{|["']?[\w -]+["']?:|$)/.exec(line)?.[1]?.length;
    const opens = indent !== undefined && (depth === undefined || indent <= depth || /^\s*-\s+id:/i.test(line));
    if (opens) found.push('\n'.repeat(index));
    depth = opens ? indent : /^(---|\.\.\.|rules\s*:)/i.test(line) ? undefined : depth;
    if (depth !== undefined) found[found.length - 1] += `${line}\n`;
  }
  return found;
}

export function parseTeamRules(written: string, report: Report, isPiece = false): TeamRule[] {
  // As a rule comes when it is copied from a page or a chat.
  const text = written.replace(/^```\w*$/gm, '').replaceAll('\u00a0', ' ');
  const documents = [...yaml().parseAllDocuments(text, { prettyErrors: false })];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (!error) return documents.flatMap((document) => rulesIn(document, text, report));
  const parts = isPiece ? [] : pieces(text);
  let faults = 0;
  const rules = parts.flatMap((part) => parseTeamRules(part, (...fault) => ++faults && report(...fault), true));
  const effect = isPiece ? isOff(text) : parts.length > 0 ? 'Its rules are on.' : 'Its rules are off.';
  if (faults === 0) report(`not valid YAML (${oneLine(error.message, 120)}). ${effect}`, lineAt(text, error.pos[0]));
  return rules;
}

export const teamRules = (project: Project): (TeamRule & { readonly file: string })[] =>
  project.policy
    .teamRuleFiles()
    .flatMap(({ file }) => project.readWith(file, parseTeamRules).map((rule) => ({ ...rule, file })));
