// `cuite sandbox`: sets up Claude Code's own sandbox from the policy. It also keeps the other verbs working under one.

import { accessSync, constants, fstatSync, statSync } from 'node:fs';
import { type Command, CommanderError } from 'commander';
import { registersHook } from '../clients/hook-settings.ts';
import { EXPERTS, LOCAL_SETTINGS, TUNING } from '../core/layout.ts';
import { oneLine } from '../core/text/quote.ts';
import { confirmed, listed, readOrRefuse } from '../framework/install/step.ts';
import { readJsonObject } from '../framework/json-edit.ts';
import { checkLeftovers, checkSandbox } from '../framework/sandbox/checks.ts';
import { sandboxFault } from '../framework/sandbox/proof.ts';
import { readNote, removeSandbox, writeSandbox } from '../framework/sandbox/switch.ts';
import { type ToolsInUse, toolsInUse, wantedLists } from '../framework/sandbox/wanted.ts';
import { type Cli, CliError, EXIT, paint } from '../framework/terminal.ts';
import { openProject, type Project } from '../project/project.ts';
import { HANDED_OVER, handOverLine } from '../project/sandbox/hand-over.ts';
import { sandboxInForce } from '../project/sandbox/in-force.ts';
import { tabulate } from './table.ts';
import { example, type Verb } from './verb.ts';

const DIFFERENCES = `What will be different:
  - On Linux, a command cannot reach a server on loopback that it did not start itself, nor a Unix socket such as Docker's.
  - Logins are hidden, so git push, gh, signed commits and cloud tools must run outside the sandbox. That asks each time.
  - In bypassPermissions the network is open, unless your own ~/.claude/settings.json sets sandbox.network.strictAllowlist.
  - Only Claude Code's shell commands are confined: not its file tools, hooks or MCP servers, nor other clients.`;
const NO_LOCAL_HOOKS =
  '  - After a start in a subfolder the hooks may not load, and git add -A then fails. "cuite init --local" mends that.';

/** A verb may have changed the policy since the project was first read. */
const afresh = (cli: Cli): Project => openProject(cli.project().machine, cli.project().root, cli.project().clients);

function describe(cli: Cli, tools: ToolsInUse): string {
  const project = cli.project();
  const lists = wantedLists(project, tools);
  const short = (path: string): string => oneLine(project.relative(path) || path.replace(`${project.home()}/`, '~/'));
  const items = (name: string): string[] => (lists[name] ?? []).filter((item) => !item.startsWith('*.')).map(short);
  return tabulate([
    ['Writable', items('filesystem.allowWrite').join(', ')],
    ['Read-only', listed(items('filesystem.denyWrite'))],
    ['Hidden', listed(items('filesystem.denyRead'))],
    ['Reachable', `${listed(items('network.allowedDomains'))}, with subdomains`],
    ['Run outside', items('excludedCommands').join(', ')],
  ]);
}

async function agree(cli: Cli, yes: boolean | undefined, question: string): Promise<void> {
  if (!yes && !cli.isInteractive) throw new CliError('No terminal to ask on. Add --yes to go ahead.', EXIT.usage);
  if (!yes && !(await confirmed(question))) throw new CliError('Nothing was changed.');
}

function obstacleIn({ paths, root, home, relative, git, policy }: Project): string | undefined {
  if (paths.contains(root, home())) return 'All of your home would be writable. Run this in a project.';
  const [file, tuning] = [relative(paths.real(root, LOCAL_SETTINGS)), policy.tuningFile()];
  if (file && git(['ls-files', '--', file])) return `git tracks ${file}. Run "git rm --cached ${file}" first.`;
  return tuning === TUNING ? undefined : `A placeholder for ${TUNING} would hide ${tuning}. Move it there first.`;
}

