// Tells the dialects of expertise apart, and knows which fields each one needs.
import { AGILEFLOW_EXPERTS, COMMAND_EXPERTS, FLAT_LAYOUTS, isTips } from '../read/find.ts';
import type { Outline } from '../read/outline.ts';

const REQUIRED = {
  cuite: ['domain', 'overview'],
  'four-agent': ['overview'],
  'act-learn-reuse': ['overview'],
  'self-routing': ['file_patterns'],
  agileflow: ['domain', 'last_updated', 'version'],
  flat: ['domain'],
  tips: [],
  instructions: [],
} as const satisfies Record<string, readonly string[]>;

export type Dialect = keyof typeof REQUIRED;

/** The other dialects are habits that people follow loosely. */
export const hasFixedForm = (dialect: Dialect): boolean => dialect === 'cuite' || dialect === 'agileflow';

export function dialectOf(file: string, { sections }: Outline): Dialect {
  const has = (...names: readonly string[]): boolean => sections.some(({ name }) => names.includes(name));
  if (isTips(file)) return 'tips';
  if (file.startsWith(`${AGILEFLOW_EXPERTS}/`)) return 'agileflow';
  if (FLAT_LAYOUTS.some((folder) => file.startsWith(`${folder}/`))) return 'flat';
  if (has('file_patterns')) return 'self-routing';
  if (has('key_paths', 'build_commands')) return 'cuite';
  if (has('domain') && has('version') && has('last_updated') && !has('overview')) return 'agileflow';
  return file.startsWith(`${COMMAND_EXPERTS}/`) ? 'act-learn-reuse' : 'four-agent';
}

export function missingFields(dialect: Dialect, { sections }: Outline): string[] {
  const names = sections.map(({ name }) => (name === 'description' ? 'overview' : name));
  return REQUIRED[dialect].filter((field) => !names.includes(field));
}
