// `cuite expertise list`: one row for each file.

import { oneLine } from '../../core/text/quote.ts';
import { agesOf } from '../../expertise/check/age.ts';
import { dialectOf } from '../../expertise/check/dialect.ts';
import { findExperts, isTips } from '../../expertise/read/find.ts';
import { openHistory } from '../../expertise/read/git.ts';
import { outlineOf } from '../../expertise/read/outline.ts';
import { countLearnings } from '../../expertise/read/sections.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';
import { NO_EXPERTS, printJson, warnOfProblems } from './experts.ts';

export const list: Verb = (parent, cli) => {
  parent
    .command('list')
    .description('List the experts and their files')
    .option('--json', 'print a JSON array')
    .addHelpText('after', example('cuite expertise list'))
    .action(({ json }: { json?: boolean }) => {
      const project = cli.project();
      const experts = findExperts(project);
      const ages = agesOf(
        project,
        openHistory(project),
        experts.flatMap(({ files }) => files),
      );
      const entries = experts.flatMap(({ domain, files }) =>
        files.map((file) => {
          const outline = outlineOf(file, project.readText(file) ?? '');
          const learnings = isTips(file) ? 0 : countLearnings(outline);
          return {
            domain,
            dialect: dialectOf(file, outline),
            lines: outline.lines.length,
            learnings,
            ageDays: ages.get(file)?.days,
            file,
          };
        }),
      );
      const rows = entries.map((entry) => Object.values(entry).map((cell) => oneLine(String(cell))));
      if (json) printJson(cli, entries);
      else
        cli.print(
          rows.length > 0
            ? tabulate([['DOMAIN', 'DIALECT', 'LINES', 'LEARNINGS', 'AGE (DAYS)', 'FILE'], ...rows])
            : NO_EXPERTS,
        );
      warnOfProblems(cli);
    });
};
