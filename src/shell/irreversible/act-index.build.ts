// Validates patterns/irreversible/ and indexes it by program. The build runs this file and ships only its result.
import type { ActIndex, ActPattern } from './act-index.ts';
import { SERVICES, WRITTEN } from './written.ts';

const programsIn = (patterns: readonly string[]): string[] =>
  patterns.flatMap((pattern) => pattern.split(' ')[0]?.toLowerCase().split('|') ?? []);

const entries: ActPattern[] = WRITTEN.map(({ stops, passes, ...entry }) => entry);
const positions = new Map<string, Set<number>>();
for (const [position, { run }] of entries.entries()) {
  for (const program of programsIn(run)) positions.set(program, (positions.get(program) ?? new Set()).add(position));
}

const { programs, stops, passes, ...services } = SERVICES;

export default {
  index: [...positions].map(([program, found]) => ` ${program}:${[...found].join()}`).join(''),
  entries: entries.map((entry) => JSON.stringify(entry)).join('\n'),
  servicePrograms: programs.replaceAll('|', ' '),
  services: JSON.stringify(services),
} satisfies ActIndex;
