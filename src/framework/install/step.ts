// Work is planned as steps first, so that it can be checked and shown before anything changes.

import { cpSync, mkdirSync } from 'node:fs';
import { STATE } from '../../core/layout.ts';
import { oneLine } from '../../core/text/quote.ts';
import { parentOf } from '../../machine/paths.ts';
import { checkNotLink } from '../../project/committed-links.ts';
import type { Project } from '../../project/project.ts';
import { applyChange } from '../../project/state/apply-change.ts';
import { type Cli, CliError, paint } from '../terminal.ts';
import { uses } from '../tools/in-use.ts';
import { inProjectStyle } from '../tools/json-layout.ts';
import { checkWritable, entryAt } from './disk.ts';

export interface Step {
  /** In the imperative, as it is shown before and after. */
  readonly summary: string;
  /** Project-relative: what it writes or removes. */
  readonly files: readonly string[];
  /** Project-relative: what is backed up before any step runs. */
  readonly replaces?: readonly string[];
  apply(): void;
}

export const listed = (names: readonly string[]): string =>
  names
    .slice(0, names.length > 4 ? 2 : 4)
    .map((name) => oneLine(name))
    .join(', ') + (names.length > 4 ? ` and ${names.length - 2} more` : '');

const NO_YAML_LINT = '# eslint-disable yaml/plain-scalar, yaml/quotes';
const NO_MARKDOWN_LINT = '<!-- markdownlint-disable-file -->';

function forProjectTools(project: Project, file: string, text: string): string {
  if (file.endsWith('.yaml') && uses(project, 'antfu')) return `${NO_YAML_LINT}\n${text}`;
  const isLinted = file.endsWith('.md') && !text.includes('markdownlint-') && uses(project, 'markdownlint');
  return isLinted ? `${text}\n${NO_MARKDOWN_LINT}\n` : inProjectStyle(project, file, () => text)('');
}

/** Writes a file that is absent. A link counts as present, even a broken one. */
export function creating(project: Project, file: string, text: () => string): Step[] {
  if (entryAt(`${project.root}/${file}`)) return [];
  const content = forProjectTools(project, file, text());
  const apply = (): boolean => applyChange(project, { kind: 'update', file, update: (found) => found || content });
  return [{ summary: `create ${file}`, files: [file], apply }];
}

/** Edits a user's file, in its own encoding. The edit is tried now, so that its faults come before any change. */
export function editing(project: Project, file: string, summary: string, edit: (text: string) => string): Step[] {
  const { root, paths } = project;
  const update = inProjectStyle(project, file, edit);
  const text = readOrRefuse(project, file);
  if (update(text) === text) return [];
  checkNotLink(project, file, text);
  const real = paths.relative(root, paths.real(root, file));
  if (real === undefined) throw new CliError(`${file} cannot be written: a symbolic link leads out of the project.`);
  return [{ summary, files: [real], apply: () => applyChange(project, { kind: 'update', file, update }) }];
}

export function readOrRefuse(project: Project, file: string): string {
  const text = project.readText(file);
  const problem = text === undefined ? project.problems.findLast((found) => found.file === file) : undefined;
  if (problem) throw new CliError(`${file} ${problem.message}`);
  return text ?? '';
}

/** Few linters read a nested .gitignore, so the copies are kept from them as the framework is. */
function backUp({ project: open, framework }: Cli, files: readonly string[]): string {
  const project = open();
  const folder = `${STATE}/backups/${project.machine.now().toISOString().replaceAll(':', '-')}`;
  applyChange(project, { kind: 'write', file: `${folder}/FILES.txt`, text: `${files.join('\n')}\n` });
  for (const name of ['.prettierrc.json', '.markdownlint.json']) {
    const text = project.readText(`${framework}/${name}`);
    if (text)
      applyChange(project, { kind: 'write', file: `${STATE}/${name}`, text: forProjectTools(project, name, text) });
  }
  for (const file of files) {
    const copy = `${project.root}/${folder}/${file.replace(/^\.claude\//, '').replace(/^cuite\/lib\/.*\.js$/, '$&.bak')}`;
    mkdirSync(parentOf(copy), { recursive: true });
    cpSync(`${project.root}/${file}`, copy, { recursive: true, verbatimSymlinks: true });
  }
  return folder;
}

export async function confirmed(message: string, initialValue = true): Promise<boolean> {
  return (await (await import('@clack/prompts')).confirm({ message, initialValue })) === true;
}

/** With a `question`, a person at a terminal sees the steps first and may decline. `prepare` runs after a yes. */
export async function carryOut(
  cli: Cli,
  steps: readonly Step[],
  question?: string,
  prepare?: () => void,
): Promise<void> {
  if (question && cli.isInteractive && steps.length > 0) {
    cli.print(steps.map(({ summary }) => `  ${summary}`).join('\n'));
    if (!(await confirmed(question))) throw new CliError('Nothing was changed.');
  }
  prepare?.();
  for (const step of steps) {
    step.apply();
    cli.print(`${paint.green('✓')} ${step.summary}`);
  }
}

/** For steps in the project, which are checked and backed up first. */
export async function runSteps(cli: Cli, steps: readonly Step[], question?: string): Promise<void> {
  if (steps.length === 0) return;
  const project = cli.project();
  const touched = [`${STATE}/tmp`, ...steps.flatMap(({ files }) => files)];
  // A link to a folder, checked out as a file, is in the way only until its step removes it.
  const going = touched.filter((file) => entryAt(`${project.root}/${file}`)?.isFile());
  for (const file of touched) if (!going.some((one) => file.startsWith(`${one}/`))) checkWritable(project, file);
  await carryOut(cli, steps, question, () => {
    const replaced = steps
      .flatMap(({ replaces }) => replaces ?? [])
      .filter((file) => entryAt(`${project.root}/${file}`));
    if (replaced.length > 0) cli.print(`${paint.green('✓')} back up what is replaced to ${backUp(cli, replaced)}`);
  });
}