async function switchOn(cli: Cli, yes?: boolean): Promise<void> {
  const project = cli.project();
  const local = readOrRefuse(project, LOCAL_SETTINGS);
  readJsonObject(local, LOCAL_SETTINGS);
  const fault = obstacleIn(project) ?? (await sandboxFault(project));
  if (fault) throw new CliError(`${fault}\nNothing was changed.`);
  cli.print(`${paint.green('✓')} the sandbox stopped a write, a read and a connection that succeed without it`);
  const tools = toolsInUse(project);
  cli.print(`${describe(cli, tools)}\n\n${DIFFERENCES}`);
  if (!registersHook(local, 'SessionStart')) cli.print(NO_LOCAL_HOOKS);
  await agree(cli, yes, 'Switch the sandbox on?');
  writeSandbox(project, tools);
  if (!sandboxInForce(project).isOn) throw new CliError("Your organisation's managed settings keep the sandbox off.");
  cli.print(`\nThe sandbox is on, in ${LOCAL_SETTINGS}. "cuite sandbox off" takes it out.`);
}

async function switchOff(cli: Cli, yes?: boolean): Promise<void> {
  const note = readNote(cli.project());
  if (note && cli.isInteractive) await agree(cli, yes, 'Switch the sandbox off?');
  if (note) removeSandbox(cli.project(), note);
  cli.print(note ? `cuite's sandbox settings are out of ${LOCAL_SETTINGS}.` : 'cuite has not set up the sandbox here.');
  if (sandboxInForce(cli.project()).isOn) cli.print('Other settings keep it on. /sandbox in Claude Code shows them.');
}

function status(cli: Cli): void {
  const [project, note] = [cli.project(), readNote(cli.project())];
  const checks = checkSandbox(project);
  if (checks.length === 0) cli.print('The sandbox is off. "cuite sandbox on" sets it up.');
  for (const { message, advice = '' } of [...checks, ...checkLeftovers(project)])
    cli.print(`${message} ${advice}`.trim());
  if (note) cli.print(describe(cli, note.tools));
}

function follow(cli: Cli): void {
  const project = afresh(cli);
  if (readNote(project) && sandboxInForce(project).isOn && writeSandbox(project))
    cli.print(`The sandbox in ${LOCAL_SETTINGS} now matches the policy.`);
}

function canWrite(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The undo store may be hidden, and then looks empty and writable. */
function handOver(cli: Cli, args: readonly string[]): void {
  const [verb = ''] = args;
  if (!HANDED_OVER.includes(verb) || (verb !== 'undo' && canWrite(`${cli.project().root}/${EXPERTS}`))) return;
  const isDiscarded = (descriptor: number): boolean => fstatSync(descriptor).rdev === statSync('/dev/null').rdev;
  const stream = [process.stderr, process.stdout].find(({ fd }) => !isDiscarded(fd));
  stream?.write(`${handOverLine(args, cli.cwd)}\n`);
  throw stream ? new CommanderError(EXIT.ok, 'cuite.handOver', '') : new CliError('The sandbox holds this back.');
}

function aroundOtherVerbs(program: Command, cli: Cli): void {
  program.hook('preAction', () => (cli.machine.env.SANDBOX_RUNTIME ? handOver(cli, process.argv.slice(2)) : undefined));
  program.hook('postAction', (_, verb) => {
    if (/^(allow|block|unblock|init)$/.test(verb.name())) follow(cli);
    const note = verb.name() === 'uninstall' && !verb.opts().user && readNote(cli.project());
    return note ? switchOff(cli, true) : undefined;
  });
}

export const sandbox: Verb = (parent, cli) => {
  aroundOtherVerbs(parent, cli);
  const examples = example(
    'cuite sandbox on',
    'cuite sandbox status',
    'cuite sandbox follow',
    'cuite sandbox off --yes',
  );
  const group = parent
    .command('sandbox')
    .description("Have the system confine Claude Code's commands, as the policy says")
    .addHelpText('after', examples);
  const actions = [
    ['on', `Prove that the sandbox works here, and set it up in ${LOCAL_SETTINGS}`, switchOn],
    ['off', 'Take out what "on" wrote', switchOff],
    ['status', 'Say whether the sandbox is on, and matches the policy', status],
    ['follow', 'Bring its lists up to date', follow],
  ] as const;
  for (const [name, description, act] of actions) {
    group
      .command(name, { hidden: name === 'follow', isDefault: name === 'status' })
      .description(description)
      .option('-y, --yes', 'ask nothing')
      .addHelpText('after', examples)
      .action(({ yes }: { yes?: boolean }) => act(cli, yes));
  }
};
