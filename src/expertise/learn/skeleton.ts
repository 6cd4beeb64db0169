// The first tips and expertise of a new domain, in CUITE's dialect.

import { oneLine } from '../../core/text/quote.ts';
import type { Domain } from '../../project/config/domains.ts';
import { dayOf, listField, yamlString } from '../read/yaml-text.ts';

/** `instructions` are the team's own files about the domain. */
export type Seed = Omit<Domain, 'line'> & { readonly instructions?: readonly string[] };

const commandsOf = ({ build, test }: Seed): [label: string, command: string][] =>
  Object.entries({ build, test }).filter(([, command]) => command !== '');

const section = (key: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [`${key}:`, ...lines.map((line) => `  ${line}`)] : [`${key}: {}`];

export function expertiseSkeleton(seed: Seed, now: Date): string {
  const description = seed.description || `The ${seed.name} domain`;
  return [
    `domain: ${yamlString(seed.name)}`,
    'version: "1.0"',
    `last_updated: ${dayOf(now)}`,
    `description: ${yamlString(description)}`,
    ...(seed.language ? [`language: ${yamlString(seed.language)}`] : []),
    ...listField('keywords', seed.keywords),
    ...listField('instructions', seed.instructions ?? []),
    '',
    `overview: ${yamlString(description)}`,
    '',
    ...section('key_paths', listField('source', seed.paths)),
    '',
    ...section(
      'build_commands',
      commandsOf(seed).map(([label, command]) => `${label}: ${yamlString(command)}`),
    ),
    '',
    'coding_standards: []',
    '',
    'critical_patterns: {}',
    '',
    'known_issues: []',
    '',
    'learnings: []',
    '',
  ].join('\n');
}

export function tipsSkeleton(seed: Seed): string {
  const code = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
  const part = (heading: string, items: readonly string[]): string =>
    [`## ${heading}\n`, ...items.map((item) => `- ${oneLine(item, 2000)}`)].join('\n').trimEnd();
  const commands = commandsOf(seed).map(
    ([label, command]) => `${label === 'build' ? 'Build' : 'Test'}: ${code(command)}`,
  );
  const parts = [part('Build & Test', commands), part('Key Paths', seed.paths.map(code)), part('Gotchas', [])];
  return `# Tips for ${oneLine(seed.name)}\n\n${parts.join('\n\n')}\n`;
}
