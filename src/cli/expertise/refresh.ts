// `cuite expertise refresh`: archives a domain's expertise and starts it again.

import { copyFileSync } from 'node:fs';
import { CACHE, fileNameFor } from '../../core/layout.ts';
import { appendLines } from '../../core/text/lines.ts';
import { quote } from '../../core/text/quote.ts';
import { describeStale } from '../../expertise/check/notes.ts';
import { counted, type Validation, validateExperts } from '../../expertise/check/validate.ts';
import { doubtfulIn, refreshed } from '../../expertise/learn/refresh.ts';
import { seedFor } from '../../expertise/learn/seed.ts';
import { expertiseSkeleton } from '../../expertise/learn/skeleton.ts';
import { expertiseFileOf } from '../../expertise/read/find.ts';
import { pathsOf, profilesOf } from '../../expertise/read/profiles.ts';
import { listField } from '../../expertise/read/yaml-text.ts';
import { CliError } from '../../framework/terminal.ts';
import { example, type Verb } from '../verb.ts';
import { expertNamed, save, warnOfProblems } from './experts.ts';
import { listing } from './listing.ts';

const ARCHIVE = `${CACHE}/expertise-archive`;

export const refresh: Verb = (parent, cli) => {
  parent
    .command('refresh')
    .description(
      "Archive a domain's expertise and rebuild its skeleton, keeping gotchas, rules, learnings and open issues",
    )
    .argument('<domain>')
    .addHelpText('after', example('cuite expertise refresh billing'))
    .action((name: string) => {
      const project = cli.project();
      const expert = expertNamed(cli, name);
      const file = expertiseFileOf(project, expert);
      if (!file) throw new CliError(`The domain ${quote(expert.domain)} has only tips. Use cuite expertise create.`);
      // The paths that it lists may be all that brings the domain at a first touch.
      const profile = profilesOf(project).profiles.find(({ domain }) => domain === expert.domain);
      const named = profile?.patterns.length === 0 ? pathsOf(project, profile) : [];
      const validated = (): Validation | undefined => validateExperts(project, [{ ...expert, files: [file] }])[0];
      const before = validated();
      const now = cli.machine.now();
      const archive = `${ARCHIVE}/${fileNameFor(expert.domain)}-${now.toISOString().replace(/[-:.]/g, '')}.yaml`;
      // Saving the empty file first makes its folder and refuses a link out of the project.
      save(cli, { kind: 'write', file: archive, text: '' });
      const update = (text: string): string => {
        copyFileSync(`${project.root}/${file}`, `${project.root}/${archive}`);
        const seed = seedFor(project, expert.domain, text);
        const fresh = refreshed(
          text,
          expertiseSkeleton({ ...seed, paths: seed.paths.length > 0 ? seed.paths : named }, now),
        );
        // A name is checked against the files that the expertise names, and the section that named its file may be gone.
        const homes = before?.drift.staleSymbols.flatMap(({ name, file }) => (fresh.includes(name) ? file : [])) ?? [];
        return homes.length > 0 ? appendLines(fresh, ['', ...listField('checked_files', [...new Set(homes)])]) : fresh;
      };
      save(cli, { kind: 'update', file, update });
      cli.print(
        `Archived ${file} as ${archive}\nRebuilt it, keeping its overview, gotchas, rules, learnings and open issues.`,
      );
      const [doubtful, drift] = [doubtfulIn(before?.text ?? '').length, validated()?.drift];
      if (doubtful > 0) cli.print(`Dropped ${counted(doubtful, 'learning')} of low confidence.`);
      const stale = drift ? describeStale(drift).map(({ line, text }) => `line ${line}: ${text}`) : [];
      for (const line of listing('Still stale', stale)) cli.print(line);
      warnOfProblems(cli);
    });
};
