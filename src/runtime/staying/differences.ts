// What differs between two states of a project's policy files, and whether it is looser.
import { registersHook } from '../../clients/hook-settings.ts';
import { MAIN_CLIENT } from '../../clients/table.ts';
import { hostOf } from '../../core/hosts.ts';
import { BLOCK_LIST, LOCAL_SETTINGS, SETTINGS, TEAM_PATTERNS, TUNING } from '../../core/layout.ts';
import { at, entriesAt, listAt, parsedOrNothing, textAt, textsAt } from '../../core/text/data.ts';
import { parseTeamRules } from '../../own-rules/team/read.ts';
import { parseBlockList } from '../../policy/block-list.ts';
import { settingsInForce } from '../../policy/in-force.ts';
import { parseNpmrc } from '../../policy/npm-config.ts';
import { ruleEntries } from '../../policy/rule-entries.ts';
import { isLooser } from '../../policy/tightening.ts';
import { parseTuning, ruleOfKey, ruleSetting, squeezed } from '../../policy/tuning.ts';
import { BUILT_IN_RULES } from '../catalogue.ts';
import type { PolicyTexts } from './kept-policy.ts';

export interface PolicyDifference {
  readonly file: string;
  readonly text: string;
  readonly isLooser: boolean;
}

/** A list, under the name that it is shown with. An item more either `opens` something or closes it. */
interface Listing {
  readonly file: string;
  readonly items: readonly string[];
  readonly opens: boolean;
}

const ignore = (): void => {};
const RANKS: Readonly<Record<string, number>> = { off: 0, context: 1, warn: 2, withhold: 3, ask: 3, deny: 4 };
const TRIGGERS = ['run', 'write', 'read', 'connect', 'create', 'change', 'commit', 'tool'];
const EXCEPTIONS = ['except', 'unless-asked', 'requires'];
/** Without one of these a rule holds everywhere. */
const LIMITS = ['adds', 'branch'];
const ANYWHERE = '(any)';

function rulesIn(texts: PolicyTexts): { id: string; verdict: string; file: string; entry?: unknown }[] {
  const files = Object.entries(texts).filter(([file]) => file.startsWith(`${TEAM_PATTERNS}/`));
  return files.flatMap(([file, text]) => {
    const entries = parsedOrNothing(ruleEntries, text) ?? [];
    return (parsedOrNothing((whole) => parseTeamRules(whole, ignore), text) ?? []).map(({ id, verdict }) => {
      const written = entries.findIndex((entry) => squeezed(String(entry.id)) === squeezed(id));
      return { id, verdict, file, entry: written < 0 ? undefined : entries.splice(written, 1)[0] };
    });
  });
}

function settingsListings(file: string, text = '{}'): [string, Listing][] {
  const json: unknown = parsedOrNothing(JSON.parse, text);
  const permission = (name: string): string[] => textsAt(json, 'permissions', name);
  const matchersOf = (event: string): string[] =>
    listAt(json, 'hooks', event)
      .filter((group) => registersHook(JSON.stringify({ hooks: { [event]: [group] } }), event))
      .flatMap((group) => (textAt(group, 'matcher')?.replace(/^\^\(|\)\$$/g, '') ?? '*').split('|'))
      .map((tool) => `${event} ${tool}`);
  const events = MAIN_CLIENT.setup().own.groups.flatMap(([event]) => (registersHook(text, event) ? event : []));
  const switches = [
    ...(at(json, 'disableAllHooks') ? ['disableAllHooks'] : []),
    ...permission('defaultMode').filter((mode) => mode === 'bypassPermissions'),
    ...textsAt(json, 'plansDirectory').map((folder) => `plansDirectory ${folder}`),
    ...entriesAt(json, 'env').flatMap(([name, value]) =>
      /^(CUITE_|CLAUDE_CONFIG_DIR|XDG_|HOME$)/.test(name) ? `${name}=${value}` : [],
    ),
  ];
  const lists: [string, string[], boolean][] = [
    ['permissions.allow', permission('allow'), true],
    ['permissions.additionalDirectories', permission('additionalDirectories'), true],
    ['permissions.deny', permission('deny'), false],
    ['permissions.ask', permission('ask'), false],
    ['the hooks', events.flatMap(matchersOf), false],
    ['the switches', switches, true],
  ];
  return lists.map(([name, items, opens]) => [`${name} in ${file}`, { file, items, opens }]);
}

