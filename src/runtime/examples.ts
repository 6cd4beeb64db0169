// Runs the examples that rules carry.
import type { RuleInfo } from '../modules/module.ts';
import type { Host } from '../project/host.ts';
import { SETTINGS } from '../project/layout.ts';
import { memoryHost } from '../project/memory-host.ts';
import type { Event } from '../protocol/event.ts';
import { quote } from '../protocol/quote.ts';
import { fetchedPage, shellCommand } from '../protocol/samples.ts';
import { judge } from './judge.ts';

/** Built-in examples run here, so that a project's own allowlist and tuning do not change them. */
export const exampleHost = (files: Readonly<Record<string, string>> = {}): Host =>
  memoryHost({
    files: { [SETTINGS]: JSON.stringify({ permissions: { allow: ['WebFetch(domain:github.com)'] } }), ...files },
  });

/** Gives a sentence for each example that does not behave as its rule says. */
export async function checkExamples(rule: RuleInfo, host: Host, cwd: string): Promise<string[]> {
  const eventFor = (text: string): Event =>
    rule.examplesAre === 'pages' ? fetchedPage(text, cwd) : shellCommand(text, cwd);
  const faults: string[] = [];
  for (const [examples, shouldFire] of [
    [rule.stops, true],
    [rule.passes, false],
  ] as const) {
    for (const example of examples ?? []) {
      const { findings } = await judge(eventFor(example), { ...host, http: undefined });
      if (findings.some((finding) => finding.rule === rule.id) === shouldFire) continue;
      faults.push(`${rule.id} should ${shouldFire ? 'stop' : 'pass'} ${quote(example)}`);
    }
  }
  return faults;
}
