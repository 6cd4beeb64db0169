// The tools of the MCP server, each one a verb.
import { oneLine } from '../../core/text/quote.ts';
import { findExperts } from '../../expertise/read/find.ts';
import { RULE_TYPES } from '../../expertise/rules/rule.ts';
import type { Cli } from '../../framework/terminal.ts';
import { learn } from '../expertise/learn.ts';
import { search } from '../expertise/search.ts';
import { show } from '../expertise/show.ts';
import { validate } from '../expertise/validate.ts';
import { runVerb } from './run-verb.ts';

type Sdk = typeof import('./sdk.vendor.ts');

const MOST_NAMED = 40;
const READS = { readOnlyHint: true, openWorldHint: false };

function instructionsFor(cli: Cli): string {
  const names = findExperts(cli.project())
    .slice(0, MOST_NAMED)
    .map(({ domain }) => oneLine(domain, 40));
  const known = names.length > 0 ? `Its domains: ${names.join(', ')}.` : 'It has no domain yet.';
  return `This project's expertise: what its code cannot tell. ${known} Search it before you change code that is new to you, and record what would have saved you time.`;
}

export function serverFor(
  { McpServer, array, boolean, object, oneOf, string }: Sdk,
  cli: Cli,
): InstanceType<Sdk['McpServer']> {
  const server = new McpServer({ name: 'cuite', version: CUITE_VERSION }, { instructions: instructionsFor(cli) });
  const domain = string().describe('The name of a domain, such as billing');
  server.registerTool(
    'search',
    {
      description:
        "Search every domain's tips and expertise, and the project's instruction files. Gives the best passages, each with its file and line. What the code no longer bears out is marked STALE.",
      inputSchema: object({ query: string().describe('A few words, or the name of a file or a function') }),
      annotations: READS,
    },
    ({ query }) => runVerb(cli, search, [query]),
  );
  server.registerTool(
    'show',
    {
      description: "Read all of a domain's tips and expertise. What the code no longer bears out is marked STALE.",
      inputSchema: object({ domain }),
      annotations: READS,
    },
    (input) => runVerb(cli, show, [input.domain]),
  );
  server.registerTool(
    'learn',
    {
      description:
        "Append one dated insight to a domain's expertise, for every later agent. A duplicate, a secret, an instruction, advice to do what the policy stops or a file that does not exist is refused.",
      inputSchema: object({
        domain,
        insight: string().describe('One thing that the code does not tell, in a sentence or two'),
        files: array(string()).optional().describe('Files that show it, from the project root; path:line is fine'),
        context: string().optional().describe('The ticket or the task that it came from'),
        source: string().optional().describe('Who or what says so'),
        confidence: oneOf(['high', 'medium', 'low']).optional(),
        issue: boolean().optional().describe('File it as a known issue'),
        replace: string().optional().describe('Words of the one entry that it replaces'),
        rule: object({
          type: oneOf(RULE_TYPES),
          target: string().optional().describe('A file, folder or glob; the first of the files if left out'),
          expect: string().optional().describe('The pattern, import or signature that must be there'),
          absent: boolean().optional().describe('The rule holds while it is not there'),
        })
          .optional()
          .describe('A check that holds now, and marks the insight stale once it fails'),
      }),
      annotations: { destructiveHint: false, idempotentHint: true, openWorldHint: false },
    },
    ({ rule: { type, ...rule } = {}, domain: name, insight, files, ...more }) =>
      runVerb(cli, learn, [name, insight], { file: files, rule: type, ...rule, ...more }),
  );
  server.registerTool(
    'validate',
    {
      description: 'Check expertise against the code: syntax, age, size, validation rules, and stale paths and names.',
      inputSchema: object({
        domain: domain.optional().describe('Every domain if left out'),
        instructions: boolean().optional().describe('Also check CLAUDE.md, AGENTS.md, rules and skills'),
      }),
      annotations: READS,
    },
    (input) => runVerb(cli, validate, input.domain ? [input.domain] : [], { instructions: input.instructions }),
  );
  return server;
}
