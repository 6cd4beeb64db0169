// What a package manager would find around it: flags, variables and files.
import { type Flags, flagsOf } from '../../../core/flags.ts';
import type { Setup } from '../../../core/install.ts';
import { jsonc, parseToml, yaml } from '../../../core/libraries.ts';
import { parsedOrNothing } from '../../../core/text/data.ts';
import { quote } from '../../../core/text/quote.ts';
import type { Environment, Machine } from '../../../machine/machine.ts';
import type { Project } from '../../../project/project.ts';
import { foldersUpFrom } from '../declared.ts';
import type { PendingPackage } from '../pending.ts';
import { remembered } from '../remembered.ts';

export interface Surroundings extends Flags {
  /** With the command's own variables. */
  readonly machine: Machine;
  readonly env: Environment;
  /** `~/.config`, or wherever the user has moved it. */
  readonly configHome: string;
  /** Where project configuration may lie, nearest first. Empty for a global install. */
  readonly folders: readonly string[];
  /** The command word as it was typed. */
  readonly typedAs?: string;
  /** The real path, from the install's folder unless another is given. */
  resolve(path: string, base?: string): string;
  list(folder: string): string[];
  /** These throw for a file that cannot be read: guessing could send a private name to a public registry. */
  read(file: string | undefined): string | undefined;
  toml(file: string): unknown;
  yaml(file: string): unknown;
  /** With comments. What cannot be parsed is left out. */
  json(file: string): unknown;
}

export function surroundingsOf(project: Project, setup: Setup, pending: PendingPackage): Surroundings {
  const { flags, variables, folder } = setup;
  // npm reads its variables in either case, so the command's must hide both.
  const hidden = new Set(Object.keys(variables).map((name) => name.toLowerCase()));
  const inherited = Object.entries(project.machine.env).filter(([name]) => !hidden.has(name.toLowerCase()));
  const env: Environment = { ...Object.fromEntries(inherited), ...variables };
  const home = variables.HOME ?? project.machine.home;

  const resolve = (path: string, base = folder): string =>
    project.paths.real(
      base,
      path.replace(/^~(?=[/\\])/, () => home),
    );

  function parsed<T>(file: string | undefined, parse: (text: string) => T): T | undefined {
    if (!file) return undefined;
    const path = resolve(file);
    if (path === '/dev/null' || project.machine.files.info(path)?.kind === 'folder') return undefined;
    try {
      const text = pending.get(path) ?? project.machine.files.readText(path);
      return text === undefined ? undefined : parse(text);
    } catch {
      // The parser's message could quote a line with a token in it.
      throw new Error(`${quote(project.relative(path) ?? path)} cannot be read`);
    }
  }

  return {
    machine: { ...project.machine, env, home },
    env,
    configHome: env.XDG_CONFIG_HOME || `${home}/.config`,
    folders: setup.isGlobal ? [] : foldersUpFrom(folder),
    ...flagsOf(flags),
    typedAs: setup.typedAs,
    resolve,
    list: (inner) => project.machine.files.list(resolve(inner)),
    read: remembered((file) => parsed(file, (text) => text)),
    toml: remembered((file) => parsed(file, parseToml)),
    yaml: remembered((file) => parsed(file, (text) => yaml().parse(text, { logLevel: 'error' }))),
    json: remembered((file) => parsed(file, (text) => parsedOrNothing(JSON.parse, text) ?? jsonc().parse(text))),
  };
}

/** The folder in which macOS and Windows keep a user's settings, and the usual one elsewhere. */
export function systemConfigHome({ machine, env, configHome }: Surroundings): string {
  if (machine.platform === 'darwin') return `${machine.home}/Library/Application Support`;
  return (machine.platform === 'win32' && env.APPDATA) || configHome;
}

/** The nearest of the project's files with one of the names. */
export const nearest = ({ folders, read }: Surroundings, ...names: readonly string[]): string | undefined =>
  folders.flatMap((folder) => names.map((name) => `${folder}/${name}`)).find((file) => read(file) !== undefined);

/** The program that the command word leads to, by its path or through PATH. Links to it are not followed. */
export function programPath({ typedAs = '', env, machine, resolve }: Surroundings, name: string): string | undefined {
  const typedIn = /^.*[/\\]/.exec(typedAs)?.[0];
  const [separator, endings] = machine.platform === 'win32' ? [';', ['.exe', '.cmd']] : [':', ['']];
  return (typedIn ? [typedIn] : (env.PATH?.split(separator) ?? []))
    .flatMap((folder) => endings.map((ending) => `${resolve(folder)}/${name}${ending}`))
    .find(machine.files.exists);
}

export const wordsOf = (text: string | undefined): string[] => text?.split(/\s+/).filter(Boolean) ?? [];

export const isOn = (value: string | undefined): boolean => /^(1|true|yes|on)$/i.test(value ?? '');

/** A registry's name as it stands in a variable's. */
export const variableName = (name: string): string => name.toUpperCase().replace(/[^A-Z\d]/g, '_');
