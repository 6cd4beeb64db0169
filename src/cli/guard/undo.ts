// `cuite undo`: lists the copies of uncommitted work, and restores one.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { VARIABLES } from '../../core/layout.ts';
import { oneLine, quote } from '../../core/text/quote.ts';
import { confirmed } from '../../framework/install/step.ts';
import { type Cli, CliError, EXIT, paint } from '../../framework/terminal.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { openProject, type Project } from '../../project/project.ts';
import { liveSessions, writersIn } from '../../undo/loss/sessions.ts';
import { checkpointsMeant, deletedAt, newestAnnounced, versionsOf } from '../../undo/restore/choose.ts';
import { changesNothing, type Plan, planUndo, type Refusal, type UndoScope } from '../../undo/restore/plan.ts';
import { restore } from '../../undo/restore/restore.ts';
import { neverRan, type Shelved, shelfOf } from '../../undo/restore/shelf.ts';
import { isOnDisk } from '../../undo/running/look.ts';
import { markAs } from '../../undo/store/keep.ts';
import { type Copy, copiesFolder, FORMAT, storedIn } from '../../undo/store/record.ts';
import { counted, describeSkipped, listOf, shownPath } from '../../undo/wording.ts';
import { tabulate } from '../table.ts';
import { example, type Verb } from '../verb.ts';
import { list, shortTime, tableOf, whatOf } from './undo-list.ts';

