// Says which of two settings is the looser, and drops the lines with which a layer would loosen a higher one.
import type { Problem } from '../core/problem.ts';
import { quote } from '../core/text/quote.ts';
import { isAbove, type Layer, type Source } from './layers.ts';
import { itemsOf, ruleOfKey, squeezed, type TuningLine } from './tuning.ts';

export type SourcedLine = TuningLine & Source;

const RULE_ORDER = ['off', 'warn', 'ask', 'deny'];
const [YES_IS_TIGHTER, NO_IS_TIGHTER] = [
  ['no', 'yes'],
  ['yes', 'no'],
];

interface Scale {
  /** From loose to tight; or whether a higher number, or a longer list, is the tighter. */
  readonly order: readonly string[] | 'number' | 'list tightens' | 'list loosens';
  /** The rules that carry the setting out. Switching either off would undo the other. */
  readonly rules?: RegExp;
}

/** A key that is not here is a matter of taste, and the lowest layer chooses. */
const SCALES: Readonly<Record<string, Scale>> = {
  'git.gpg-sign': { order: YES_IS_TIGHTER },
  'git.auto-push': { order: NO_IS_TIGHTER },
  'git.auto-commit': { order: NO_IS_TIGHTER },
  'git.enforce': { order: YES_IS_TIGHTER, rules: /^gitunasked$/ },
  'git.skip-hooks': { order: NO_IS_TIGHTER, rules: /^gitskiphooks$/ },
  'git.protected-branches': { order: 'list tightens', rules: /^gitprotected$/ },
  'git.never-commit': { order: 'list tightens', rules: /^gitnevercommit$/ },
  'review.depth': { order: ['quick', 'normal', 'thorough'] },
  'scope.writable': { order: 'list loosens', rules: /^scopeoutside$/ },
  'security.approvals': { order: ['session', 'never'] },
  'security.injection-sensitivity': {
    order: ['permissive', 'normal', 'strict'],
    rules: /^injection(?!review|installs)/,
  },
  'security.supply-chain-verify': { order: YES_IS_TIGHTER, rules: /^supply(?!blocked|unchecked)/ },
  'security.mask-secrets': { order: YES_IS_TIGHTER, rules: /^secretsmasked$/ },
  'security.registry-lookup': { order: YES_IS_TIGHTER, rules: /^supply(missing|placeholder|malicious|new)$/ },
  'security.min-package-age': { order: 'number', rules: /^supplynew$/ },
  'security.trusted-packages': { order: 'list loosens' },
  'security.unattended': { order: YES_IS_TIGHTER },
  'undo.keep': { order: YES_IS_TIGHTER, rules: /^work(un)?kept$/ },
};

const scaleOf = (key: string): Scale | undefined =>
  ruleOfKey(key) ? { order: RULE_ORDER } : Object.hasOwn(SCALES, key) ? SCALES[key] : undefined;

export const isListKey = (key: string): boolean => String(scaleOf(key)?.order).startsWith('list');

/** Takes whole values, and so for a list all its items. */
export function isLooser(key: string, value: string, than: string): boolean {
  const order = scaleOf(key)?.order ?? [];
  if (order === 'number') return Number(value) < Number(than);
  if (typeof order !== 'string') return order.indexOf(value) < order.indexOf(than);
  const [more, fewer] = order === 'list loosens' ? [value, than] : [than, value];
  return itemsOf(more).some((item) => !itemsOf(fewer).includes(item));
}

/** Whether the line leaves the rules of its key with nothing to do, or with less. */
function disarms({ key, value }: TuningLine): boolean {
  const order = scaleOf(key)?.order;
  if (order === 'number') return Number(value) === 0;
  return order === 'list loosens' ? value !== '' : value === (order === 'list tightens' ? '' : order?.[0]);
}

/** The least verdict that the files of the layers above ask of a rule, such as one that they define. */
export type DemandOn = (squeezedId: string, below: Layer['name']) => (Source & { value: string }) | undefined;

/** What a higher layer has said that this line would loosen. */
function objection(line: SourcedLine, above: readonly SourcedLine[], demandOn: DemandOn): Source | undefined {
  const { key, value, layer } = line;
  const id = ruleOfKey(key);
  const same = above.filter((one) => (id ? ruleOfKey(one.key) === id : one.key === key));
  const set = same.at(-1);
  if (set && scaleOf(key)?.order === 'list tightens') return undefined;
  if (set)
    return isLooser(key, value, isListKey(key) ? same.map((one) => one.value).join() : set.value) ? set : undefined;

  const latest = [...new Map(above.map((one) => [squeezed(one.key), one])).values()];
  if (!id) {
    const isArmed = (one: SourcedLine): boolean =>
      !isLooser(one.key, one.value, 'ask') && Boolean(scaleOf(key)?.rules?.test(ruleOfKey(one.key) ?? ''));
    return disarms(line) && scaleOf(key)?.order !== 'list tightens' ? latest.find(isArmed) : undefined;
  }
  const demand = demandOn(id, layer);
  if (demand && isLooser(key, value, demand.value)) return demand;
  const reliesOnRule = (one: SourcedLine): boolean =>
    Boolean(scaleOf(one.key)?.rules?.test(id)) && (scaleOf(one.key)?.order === 'list loosens' || !disarms(one));
  return isLooser(key, value, 'ask') ? latest.find(reliesOnRule) : undefined;
}

/** Takes the lines of all layers, the highest first. */
export function withoutLoosening(
  lines: readonly SourcedLine[],
  demandOn: DemandOn,
): { kept: SourcedLine[]; refused: Problem[] } {
  const kept: SourcedLine[] = [];
  const refused: Problem[] = [];
  for (const line of lines) {
    const above = kept.filter(({ layer }) => isAbove(layer, line.layer));
    const higher = objection(line, above, demandOn);
    if (!higher) kept.push(line);
    else {
      const message = `${quote(`${line.key} = ${line.value}`, 100)} is ignored: it would loosen what the ${higher.layer}'s policy sets in ${higher.file}.`;
      refused.push({ file: line.file, line: line.line, message });
    }
  }
  return { kept, refused };
}
