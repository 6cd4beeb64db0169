// `cuite undo`: lists the copies of uncommitted work, and restores one.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { VARIABLES } from '../../core/layout.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { confirmed } from '../../framework/install/step.ts';
import { type Cli, CliError, EXIT, paint } from '../../framework/terminal.ts';
import { parentOf } from '../../machine/paths.ts';
import { openProject, type Project } from '../../project/project.ts';
import { type Plan, planUndo, type Refusal } from '../../undo/restore/plan.ts';
import { restore } from '../../undo/restore/restore.ts';
import { type Copy, copiesFolder, readCopy, type Stored, storedIn } from '../../undo/store/record.ts';
import { counted, describeSkipped, listOf, shownPath } from '../../undo/wording.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';

interface UndoFlags {
  readonly list?: boolean;
  readonly json?: boolean;
  readonly prompt?: boolean;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

const MOST_SHOWN = 50;

const shortTime = ({ time }: Copy): string => time.slice(0, 19).replace('T', ' ');
const whatOf = ({ kind, label }: Copy): string => (kind === 'prompt' ? `prompt: ${label}` : label);
const storedFor = (cli: Cli): Stored[] => storedIn(cli.machine, copiesFolder(cli.project()));

function list(cli: Cli, { json, prompt }: UndoFlags): void {
  const project = cli.project();
  const copies = storedFor(cli).flatMap((stored) => {
    if (prompt && stored.kind !== 'prompt') return [];
    const copy = readCopy(cli.machine, stored);
    if (!copy) cli.warn(`Skipped the damaged copy ${stored.file}.`);
    return copy ?? [];
  });
  const entryOf = ({ id, time, kind, label, root, files, skipped }: Copy): object => ({
    id,
    time,
    kind,
    command: label,
    root,
    files: files.map(({ path }) => shownPath(project, path)),
    bytes: files.reduce((sum, { size }) => sum + size, 0),
    skipped: skipped.map(({ path, size, cause }) => ({ path: shownPath(project, path), size, cause })),
  });
  const rowOf = (copy: Copy): string[] => {
    const files =
      listOf(
        project,
        copy.files.map(({ path }) => path),
      ) || 'none';
    const skipped = copy.skipped.length > 0 ? `; ${copy.skipped.length} skipped` : '';
    return [copy.id, shortTime(copy), oneLine(whatOf(copy), 50), `${files}${skipped}`];
  };
  if (json) cli.print(JSON.stringify(copies.map(entryOf)));
  else if (copies.length === 0) cli.print('No copies are kept for this project.');
  else cli.print(tabulate([['ID', 'TIME (UTC)', 'BEFORE', 'FILES'], ...copies.map(rowOf)]));
}

function opened(cli: Cli, stored: Stored): Copy {
  const copy = readCopy(cli.machine, stored);
  if (!copy)
    throw new CliError(`The copy ${stored.id} is damaged: ${stored.file}. "cuite undo --list" shows the others.`);
  return copy;
}

function chosen(cli: Cli, id: string | undefined, { prompt }: UndoFlags): Copy {
  const all = storedFor(cli);
  const project = cli.project();
  if (id !== undefined) {
    const named = all.find((stored) => stored.id === id.trim().toLowerCase());
    if (!named)
      throw new CliError(`No copy has the id ${quote(id, 40)}. "cuite undo --list" shows those that are kept.`);
    return opened(cli, named);
  }
  // Agents in other worktrees have their checkpoints in the same list.
  const newest = all.find((stored) =>
    prompt ? stored.kind === 'prompt' && opened(cli, stored).root === project.root : stored.kind !== 'prompt',
  );
  if (newest) return opened(cli, newest);
  const advice = all.some(({ kind }) => kind === 'prompt')
    ? ' "cuite undo --prompt" goes back to the last prompt.'
    : '';
  throw new CliError(
    prompt ? 'No checkpoint is kept for this working tree.' : `No command has needed a copy in this project.${advice}`,
  );
}

function refuse(cli: Cli, refusals: readonly Refusal[]): void {
  for (const { path, cause } of refusals.slice(0, MOST_SHOWN))
    cli.warn(`${paint.red('cannot restore')} ${quote(shownPath(cli.project(), path), 300)}: ${cause}`);
  if (refusals.length > MOST_SHOWN) cli.warn(`… nor ${refusals.length - MOST_SHOWN} more.`);
  if (refusals.length > 0) cli.exitCode = EXIT.failed;
}

function show(cli: Cli, copy: Copy, plan: Plan, most: number): void {
  const project = cli.project();
  const row = (act: string, path: string): string[] => [act, oneLine(shownPath(project, path), 300)];
  const rows = [
    ...plan.overwrites.map(({ path }) => row(paint.yellow('overwrite'), path)),
    ...plan.creates.map(({ path }) => row(paint.green('create'), path)),
    ...plan.folders.map((path) => row(paint.green('create'), `${path}/`)),
  ];
  cli.print(`Copy ${copy.id}, kept ${shortTime(copy)} UTC before ${oneLine(whatOf(copy))}`);
  if (rows.length > 0) cli.print(tabulate(rows.slice(0, most), '  '));
  if (rows.length > most) cli.print(`  … and ${rows.length - most} more; --dry-run lists all.`);
  for (const note of plan.notes) cli.print(note);
  if (copy.skipped.length > 0) cli.print(`The copy leaves out ${describeSkipped(project, copy.skipped)}.`);
  for (const command of copy.restoreCommands) cli.print(`To get the commits back, run: ${oneLine(command, 400)}`);
  refuse(cli, plan.refusals);
}

async function undoCopy(cli: Cli, copy: Copy, flags: UndoFlags, staging: string): Promise<void> {
  const plan = planUndo(cli.project(), copy, staging, cli.isInteractive && !flags.yes);
  show(cli, copy, plan, flags.dryRun ? Number.POSITIVE_INFINITY : MOST_SHOWN);
  if (plan.creates.length + plan.overwrites.length + plan.folders.length === 0) {
    if (plan.refusals.length === 0)
      cli.print('No file differs from this copy. "cuite undo --list" shows the older ones.');
    return;
  }
  if (flags.dryRun) return cli.print('Nothing was changed.');
  if (!flags.yes && !cli.isInteractive) throw new CliError('No terminal to ask on. Add --yes to restore.', EXIT.usage);
  if (!flags.yes && !(await confirmed('Restore these files?'))) throw new CliError('Nothing was changed.');
  const { count, refusals, undoId } = restore(cli.project(), copy, plan);
  refuse(cli, refusals);
  cli.print(
    `Restored ${counted(count, 'file')}.${undoId ? ` What was overwritten is kept: cuite undo ${undoId}` : ''}`,
  );
}

/** Without a repository nothing marks the project's top, so from a subfolder it is found by its copies. */
function projectAround(cli: Cli, folder = cli.project().root): Project {
  if (cli.project().repository || parentOf(folder) === folder) return cli.project();
  const project = openProject(
    { ...cli.machine, env: { ...cli.machine.env, [VARIABLES.start]: undefined } },
    folder,
    cli.project().clients,
  );
  return storedIn(cli.machine, copiesFolder(project)).length > 0 ? project : projectAround(cli, parentOf(folder));
}

export const undo: Verb = (parent, cli) => {
  parent
    .command('undo')
    .description('Restore uncommitted work from the copy kept before a command or a prompt')
    .argument('[id]', "a copy from --list; the newest command's if left out")
    .option('--prompt', "take the newest prompt's checkpoint")
    .option('--dry-run', 'only show what would change')
    .option('-y, --yes', 'ask nothing')
    .option('--list', 'list the copies, newest first')
    .option('--json', 'with --list, print JSON')
    .addHelpText('after', example('cuite undo', 'cuite undo --prompt --dry-run', 'cuite undo --list'))
    .action(async (id: string | undefined, flags: UndoFlags) => {
      if (id !== undefined && (flags.list || flags.prompt))
        throw new CliError(`Give either an id or --${flags.list ? 'list' : 'prompt'}, not both.`, EXIT.usage);
      if (flags.json && !flags.list) throw new CliError('--json goes with --list.', EXIT.usage);
      const project = projectAround(cli);
      Object.assign(cli, { project: () => project });
      if (flags.list) return list(cli, flags);
      const copy = chosen(cli, id, flags);
      const staging = mkdtempSync(`${tmpdir()}/cuite-undo-`);
      try {
        await undoCopy(cli, copy, flags, staging);
      } finally {
        rmSync(staging, { recursive: true, force: true });
      }
    });
};
