// Every setting in force, with where it came from.
import type { Layer } from './layers.ts';
import { isListKey } from './tightening.ts';
import { CHOICES, DEFAULT_PACKAGE_AGE_HOURS, itemsOf, ruleOfKey, TUNING_KEYS, type Tuning } from './tuning.ts';

export interface SettingInForce {
  readonly key: string;
  readonly value: string;
  readonly layer: Layer['name'] | 'default';
  /** Absolute or project-relative. */
  readonly file?: string;
  readonly line?: number;
}

const DEFAULTS = new Map<string, string>([
  ...Object.entries(CHOICES).map(([key, [value]]) => [key, value] as const),
  ['security.min-package-age', String(DEFAULT_PACKAGE_AGE_HOURS)],
]);

/** The known keys first, then the `rule.` lines and the team's own keys. A list has a row for each line that adds to it. */
export function settingsInForce({ lines }: Tuning): SettingInForce[] {
  const nameOf = (key: string): string => (ruleOfKey(key) ? `rule.${ruleOfKey(key)}` : key);
  return [...new Set([...TUNING_KEYS, ...lines.map(({ key }) => nameOf(key))])].flatMap((name): SettingInForce[] => {
    const set = lines.filter(({ key }) => nameOf(key) === name);
    if (set.length === 0) return [{ key: name, value: DEFAULTS.get(name) ?? '', layer: 'default' }];
    return (isListKey(name) ? set : set.slice(-1)).map(({ key, value, layer = 'project', file, line }) => ({
      key,
      value: isListKey(name) ? itemsOf(value).join(', ') : value,
      layer,
      file,
      line,
    }));
  });
}
