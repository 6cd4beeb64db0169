// What the client's settings say about its sandbox, whoever wrote them.

import type { Origin } from '../../core/event.ts';
import { LOCAL_SETTINGS, managedFolder, SETTINGS } from '../../core/layout.ts';
import { at, parsedOrNothing, textsAt } from '../../core/text/data.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../project.ts';
import { ALWAYS_READ_ONLY } from './placeholders.ts';

export interface SandboxSettings {
  readonly isOn: boolean;
  readonly mayLeave: boolean;
  readonly excluded: readonly string[];
  /** Absolute. */
  readonly writable: readonly string[];
  /** Project-relative. */
  readonly readOnly: readonly string[];
}

export const absolutePath = ({ paths, root, home }: Project, written: string): string =>
  paths.real(root, written.replace(/^(~|\$HOME|\$\{HOME\})(?=$|[/\\])/, () => home()).replace(/\/\*+$/, ''));

/** The contents of the settings files, weakest first. */
export function settingsInOrder({ clientFolder, machine, repository, readText }: Project): unknown[] {
  const managed = managedFolder(machine.platform);
  const dropIns = machine.files.list(`${managed}/managed-settings.d`).filter((name) => name.endsWith('.json'));
  return [
    `${clientFolder()}/settings.json`,
    SETTINGS,
    ...(repository ? [`${parentOf(repository.gitFolder)}/${LOCAL_SETTINGS}`] : []),
    LOCAL_SETTINGS,
    `${managed}/managed-settings.json`,
    ...dropIns.map((name) => `${managed}/managed-settings.d/${name}`),
  ].map((file) => parsedOrNothing(JSON.parse, readText(file) ?? ''));
}

/** Only the session's record knows of settings that were given on the command line. */
export function sandboxInForce(project: Project, origin?: Origin): SandboxSettings {
  const all = settingsInOrder(project).map((settings) => at(settings, 'sandbox'));
  const last = (key: string): unknown => all.map((one) => at(one, key)).findLast((value) => value !== undefined);
  const every = (...keys: string[]): string[] => all.flatMap((one) => textsAt(one, ...keys));
  const places = (key: string): string[] => every('filesystem', key).map((path) => absolutePath(project, path));
  return {
    isOn: last('enabled') === true || origin?.record?.showsSandbox?.(project.machine.files) === true,
    mayLeave: last('allowUnsandboxedCommands') !== false,
    excluded: every('excludedCommands'),
    writable: places('allowWrite'),
    readOnly: [...ALWAYS_READ_ONLY, ...places('denyWrite').flatMap((path) => project.relative(path) || [])],
  };
}

const AT_CHECKOUT = /^(post-checkout|post-index-change|reference-transaction)$/;

/** The reader's own setting is among the values. */
export const movedGitHooks = ({ git }: Project): string[] =>
  (git(['config', '--get-all', '--type=path', 'core.hooksPath']) ?? '')
    .split('\n')
    .filter((path) => path && path !== '/dev/null');

/** Whether git would run one of the repository's hooks, which may run any code of the project. */
export const runsGitHooks = (project: Project, verb: string): boolean =>
  [`${project.repository?.gitFolder}/hooks`, ...movedGitHooks(project)]
    .flatMap((folder) => project.machine.files.list(absolutePath(project, folder)))
    .some((name) => (/^(commit|merge|revert|cherry-pick)$/.test(verb) ? !name.includes('.') : AT_CHECKOUT.test(name)));
