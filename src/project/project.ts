// The project as one event sees it. Each file is read at most once, and only when something asks for it.
import type { ClientPlaces, User } from '../core/client-places.ts';
import { DOMAIN_MAP, DOMAINS, VARIABLES } from '../core/layout.ts';
import { once } from '../core/once.ts';
import type { Parser, Problem, Report } from '../core/problem.ts';
import { causeOf } from '../core/text/quote.ts';
import { openGit } from '../git/reader.ts';
import { findRepository, type Repository, worktreesOf } from '../git/repository.ts';
import type { Machine } from '../machine/machine.ts';
import { type Paths, pathsFor } from '../machine/paths.ts';
import { type Policy, readPolicy } from '../policy/policy.ts';
import { type Mapping, parseDomainMap } from './config/domain-map.ts';
import { type Domain, parseDomains } from './config/domains.ts';

export interface Project {
  readonly machine: Machine;
  readonly paths: Paths;
  /** Absolute, with links followed, as are all folders here. */
  readonly root: string;
  /** Where the client started: the root, or a folder under it. */
  readonly start: string;
  readonly repository?: Repository;
  home(): string;
  /** The client's own folder, normally `~/.claude`. */
  clientFolder(): string;
  worktrees(): readonly string[];
  /** The path from the top of the worktree that holds it; `undefined` outside the project. */
  relative(path: string): string | undefined;
  /** Takes an absolute or a project-relative path. An unreadable file is a problem, and reads as absent. */
  readText(file: string): string | undefined;
  /** Takes the same paths, and follows links. */
  exists(file: string): boolean;
  /** Reads a file, as empty if absent, and keeps the faults that `parse` reports. */
  readWith<T>(file: string, parse: Parser<T>): T;
  /** Runs a git command that only reads; `undefined` if it fails. */
  git(args: readonly string[], timeoutMs?: number): string | undefined;
  readonly policy: Policy;
  readonly clients: readonly ClientPlaces[];
  user(): User;
  domains(): readonly Domain[];
  domainMap(): readonly Mapping[];
  /** The faults in the files read so far. The runtime reports them once a session. */
  readonly problems: Problem[];
}

function locate(machine: Machine, cwd: string, paths: Paths): { paths: Paths; start: string; found?: Repository } {
  const start = paths.real(cwd, machine.env[VARIABLES.start] || '');
  const found = findRepository(machine.files, paths, start);
  // Linux mounts such disks too, as WSL does those of Windows.
  const ignoresCase = found && paths.key('A') === 'A' && machine.files.exists(`${found.root}/.GIT`);
  return ignoresCase ? locate(machine, cwd, pathsFor(machine, true)) : { paths, start, found };
}

/** Only what judges a call or restores files needs `clients`. */
export function openProject(machine: Machine, cwd: string, clients: readonly ClientPlaces[] = []): Project {
  const { paths, start, found } = locate(machine, cwd, pathsFor(machine));
  // A repository of dotfiles must not make the whole home the project of every folder under it.
  const repository = found?.root === paths.resolve(machine.home) && found.root !== start ? undefined : found;
  const root = repository?.root ?? start;
  const problems: Problem[] = [];

  function readText(file: string): string | undefined {
    try {
      return machine.files.readText(paths.resolve(root, file));
    } catch (error) {
      problems.push({ file, message: `cannot be read (${causeOf(error)}).` });
      return undefined;
    }
  }

  function readWith<T>(file: string, parse: Parser<T>): T {
    const report: Report = (message, line) => problems.push({ file, line, message });
    try {
      return parse(readText(file) ?? '', report);
    } catch (error) {
      report(`cannot be understood (${causeOf(error)}), so it counts as empty.`);
      return parse('', report);
    }
  }

  function relative(path: string): string | undefined {
    const candidates = worktrees().flatMap((tree) => paths.relative(tree, path) ?? []);
    return candidates.sort((a, b) => a.length - b.length)[0];
  }

  const git = (args: readonly string[], timeoutMs = 3000): string | undefined =>
    openGit(machine, root, repository?.gitFolder, machine.now().getTime() + timeoutMs)?.ask(args);

  const exists = (file: string): boolean => machine.files.exists(paths.resolve(root, file));
  const home = once(() => paths.real(machine.home));
  const clientFolder = once(() => paths.real(home(), machine.env[VARIABLES.config] || '.claude'));
  const worktrees = once(() => (repository ? worktreesOf(machine.files, paths, repository) : [root]));

  return {
    machine,
    paths,
    root,
    start,
    repository,
    home,
    clientFolder,
    worktrees,
    relative,
    readText,
    exists,
    readWith,
    git,
    policy: readPolicy({ machine, paths, root, start, repository, clientFolder, exists, readWith }),
    clients,
    user: () => ({ env: machine.env, home: home(), clientFolder: clientFolder() }),
    domains: once(() => readWith(DOMAINS, parseDomains)),
    domainMap: once(() => readWith(DOMAIN_MAP, parseDomainMap)),
    problems,
  };
}