interface UndoFlags {
  readonly list?: boolean;
  readonly all?: boolean;
  readonly json?: boolean;
  readonly prompt?: boolean;
  readonly session?: string;
  readonly diff?: boolean;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

interface Choice extends UndoScope {
  readonly copy: Copy;
  readonly shelved?: Shelved;
  /** Where the files come from, if from several. */
  readonly sources?: readonly Copy[];
}

const MOST_SHOWN = 50;
/** The client names the session to the commands that it runs. */
const SESSION_VARIABLE = 'CLAUDE_CODE_SESSION_ID';

function opened({ id, file, copy }: Shelved): Copy {
  const found = copy();
  if (!found) throw new CliError(`The copy ${id} is damaged: ${file}. "cuite undo --list" shows the others.`);
  return found;
}

function ofSession(shelf: readonly Shelved[], given: string): Shelved[] {
  const all = new Set(shelf.flatMap(({ copy }) => copy()?.session ?? []));
  const wanted = given.trim().toLowerCase();
  const exact = [...all].filter((session) => session.toLowerCase() === wanted);
  const meant =
    exact.length > 0 ? exact : [...all].filter((session) => wanted && session.toLowerCase().startsWith(wanted));
  if (meant.length === 1) return shelf.filter(({ copy }) => copy()?.session === meant[0]);
  const fault = meant.length === 0 ? 'No copy is of the session' : 'Several sessions have an id that starts with';
  throw new CliError(`${fault} ${quote(given, 60)}. "cuite undo --list" shows those that are kept.`);
}

function checkpoint(cli: Cli, shelf: readonly Shelved[], staging: string, named?: readonly string[]): Choice {
  const project = cli.project();
  const running = shelf
    .filter(({ mark }) => mark === 'running')
    .map(({ copy }) => copy())
    .find((copy) => copy?.root === project.root);
  function isIdle(copy: Copy): boolean {
    const plan = planUndo(project, copy, mkdtempSync(`${staging}/look-`), false, { named });
    const known = new Set(copy.files.map(({ path }) => path));
    const hasNewFiles =
      !named &&
      running &&
      running.time > copy.time &&
      running.files.some(({ path, by }) => !known.has(path) && by?.some(Boolean));
    const hasCommitted = !named && copy.bases[0] && copy.bases[0].commit !== project.git(['rev-parse', 'HEAD'])?.trim();
    return changesNothing(plan) && plan.refusals.length === 0 && !hasNewFiles && !hasCommitted;
  }
  const [shelved, ...more] = checkpointsMeant(project, shelf, isIdle, cli.machine.env[SESSION_VARIABLE]);
  if (!shelved) throw new CliError('No checkpoint is kept for this working tree.');
  if (more.length > 0) {
    cli.print(tableOf(project, [shelved, ...more]));
    throw new CliError('Any of these checkpoints could be meant, so nothing was changed. Give its id: cuite undo <id>');
  }
  const copy = opened(shelved);
  const writersOf = writersIn(project);
  const others = liveSessions(project).flatMap(({ session }) => (session === copy.session ? [] : session));
  return { copy, shelved, named, isAnothers: (path) => others.includes(writersOf(path).findLast(Boolean) ?? '') };
}

function newestVersions(cli: Cli, shelf: readonly Shelved[], named: readonly string[]): Choice {
  const project = cli.project();
  const { deleted, bases } = deletedAt(project, named);
  const found = versionsOf(project, shelf, named, deleted);
  const destroyed = [...deleted.keys()].map((path) => ({ path, ifMissing: true }));
  const [sources, files] = [[...found.keys()], [...found.values()].flat()];
  const lacking = named.filter(
    (place) => ![...files, ...destroyed].some(({ path }) => project.paths.contains(place, path)),
  );
  if (lacking.length > 0) {
    cli.warn(`No kept version of ${listOf(project, lacking)} differs from the disk.`);
    cli.exitCode = EXIT.failed;
  }
  if (lacking.length === named.length) throw new CliError('Nothing was changed.');
  const heading = { format: FORMAT, id: 'paths', kind: 'command', label: '', root: project.root, time: '' } as const;
  const folders = sources.flatMap((copy) =>
    copy.folders.filter(({ isEmpty, path }) => !isEmpty || path.includes('/.git/')),
  );
  return {
    copy: { ...heading, ...sources[0], files, folders, bases, destroyed, skipped: [], restoreCommands: [] },
    sources,
    named,
  };
}

function chosen(
  cli: Cli,
  shelf: readonly Shelved[],
  id: string | undefined,
  flags: UndoFlags,
  named: readonly string[] | undefined,
  staging: string,
): Choice {
  if (flags.prompt) return checkpoint(cli, shelf, staging, named);
  if (id === undefined && named) return newestVersions(cli, shelf, named);
  const shelved =
    id === undefined ? newestAnnounced(cli.project(), shelf) : shelf.find((one) => one.id === id.trim().toLowerCase());
  if (shelved) return { copy: opened(shelved), shelved, named };
  if (id !== undefined) {
    const advice = cli.project().exists(id) || /[./]/.test(id) ? ' To restore a file, put -- before its path.' : '';
    throw new CliError(`No copy has the id ${quote(id, 40)}. "cuite undo --list" shows those that are kept.${advice}`);
  }
  if (shelf.some(({ kind, mark }) => kind !== 'prompt' && mark !== 'running'))
    throw new CliError(
      'No copy was announced in this working tree. "cuite undo --list" shows the others, and "cuite undo -- <path>" restores a file.',
    );
  const advice = shelf.some(({ kind }) => kind === 'prompt')
    ? ' "cuite undo --prompt" goes back to the last prompt.'
    : '';
  throw new CliError(`No command has needed a copy in this project.${advice}`);
}

function refuse(cli: Cli, refusals: readonly Refusal[]): void {
  for (const { path, cause } of refusals.slice(0, MOST_SHOWN))
    cli.warn(`${paint.red('cannot restore')} ${quote(shownPath(cli.project(), path), 300)}: ${cause}`);
  if (refusals.length > MOST_SHOWN) cli.warn(`… nor ${refusals.length - MOST_SHOWN} more.`);
  if (refusals.length > 0) cli.exitCode = EXIT.failed;
}

function show(cli: Cli, { copy, shelved, sources = [copy] }: Choice, plan: Plan, most: number): void {
  const project = cli.project();
  const row = (act: string, path: string): string[] => [act, oneLine(shownPath(project, path), 300)];
  const rows = [
    ...plan.overwrites.map(({ path }) => row(paint.yellow('overwrite'), path)),
    ...plan.creates.map(({ path }) => row(paint.green('create'), path)),
    ...plan.folders.map((path) => row(paint.green('create'), `${path}/`)),
    ...plan.removes.map((path) => row(paint.yellow('remove'), path)),
  ];
  for (const one of sources.slice(0, MOST_SHOWN))
    cli.print(`Copy ${one.id}, kept ${shortTime(one)} UTC before ${oneLine(whatOf(one))}`);
  if (shelved && neverRan(shelved)) cli.print('That command never ran.');
  if (shelved?.isDoubtful) cli.print('It was made in another folder, which is gone and had the same commits.');
  if (rows.length > 0) cli.print(tabulate(rows.slice(0, most), '  '));
  if (rows.length > most) cli.print(`  … and ${rows.length - most} more; --dry-run lists all.`);
  for (const note of plan.notes) cli.print(note);
  if (copy.skipped.length > 0) cli.print(`The copy leaves out ${describeSkipped(project, copy.skipped)}.`);
  for (const command of copy.restoreCommands) cli.print(`To get the commits back, run: ${oneLine(command, 400)}`);
  refuse(cli, plan.refusals);
}

async function undoCopy(cli: Cli, choice: Choice, flags: UndoFlags, staging: string): Promise<void> {
  const { copy, shelved, named } = choice;
  const project = cli.project();
  const planNow = (): Plan =>
    planUndo(project, copy, mkdtempSync(`${staging}/plan-`), cli.isInteractive && !flags.yes, choice);
  const plan = planNow();
  const onlyShows = flags.dryRun || (flags.diff && !flags.yes);
  show(cli, choice, plan, onlyShows ? Number.POSITIVE_INFINITY : MOST_SHOWN);
  if (changesNothing(plan)) {
    const isHeld = !named || copy.files.some(({ path }) => named.some((place) => project.paths.contains(place, path)));
    if (!isHeld)
      throw new CliError(
        `This copy has nothing to restore at ${listOf(project, named)}. Without an id, all copies are searched.`,
      );
    const isSame = copy.files.every((file) => file.ifMissing || isOnDisk(file));
    if (plan.refusals.length === 0)
      cli.print(
        `${isSame ? 'No file differs from this copy' : 'Nothing is to be restored'}. "cuite undo --list" shows the older ones.`,
      );
    return;
  }
  if (flags.diff) {
    const { differenceOf } = await import('../../undo/restore/difference.ts');
    for (const file of [...plan.overwrites, ...plan.creates]) cli.print(differenceOf(project, file, cli.isInteractive));
  }
  if (onlyShows) return cli.print('Nothing was changed.');
  if (!flags.yes && !cli.isInteractive) throw new CliError('No terminal to ask on. Add --yes to restore.', EXIT.usage);
  if (!flags.yes && !(await confirmed('Restore these files?'))) throw new CliError('Nothing was changed.');
  const { count, refusals, undoId } = restore(project, copy, plan);
  // Committed files can only come from a repository that is back.
  const isStoreBack = plan.creates.some(({ path }) => path.endsWith('/.git/HEAD'));
  const second = isStoreBack ? planNow() : undefined;
  for (const note of second?.notes ?? []) cli.print(note);
  const rest = second && restore(project, copy, { ...second, overwrites: [], removes: [] });
  if (shelved?.kind === 'prompt') markAs(shelved, 'used');
  refuse(cli, [...refusals, ...(rest?.refusals ?? [])]);
  const back = undoId ? ` What was overwritten is kept: cuite undo ${undoId}` : '';
  cli.print(`Restored ${counted(count + (rest?.count ?? 0), 'file')}.${back}`);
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
    .description('Restore uncommitted work from a copy: of a command, of a prompt, or of one file')
    .usage('[options] [id] [-- <path>...]')
    .argument('[id]', 'a copy from --list; if left out, the newest that was announced in this working tree')
    .argument('[path...]', 'after --: only these files or folders; with no id, their newest versions that differ')
    .option('--prompt', 'take the checkpoint of the last prompt that changed something')
    .option('--session <id>', "only that session's copies; the start of its id will do")
    .option('--diff', 'show the changes line by line; restores only with --yes')
    .option('--dry-run', 'only show what would change')
    .option('-y, --yes', 'ask nothing')
    .option('--list', 'list the copies, newest first')
    .option('--all', 'with --list, show every silent copy')
    .option('--json', 'with --list, print JSON')
    .addHelpText(
      'after',
      example('cuite undo', 'cuite undo --diff -- notes/plan.md', 'cuite undo --prompt --dry-run', 'cuite undo --list'),
    )
    .action(async (first: string | undefined, rest: string[], flags: UndoFlags) => {
      // The parser drops the dashes.
      const raw = (parent as { rawArgs?: string[] }).rawArgs ?? [];
      const words = raw.includes('--') ? raw.slice(raw.indexOf('--') + 1) : [];
      const [id, ...extra] = [...(first === undefined ? [] : [first]), ...rest].slice(0, -words.length || undefined);
      if (extra.length > 0) throw new CliError('Give one id at most. Paths go after --.', EXIT.usage);
      if (raw.includes('--') && (words.length === 0 ? id === undefined : words.includes('')))
        throw new CliError('Give a path after --.', EXIT.usage);
      const option = words.find((word) => /^(--(yes|dry-run|diff|prompt|list|json)|-y)$/.test(word));
      if (option)
        throw new CliError(`Put ${option} before --. For a file of that name, write ./${option}.`, EXIT.usage);
      if (id !== undefined && (flags.list || flags.prompt))
        throw new CliError(`Give either an id or --${flags.list ? 'list' : 'prompt'}, not both.`, EXIT.usage);
      if ((flags.json || flags.all) && !flags.list)
        throw new CliError(`--${flags.json ? 'json' : 'all'} goes with --list.`, EXIT.usage);
      if (flags.diff && flags.list) throw new CliError('Give either --diff or --list, not both.', EXIT.usage);
      const project = projectAround(cli);
      Object.assign(cli, { project: () => project });
      // A link is restored as a link, so only the way to it is followed.
      const places = words.map((word) => project.paths.resolve(project.paths.real(cli.cwd), word));
      const named =
        words.length > 0
          ? places.map((path) => project.paths.resolve(project.paths.real(parentOf(path)), nameOf(path)))
          : undefined;
      const shelf = flags.session === undefined ? shelfOf(project) : ofSession(shelfOf(project), flags.session);
      if (flags.list) return list(cli, shelf, { ...flags, named });
      const staging = mkdtempSync(`${tmpdir()}/cuite-undo-`);
      try {
        await undoCopy(cli, chosen(cli, shelf, id, flags, named, staging), flags, staging);
      } finally {
        rmSync(staging, { recursive: true, force: true });
      }
    });
};
