// Opens a session with a short summary of the project, and with what an agent must know whatever CLAUDE.md says.

import { BLOCK_LIST, FRAMEWORK } from '../../core/layout.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { EXPERTISE_FOLDERS, findExperts } from '../../expertise/read/find.ts';
import type { Project } from '../../project/project.ts';
import type { Module } from '../module.ts';
import { SESSION_RULE } from './rules.ts';

const linesOf = (text: string | undefined): string[] => text?.split('\n').filter(Boolean) ?? [];

function listed(title: string, items: readonly string[], most: number, separator = ', '): string[] {
  if (items.length === 0) return [];
  const more = items.length > most ? [`and ${items.length - most} more`] : [];
  return [`${title}:${separator.replace(/^[,;]/, '')}${[...items.slice(0, most), ...more].join(separator)}`];
}

function domainNames(project: Project): string[] {
  const names = [...project.domains().map(({ name }) => name), ...findExperts(project).map(({ domain }) => domain)];
  return [...new Set(names.map((name) => oneLine(name.toLowerCase(), 40)))];
}

function commandNames({ machine, root }: Project): string[] {
  const files = machine.files.list(`${root}/.claude/commands`).filter((name) => name.endsWith('.md'));
  return files.map((name) => `/${oneLine(name.slice(0, -'.md'.length), 40)}`);
}

function uncommittedExpertise(project: Project): string[] {
  const folders = EXPERTISE_FOLDERS.filter((folder) => project.exists(folder));
  if (folders.length === 0) return [];
  const files = linesOf(
    project.git(['status', '--porcelain', '--untracked-files=all', '--ignore-submodules=all', '--', ...folders]),
  );
  return files
    .filter((line) => /(\.ya?ml|tips\.md)"?$/.test(line))
    .map((line) => quote(line.slice(3).replaceAll('"', '')));
}

const ON_DENIALS = 'If cuite stops a call, do what its message says. Never work round a denial by another route.';

const onLearning = (hasDomains: boolean): string =>
  hasDomains
    ? "When you find out something that the code cannot tell, record it: cuite learn <domain> '<insight>' --file <path>"
    : 'Once the user has added a domain (/cuite-init), cuite learn records what the code cannot tell.';

export const sessionContext: Module = async (_event, { project }) => {
  const tuning = [...project.policy.tuning().values].map(
    ([key, value]) => `${oneLine(key, 50)} = ${oneLine(value, 80)}`,
  );
  const commits = project.repository
    ? linesOf(project.git(['log', '-5', '--no-show-signature', '--format=%h %s']))
    : [];
  // The reasons stay out: whoever served a page may have shaped them.
  const blocked = project.policy
    .blockList()
    .toReversed()
    .slice(0, 10)
    .map(({ written }) => quote(written, 80));
  const domains = domainNames(project);
  const upkeep = domains.length > 0 ? (await import('./upkeep.ts')).upkeepOf(project) : undefined;
  const sections = [
    ...listed('Domains', domains, 40),
    ...listed('Commands', commandNames(project), 30),
    ...listed('Tuning', tuning, 25, '; '),
    ...listed(
      'Recent commits',
      commits.map((line) => `${line.split(' ', 1)[0]} ${quote(maskSecrets(line.replace(/^\S+/, '')), 100)}`),
      5,
      '\n  ',
    ),
    ...listed('Uncommitted expertise', uncommittedExpertise(project), 10),
    ...listed(
      `Block list to review (${project.policy.blockList().length} in ${BLOCK_LIST}, newest first)`,
      blocked,
      10,
    ),
  ];
  const hasCli = project.exists(`${FRAMEWORK}/bin/cuite`);
  if (sections.length === 0 && !hasCli) return {};
  // Only the Bash tool gets the CLI on its PATH.
  const inPowerShell =
    project.machine.platform === 'win32' ? ` In PowerShell, "cuite" means "node ${FRAMEWORK}/bin/cuite".` : '';
  const reason = [
    `cuite guards this project.${hasCli ? ` Its CLI is ${FRAMEWORK}/bin/cuite.${inPowerShell}` : ''}`,
    ...sections,
    ...(upkeep?.lines ?? []),
    onLearning(domains.length > 0),
    ON_DENIALS,
  ].join('\n');
  return { findings: [{ rule: SESSION_RULE.id, verdict: SESSION_RULE.verdict, reason }], changes: upkeep?.changes };
};
