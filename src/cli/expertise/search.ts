// `cuite expertise search`: the best passages across all domains and instruction files.

import { oneLine, quote } from '../../core/text/quote.ts';
import { openCodebase } from '../../expertise/check/codebase.ts';
import { describeStale } from '../../expertise/check/notes.ts';
import { INSTRUCTIONS, validateExperts, validateInstructions } from '../../expertise/check/validate.ts';
import { instructionFilesAmong } from '../../expertise/instructions/find.ts';
import { findExperts } from '../../expertise/read/find.ts';
import { openHistory } from '../../expertise/read/git.ts';
import { type Hit, search as searchExperts } from '../../expertise/read/search.ts';
import { CliError, EXIT, paint } from '../../framework/terminal.ts';
import type { Project } from '../../project/project.ts';
import { example, type Verb } from '../verb.ts';
import { printJson, warnOfProblems } from './experts.ts';

function bestPassages(project: Project, query: string, limit: number): Hit[] {
  const experts = findExperts(project);
  const files = instructionFilesAmong(project, openCodebase(project, openHistory(project)).files());
  const hits = searchExperts(project, [...experts, { domain: INSTRUCTIONS, files }], query).slice(0, limit);
  const isHit = (file: string): boolean => hits.some((hit) => hit.file === file);
  const checked = [
    ...validateExperts(
      project,
      experts.map((expert) => ({ ...expert, files: expert.files.filter(isHit) })),
    ),
    ...validateInstructions(project, files.filter(isHit)),
  ];
  return hits.map((hit) => ({
    ...hit,
    stale: checked
      .flatMap(({ file, drift }) => (file === hit.file ? describeStale(drift) : []))
      .flatMap(({ line, text }) => (hit.span[0] <= line && line <= hit.span[1] ? text : [])),
  }));
}

export const search: Verb = (parent, cli) => {
  parent
    .command('search')
    .description('Search all tips, expertise and instruction files, best match first')
    .argument('<words...>')
    .option('-n, --limit <count>', 'how many passages', '10')
    .option('--json', 'print a JSON array')
    .addHelpText('after', example('cuite expertise search refund rounding'))
    .action((words: string[], { limit, json }: { limit: string; json?: boolean }) => {
      if (!/^[1-9]\d*$/.test(limit)) throw new CliError(`--limit takes a count, not ${quote(limit)}.`, EXIT.usage);
      const query = words.join(' ');
      const hits = bestPassages(cli.project(), query, Number(limit));
      const passages = hits.map(
        ({ domain, file, line, section, text, stale = [] }) =>
          `${paint.bold(oneLine(domain))}  ${oneLine(file)}:${line}  ${paint.dim(oneLine(section, 80))}\n  ${oneLine(text, 240)}${stale.map((mark) => ` [STALE: ${mark}]`).join('')}`,
      );
      if (json) printJson(cli, hits);
      else cli.print(passages.join('\n') || `No expertise mentions ${quote(query)}.`);
      warnOfProblems(cli);
    });
};
