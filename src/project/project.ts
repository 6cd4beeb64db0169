// The project as one event sees it. Each file is read at most once, and only when something asks for it.
import { VARIABLES } from '../clients/claude/folders.ts';
import { parseSettings, type Settings } from '../clients/claude/settings.ts';
import type { Connect } from '../core/effect.ts';
import { BLOCK_LIST, DOMAIN_MAP, DOMAINS, TUNING, TUNING_FILES } from '../core/layout.ts';
import { once } from '../core/once.ts';
import { type Parser, type Problem, type Report, reusingLast } from '../core/problem.ts';
import { causeOf } from '../core/text/quote.ts';
import type { Machine } from '../machine/machine.ts';
import { type Paths, pathsFor } from '../machine/paths.ts';
import { isAllowed } from './config/allowlist.ts';
import { type BlockEntry, hasLapsed, parseBlockList } from './config/block-list.ts';
import { clientSettings } from './config/client-settings.ts';
import { type Mapping, parseDomainMap } from './config/domain-map.ts';
import { type Domain, parseDomains } from './config/domains.ts';
import { npmRegistryHosts } from './config/npm-config.ts';
import { hasApprovals, parseTuning, type Tuning } from './config/tuning.ts';
import { findRepository, type Repository, worktreesOf } from './repository.ts';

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
  settings(): Settings;
  tuningFile(): string;
  tuning(): Tuning;
  domains(): readonly Domain[];
  domainMap(): readonly Mapping[];
  /** Without the automatic entries that have lapsed. */
  blockList(): readonly BlockEntry[];
  /** Takes a host as `hostOf` spells it. The block list is a separate question. */
  allows(host: string, route?: Connect['route']): boolean;
  /** The faults in the files read so far. The runtime reports them once a session. */
  readonly problems: Problem[];
}

const readBlockList = reusingLast(parseBlockList);

function locate(machine: Machine, cwd: string, paths: Paths): { paths: Paths; start: string; found?: Repository } {
  const start = paths.real(cwd, machine.env[VARIABLES.start] || '');
  const found = findRepository(machine.files, paths, start);
  // Linux mounts such disks too, as WSL does those of Windows.
  const ignoresCase = found && paths.key('A') === 'A' && machine.files.exists(`${found.root}/.GIT`);
  return ignoresCase ? locate(machine, cwd, pathsFor(machine, true)) : { paths, start, found };
}

export function openProject(machine: Machine, cwd: string): Project {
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

  function git(args: readonly string[], timeoutMs?: number): string | undefined {
    const result = machine.run('git', ['-c', 'core.quotePath=false', ...args], { cwd: root, timeoutMs });
    return result?.status === 0 ? result.stdout : undefined;
  }

  const exists = (file: string): boolean => machine.files.exists(paths.resolve(root, file));
  const home = once(() => paths.real(machine.home));
  const clientFolder = once(() => paths.real(home(), machine.env[VARIABLES.config] || '.claude'));
  const worktrees = once(() => (repository ? worktreesOf(machine.files, paths, repository) : [root]));
  const settings = once(() =>
    clientSettings({ machine, paths, root, start, repository, clientFolder: clientFolder() }, (file) =>
      readWith(file, parseSettings),
    ),
  );
  const tuningFile = once(() => TUNING_FILES.find(exists) ?? TUNING);
  const tuning = once(() => readWith(tuningFile(), parseTuning));
  const isInForce = (entry: BlockEntry): boolean => !(hasLapsed(entry, machine.now()) && hasApprovals(tuning()));
  const registryHosts = once(() => npmRegistryHosts(machine, root));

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
    settings,
    tuningFile,
    tuning,
    domains: once(() => readWith(DOMAINS, parseDomains)),
    domainMap: once(() => readWith(DOMAIN_MAP, parseDomainMap)),
    blockList: once(() => readWith(BLOCK_LIST, readBlockList).filter(isInForce)),
    allows: (name, route) => isAllowed(name, settings(), registryHosts, route),
    problems,
  };
}
