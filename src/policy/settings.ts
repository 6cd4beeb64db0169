// Reads what the guard needs from one of the client's settings files.

import { jsonc } from '../core/libraries.ts';
import type { Report } from '../core/problem.ts';
import { jsonFault } from '../core/text/json-syntax.ts';
import { lineAt } from '../core/text/lines.ts';
import { quote } from '../core/text/quote.ts';
import { nearest } from '../core/text/suggest.ts';

export interface Settings {
  /** The hosts of `WebFetch(domain:…)` entries, as written. */
  readonly allowedDomains: readonly string[];
  readonly deniedDomains: readonly string[];
  /** A bare `WebFetch` entry, which is about that tool alone. */
  readonly everyFetch?: 'allow' | 'deny';
  /** Set in managed settings, it voids what every other file allows. */
  readonly allowsOnlyManagedRules?: boolean;
  /** Additional directories, and the plan and memory folders where they were moved. */
  readonly writableFolders: readonly string[];
  /** Of one file. It counts among the writable folders only where the client heeds it. */
  readonly memoryFolder?: string;
  readonly disablesHooks: boolean;
}

const NOTHING: Settings = { allowedDomains: [], deniedDomains: [], writableFolders: [], disablesHooks: false };
const PERMISSION_LISTS = ['allow', 'deny', 'ask', 'additionaldirectories'];

const FIRST_WINS = ['deny', 'allow'] as const;
const EVERY_FETCH = /^\s*WebFetch\s*(\(\s*\*?\s*\)\s*)?$/i;

const plain = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '');
const keysOf = (value: unknown): string[] => (typeof value === 'object' && value !== null ? Object.keys(value) : []);

function field(value: unknown, name: string): unknown {
  const key = keysOf(value).findLast((candidate) => plain(candidate) === plain(name));
  return key === undefined ? undefined : (value as Record<string, unknown>)[key];
}

function extract(json: unknown, report: (message: string, near: string) => void): Settings {
  const permissions = field(json, 'permissions');
  const list = (name: string): string[] => {
    const value = field(permissions, name) ?? [];
    if (Array.isArray(value)) return value.filter((entry): entry is string => typeof entry === 'string');
    report(`"permissions.${name}" must be a list, so it is ignored.`, `"${name}"`);
    return [];
  };
  const domainsIn = (entries: readonly string[]): string[] =>
    entries.flatMap((entry) => {
      const domain = /^\s*WebFetch\s*\(\s*domain\s*:\s*([^\s)]+)\s*\)\s*$/i.exec(entry)?.[1];
      if (!domain && /^\s*WebFetch\s*\(/i.test(entry) && !EVERY_FETCH.test(entry)) {
        report(`${quote(entry)} is ignored. Write it as WebFetch(domain:example.com).`, entry);
      }
      return domain ?? [];
    });
  const checkSpelling = (value: unknown, known: readonly string[]): void => {
    for (const key of keysOf(value).filter((candidate) => !known.includes(plain(candidate)))) {
      const isAlike = (name: string): boolean => name[0] === plain(key)[0] && Math.abs(name.length - key.length) < 3;
      const meant = nearest(plain(key), known.filter(isAlike));
      if (meant) report(`${quote(key)} is not a setting. Did you mean "${meant}"?`, `"${key}"`);
    }
  };
  if (permissions === undefined) checkSpelling(json, ['permissions']);
  checkSpelling(permissions, PERMISSION_LISTS);

  const [plans, memory] = [field(json, 'plansDirectory'), field(json, 'autoMemoryDirectory')];
  const rules = { allow: list('allow'), deny: list('deny') };
  return {
    allowedDomains: domainsIn(rules.allow),
    deniedDomains: domainsIn(rules.deny),
    everyFetch: FIRST_WINS.find((name) => rules[name].some((entry) => EVERY_FETCH.test(entry))),
    allowsOnlyManagedRules: field(json, 'allowManagedPermissionRulesOnly') === true || undefined,
    writableFolders: [...list('additionalDirectories'), ...(typeof plans === 'string' ? [plans] : [])],
    memoryFolder: typeof memory === 'string' ? memory : undefined,
    disablesHooks: Boolean(field(json, 'disableAllHooks')),
  };
}

const withoutAllowing = (settings: Settings): Settings => ({
  ...settings,
  allowedDomains: [],
  everyFetch: settings.everyFetch === 'deny' ? 'deny' : undefined,
});

export function parseSettings(text: string, report: Report): Settings {
  if (text.trim() === '') return NOTHING;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    const fault = jsonFault(text);
    report(`not valid JSON (${fault?.message}), so nothing that it allows counts.`, fault?.line);
    // Whatever can still be read may tighten the guard, but not loosen it.
    return { ...withoutAllowing(extract(jsonc().parse(text), () => {})), writableFolders: [], memoryFolder: undefined };
  }
  if (typeof json !== 'object' || json === null || Array.isArray(json)) report('must hold a JSON object.', 1);
  return extract(json, (message, near) => report(message, lineAt(text, Math.max(0, text.indexOf(near)))));
}

export function mergeSettings(managed: readonly Settings[], others: readonly Settings[]): Settings {
  const isLocked = managed.some((settings) => settings.allowsOnlyManagedRules);
  const all = [...managed, ...(isLocked ? others.map(withoutAllowing) : others)];
  return {
    allowedDomains: all.flatMap((settings) => settings.allowedDomains),
    deniedDomains: all.flatMap((settings) => settings.deniedDomains),
    everyFetch: FIRST_WINS.find((name) => all.some((settings) => settings.everyFetch === name)),
    writableFolders: all.flatMap(({ writableFolders, memoryFolder }) => writableFolders.concat(memoryFolder ?? [])),
    disablesHooks: all.some((settings) => settings.disablesHooks),
  };
}