function listingsOf(texts: PolicyTexts, rules: ReturnType<typeof rulesIn>): Map<string, Listing> {
  const blocked = parseBlockList(texts[BLOCK_LIST] ?? '', ignore).map(({ subject }) =>
    subject.kind === 'package' ? `${subject.ecosystem}:${subject.name}` : subject.name,
  );
  const registries = Object.entries(parseNpmrc(texts['.npmrc'] ?? '', {})).flatMap(([key, url]) =>
    /(^|:)registry$/.test(key) ? (hostOf(url) ?? []) : [],
  );
  const ofRules = [...new Set(rules.map(({ id }) => id))].flatMap((id) => {
    const same = rules.filter((rule) => rule.id === id);
    return [...TRIGGERS, ...EXCEPTIONS, ...LIMITS].map((key): [string, Listing] => {
      const items = same.flatMap(({ entry }) => {
        const written = listAt(entry, key).map(String);
        return written.length === 0 && LIMITS.includes(key) ? ANYWHERE : written;
      });
      return [`"${key}" of ${id}`, { file: same[0]?.file ?? '', items, opens: EXCEPTIONS.includes(key) }];
    });
  });
  return new Map([
    ['the block list', { file: BLOCK_LIST, items: blocked, opens: false }],
    ['the registries in .npmrc', { file: '.npmrc', items: registries, opens: true }],
    ...[SETTINGS, LOCAL_SETTINGS].flatMap((file) => settingsListings(file, texts[file])),
    ...ofRules,
  ]);
}

function valuesOf(texts: PolicyTexts): {
  settings: Map<string, string>;
  verdicts: Map<string, { verdict: string; file: string; isTuned: boolean }>;
  listings: Map<string, Listing>;
} {
  const [tuning, rules] = [parseTuning(texts[TUNING] ?? '', ignore), rulesIn(texts)];
  const settings = new Map<string, string>();
  for (const { key, value } of settingsInForce(tuning).filter(({ key }) => !ruleOfKey(key)))
    settings.set(key, [settings.get(key), value].filter(Boolean).join(', '));
  const all = [...BUILT_IN_RULES.map((rule) => ({ ...rule, file: TUNING })), ...rules];
  const verdicts = all
    .sort((a, b) => (RANKS[a.verdict] ?? 0) - (RANKS[b.verdict] ?? 0))
    .map(({ id, verdict, file }) => {
      const setting = ruleSetting(tuning, id);
      return [id, { verdict: setting ?? verdict, file, isTuned: setting !== undefined }] as const;
    });
  return { settings, verdicts: new Map(verdicts), listings: listingsOf(texts, rules) };
}

export function policyDifferences(beforeTexts: PolicyTexts, afterTexts: PolicyTexts): PolicyDifference[] {
  const [before, after] = [valuesOf(beforeTexts), valuesOf(afterTexts)];
  const keysOf = (part: keyof typeof before): string[] => [...new Set([...before[part].keys(), ...after[part].keys()])];

  const verdicts = keysOf('verdicts').flatMap((id) => {
    const [was, is] = [before.verdicts.get(id), after.verdicts.get(id)];
    const [from, to] = [was?.verdict ?? 'off', is?.verdict ?? 'off'];
    const file = is?.isTuned || (is && was?.isTuned) ? TUNING : ((is ?? was)?.file ?? TUNING);
    const text = !is
      ? `rule ${id} is gone, or cannot be read`
      : was
        ? `rule ${id} is ${to}, and was ${from}`
        : `rule ${id} is new`;
    return from === to ? [] : { file, text, isLooser: (RANKS[to] ?? 0) < (RANKS[from] ?? 0) };
  });
  const settings = keysOf('settings').flatMap((key) => {
    const [from = '', to = ''] = [before.settings.get(key), after.settings.get(key)];
    const text = `${key} is ${to || 'empty'}, and was ${from || 'empty'}`;
    return from === to ? [] : { file: TUNING, text, isLooser: isLooser(key, to, from) };
  });
  const listings = [...after.listings].flatMap(([name, { file, items, opens }]) => {
    const old = before.listings.get(name)?.items ?? items;
    const only = (these: readonly string[], those: readonly string[]): string[] => {
      const known = new Set(those);
      return [...new Set(these)].filter((item) => !known.has(item));
    };
    const [added, removed] = [only(items, old), only(old, items)];
    // What moves from `ask` to `deny` is still held.
    const isHeld = (item: string): boolean =>
      items.includes(ANYWHERE) || Boolean(after.listings.get(name.replace('.ask ', '.deny '))?.items.includes(item));
    return [
      ...added.map((item) => ({ file, text: `${name} gains ${item}`, isLooser: opens })),
      ...removed.map((item) => ({ file, text: `${name} loses ${item}`, isLooser: !opens && !isHeld(item) })),
    ];
  });
  return [...verdicts, ...settings, ...listings];
}
