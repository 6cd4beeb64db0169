// Reads `validation_rules`, wherever they stand and also in a file that is broken elsewhere.
import type { YAMLMap } from 'yaml';
import { yaml } from '../../core/libraries.ts';
import { quote } from '../../core/text/quote.ts';
import { didYouMean } from '../../core/text/suggest.ts';
import { ancestorsOf, type Block, fieldsOf, type Outline, snakeCase, textOf } from '../read/outline.ts';
import { isRuleType, RULE_TYPES, type ValidationRule } from './rule.ts';

export interface RulePlace {
  /** Where a failure is marked: the claim that the rule stands under, or else the rule itself. */
  readonly line: number;
  readonly from: number;
  readonly to: number;
}

export type WrittenValidationRule = RulePlace & ({ readonly rule: ValidationRule } | { readonly fault: string });

const SECTION = 'validation_rules';
const TYPE_KEYS = ['type', 'kind', 'check', 'rule'];
const TARGET_KEYS = ['target', 'file', 'path'];
/** In the order in which they count, where a rule has several. */
const EXPECT_KEYS =
  'pattern regex signature import imports module expect expected expects contains must_contain must_match match matches function symbol assertion value'.split(
    ' ',
  );
const FORBID_KEYS = ['must_not_contain', 'must_not_match', 'must_not_import', 'not_contains', 'forbidden'];
const ANY_TYPE = new RegExp(RULE_TYPES.join('|').replaceAll('_', '[-_ ]?'), 'i');
const [YES, NO] = [/^(true|yes|exists?|present)$/i, /^(false|no|absent|missing)$/i];

type RuleFields = ReadonlyMap<string, readonly string[]>;

/** Nothing for an entry that is not meant as a check: many files list a form's rules under this key. */
function rulesOf(fields: RuleFields): (ValidationRule | string)[] {
  const first = (keys: readonly string[]): readonly string[] =>
    keys.map((key) => fields.get(key)).find((values) => values?.length) ?? [];
  const types = TYPE_KEYS.flatMap((key) => fields.get(key) ?? []).map(snakeCase);
  // `- file_exists: path` is short for a type and a target.
  const short = RULE_TYPES.find((name) => fields.get(name)?.length);
  const type = types.find(isRuleType) ?? short;
  const targets = first([...TARGET_KEYS, short ?? '']);
  if (!type) {
    const advice = didYouMean(types[0] ?? '', RULE_TYPES);
    if (!advice && !(fields.has('target') && /[./]/.test(targets[0] ?? '') && types.length > 0)) return [];
    return [`${quote(types[0] ?? '')} is no type of rule.${advice || ` Use ${RULE_TYPES.join(', ')}.`}`];
  }
  if (targets.length === 0) return [`a ${type} rule needs a target.`];
  const says = (keys: readonly string[], word: RegExp): boolean =>
    keys.some((key) => word.test(fields.get(key)?.[0] ?? ''));
  const isAbsent =
    says(['absent', 'negate', 'not'], YES) || says(['expect', 'expected', 'exists', 'present', 'should_exist'], NO);
  if (type === 'file_exists') return targets.map((target) => ({ type, target, expect: '', isAbsent }));
  const isVerdict = (key: string): boolean => key.startsWith('expect') && (says([key], YES) || says([key], NO));
  const expected = first([
    ...EXPECT_KEYS.filter((key) => !isVerdict(key)),
    ...(type === 'function_signature' ? ['name'] : []),
  ]);
  const claims = [
    ...expected.map((expect) => ({ expect, isAbsent })),
    ...first(FORBID_KEYS).map((expect) => ({ expect, isAbsent: true })),
  ];
  if (claims.length === 0) return [`a ${type} rule needs "expect", with what must hold.`];
  return targets.flatMap((target) => claims.map((claim) => ({ type, target, ...claim })));
}

function fieldsIn(map: YAMLMap): RuleFields {
  const { isScalar, isSeq } = yaml();
  const texts = (node: unknown): string[] =>
    isSeq(node)
      ? node.items.flatMap(texts)
      : isScalar(node) && String(node.value).trim()
        ? [String(node.value).trim()]
        : [];
  return new Map(map.items.map(({ key, value }) => [snakeCase(texts(key)[0] ?? ''), texts(value)]));
}

function rulesIn(outline: Outline, entry: Block, claim: number | undefined): WrittenValidationRule[] {
  const text = textOf(outline, entry);
  const document = yaml().parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
  const lineAt = (offset = 0): number => entry.line + text.slice(0, offset).split('\n').length - 1;
  const [error] = document.errors;
  if (error) {
    const fault = `the rule is not valid YAML (${error.message}). Put its values in single quotes.`;
    return ANY_TYPE.test(text) ? [{ line: lineAt(error.pos[0]), from: entry.line, to: entry.end, fault }] : [];
  }
  const found: WrittenValidationRule[] = [];
  yaml().visit(document, {
    Map(_, map) {
      const [from, to] = [lineAt(map.range?.[0]), lineAt(text.slice(0, map.range?.[1]).trimEnd().length)];
      for (const rule of rulesOf(fieldsIn(map)))
        found.push(
          typeof rule === 'string' ? { line: from, from, to, fault: rule } : { line: claim ?? from, from, to, rule },
        );
    },
  });
  return found;
}

function claimAbove(section: Block): number | undefined {
  const { parent } = section;
  return (
    parent &&
    (fieldsOf(parent).find(({ name }) => name === 'insight')?.line ?? (parent.isItem ? parent.line : undefined))
  );
}

export function writtenRules(outline: Outline): WrittenValidationRule[] {
  const isInFlow = ({ value }: Block): boolean =>
    value.includes(`${SECTION}:`) && /^[[{]|^\S+:|[,{]\s*validation_rules/.test(value);
  const holders = outline.blocks.filter((block) => !block.isProse && (block.name === SECTION || isInFlow(block)));
  const outermost = holders.filter((block) => !ancestorsOf(block).some((above) => holders.includes(above)));
  return outermost.flatMap((block) => {
    // One broken rule must not take the others along.
    const isList =
      /^(#|$)/.test(block.value) && block.children.every(({ isItem, children }) => isItem || children.length > 0);
    return (isList ? block.children : [block]).flatMap((entry) =>
      rulesIn(outline, entry, block.name === SECTION ? claimAbove(block) : undefined),
    );
  });
}
