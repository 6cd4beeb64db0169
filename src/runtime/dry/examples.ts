// Runs the examples that rules carry.

import type { Event } from '../../core/event.ts';
import { SETTINGS } from '../../core/layout.ts';
import type { RuleInfo } from '../../core/rule-info.ts';
import { quote } from '../../core/text/quote.ts';
import type { Machine } from '../../machine/machine.ts';
import { memoryMachine } from '../../machine/memory.ts';
import { fetchedPage, shellCommand, trySample } from './samples.ts';

/** Built-in examples run here, so that a project's own allowlist and tuning do not change them. */
export const exampleMachine = (files: Readonly<Record<string, string>> = {}): Machine =>
  memoryMachine({
    files: { [SETTINGS]: JSON.stringify({ permissions: { allow: ['WebFetch(domain:github.com)'] } }), ...files },
  });

/** Gives a sentence for each example that does not behave as its rule says. */
export async function checkExamples(rule: RuleInfo, machine: Machine, cwd: string): Promise<string[]> {
  const eventFor = (text: string): Event =>
    rule.examplesAre === 'pages' ? fetchedPage(text, cwd) : shellCommand(text, cwd);
  const faults: string[] = [];
  for (const [examples, shouldFire] of [
    [rule.stops, true],
    [rule.passes, false],
  ] as const) {
    for (const example of examples ?? []) {
      const { findings } = await trySample(eventFor(example), machine);
      if (findings.some((finding) => finding.rule === rule.id) === shouldFire) continue;
      faults.push(`${rule.id} should ${shouldFire ? 'stop' : 'pass'} ${quote(example)}`);
    }
  }
  return faults;
}
