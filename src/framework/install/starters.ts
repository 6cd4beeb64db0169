// Writes the starter files that are absent, and carries over the tuning that CUITE's hooks really read.

import { readFileSync } from 'node:fs';
import { DOMAIN_MAP, DOMAINS, FRAMEWORK, TUNING, TUNING_FILES } from '../../core/layout.ts';
import { appendLines, withUnixLineEnds } from '../../core/text/lines.ts';
import { CHOICES, parseTuning, TUNING_KEYS } from '../../policy/tuning.ts';
import type { Project } from '../../project/project.ts';
import { AGENT_REGISTRY, withAgents } from '../domains/agent-registry.ts';
import { withCommitStyle } from '../git-settings.ts';
import { entryAt } from './disk.ts';
import { installedVersion } from './framework-copy.ts';
import { creating, editing, readOrRefuse, type Step } from './step.ts';
import { MEMORY, MEMORY_STARTER } from './user-files/memory-file.ts';

export const starterText = (framework: string, name: string): string =>
  withUnixLineEnds(readFileSync(`${framework}/starters/${name}`, 'utf8'));

const valuesIn = (text: string): ReadonlyMap<string, string> => parseTuning(text, () => {}).values;
const defaultOf = (key: string): string | undefined => (CHOICES as Record<string, readonly string[]>)[key]?.[0];

/** A value that the user chose in either file survives. Where both differ from the default, their own copy wins. */
function withCarriedValues(text: string, from: string, effective: string): string {
  const own = valuesIn(text);
  const carried = [...valuesIn(effective)].filter(
    ([key, value]) => value !== defaultOf(key) && (!own.has(key) || own.get(key) === defaultOf(key)),
  );
  if (carried.length === 0) return text;
  const lines = carried.map(([key, value]) => `${key} = ${value}`);
  return appendLines(text, ['', `# Carried over from ${from}. The last line for a key counts.`, ...lines]);
}

function planTuning(project: Project, source: string): Step[] {
  // A tuning.conf at the root may be some other program's.
  const isOurs = (file: string): boolean =>
    [...valuesIn(project.readText(file) ?? '').keys()].some((key) => TUNING_KEYS.includes(key) || /^rule\./.test(key));
  const fallback = TUNING_FILES.slice(1).find(
    (file) => project.exists(file) && (file !== 'tuning.conf' || isOurs(file)),
  );
  if (!fallback) return creating(project, TUNING, () => withCommitStyle(starterText(source, 'tuning.conf'), project));
  const effective = readOrRefuse(project, fallback);
  if (!project.exists(TUNING)) return fallback === 'tuning.conf' ? [] : creating(project, TUNING, () => effective);
  const isLeavingCuite = project.exists(FRAMEWORK) && !installedVersion(project);
  if (!isLeavingCuite) return [];
  const summary = `carry the values of ${fallback} over to ${TUNING}`;
  return editing(project, TUNING, summary, (text) => withCarriedValues(text, fallback, effective));
}

export function planStarters(project: Project, source: string): Step[] {
  const from = (name: string) => (): string => starterText(source, name);
  const hasMemory = entryAt(`${project.root}/.claude/CLAUDE.md`) !== undefined;
  return [
    ...creating(project, DOMAINS, from('domains.md')),
    ...creating(project, DOMAIN_MAP, from('domain-map.conf')),
    ...planTuning(project, source),
    ...creating(project, AGENT_REGISTRY, () => withAgents('', project, source)),
    ...(hasMemory ? [] : creating(project, MEMORY, from(MEMORY_STARTER))),
  ];
}
