// Turns the policy in force into the lists of the client's sandbox.

import data from '../../../patterns/sandbox.yaml';
import { hostOf, isLoopback, registeredDomain } from '../../core/hosts.ts';
import { LOCAL_SETTINGS, managedFolder, SETTINGS, TUNING_FILES } from '../../core/layout.ts';
import { entriesAt, listAt, textAt } from '../../core/text/data.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { recordsOf } from '../../git/reader.ts';
import { nameOf } from '../../machine/paths.ts';
import { userCache, userState } from '../../machine/user-folders.ts';
import credentials from '../../modules/scope-enforcement/credentials.build.ts';
import { isDenied } from '../../policy/allowlist.ts';
import { higherLayers, pathsOf } from '../../policy/layers.ts';
import { npmRegistryHosts } from '../../policy/npm-config.ts';
import { clientFiles } from '../../project/client-places.ts';
import type { Project } from '../../project/project.ts';
import { absolutePath, movedGitHooks, runsGitHooks, settingsInOrder } from '../../project/sandbox/in-force.ts';
import { DECIDING } from '../../project/sandbox/placeholders.ts';
import { residentsFolder } from '../../runtime/resident/folder.ts';
import { undoFolder } from '../../undo/store/record.ts';

interface ToolNeeds {
  readonly signs: readonly string[];
  readonly caches: readonly string[];
  readonly moved?: Readonly<Record<string, string>>;
  readonly credentials?: readonly string[];
  readonly hosts?: readonly string[];
}

/** Fixed when the user switches the sandbox on, or a confined program could widen it by making a file. */
export type ToolsInUse = Readonly<Record<'caches' | 'credentials' | 'hosts', readonly string[]>>;

/** By their paths in the settings. */
export type SandboxLists = Readonly<Record<string, readonly string[]>>;

const isForHere = ({ machine }: Project, path: string): boolean =>
  !path.startsWith('~/AppData/') && (machine.platform === 'darwin' || !path.startsWith('~/Library/'));

export function toolsInUse(project: Project): ToolsInUse {
  const { env, files, platform } = project.machine;
  const listed = recordsOf(project.git(['ls-files', '-z', '--cached', '--others', '--exclude-standard'], 20_000));
  const names = [
    ...new Set([...listed.filter((file) => !file.startsWith('.claude/')).map(nameOf), ...files.list(project.root)]),
  ];
  const tools = (data as ToolNeeds[]).filter(({ signs }) =>
    signs.some((sign) => names.some((name) => matchesWildcard(sign, name))),
  );
  const placesOf = (cache: string, moved: ToolNeeds['moved']): string[] => {
    const [variable = '', usual] =
      Object.entries({ ...moved, XDG_CACHE_HOME: '~/.cache' }).find(
        ([name, folder]) => env[name]?.startsWith('/') && `${cache}/`.startsWith(`${folder}/`),
      ) ?? [];
    const onMac = platform === 'darwin' ? [cache.replace('~/.cache/', '~/Library/Caches/')] : [];
    return [usual ? env[variable]?.split(':')[0] + cache.slice(usual.length) : cache, ...onMac];
  };
  const caches = tools.flatMap(({ caches: all, moved }) => all.flatMap((cache) => placesOf(cache, moved)));
  return {
    caches: caches.filter((cache) => isForHere(project, cache)),
    credentials: tools.flatMap((tool) => tool.credentials ?? []),
    hosts: tools.flatMap((tool) => tool.hosts ?? []),
  };
}

/** The files that the settings' hooks name, which run outside the sandbox. */
function hookScripts(project: Project): string[] {
  const words = settingsInOrder(project)
    .flatMap((settings) => entriesAt(settings, 'hooks').flatMap(([, groups]) => [groups].flat()))
    .flatMap((group) => listAt(group, 'hooks'))
    .flatMap((hook) => [
      ...(textAt(hook, 'command')?.match(/("[^"]*"|'[^']*'|[^\s"';&|])+/g) ?? []),
      ...listAt(hook, 'args'),
    ]);
  return words
    .map((word) => `${word}`.replace(/["']/g, '').replace(/^\$\{?CLAUDE_PROJECT_DIR\}?/, '.'))
    .map((word) => absolutePath(project, word))
    .filter((path) => project.relative(path) && project.machine.files.info(path)?.kind === 'file');
}

/** The client reads an entry as that one name. Anyone can register a name under a public suffix. */
const withSubdomains = (entry: string): string[] => {
  const host = entry.includes('*') ? entry.toLowerCase() : hostOf(entry);
  if (!host || host === '*' || isLoopback(host)) return [];
  return !host.includes('*') && registeredDomain(host) ? [host, `*.${host}`] : [host];
};

export function wantedLists(project: Project, tools: ToolsInUse): SandboxLists {
  const { machine, paths, policy, repository, root, exists } = project;
  // Versions of the client differ on where `./` is after a start in a subfolder, so no path is relative.
  const spelled = (all: readonly string[]): string[] => [...new Set(all.map((path) => absolutePath(project, path)))];
  const [client, git] = [project.clientFolder(), repository?.gitFolder];
  const settings = policy.settings();
  const hosts = [...settings.allowedDomains, ...npmRegistryHosts(machine, root), ...tools.hosts];
  const blocked = policy.blockList().flatMap(({ subject }) => (subject.kind === 'host' ? subject.name : []));
  const denied = [...settings.deniedDomains, ...blocked].flatMap(withSubdomains);
  // A confined program could turn a folder in the project into a link to anywhere.
  const isOutside = (folder: string): boolean =>
    /^[~$]/.test(folder) || !paths.contains(root, paths.resolve(root, folder));
  const writable = spelled([root, ...policy.tuning().writableFolders.filter(isOutside), ...tools.caches]);
  const readOnly = spelled([
    ...DECIDING,
    '.claude/agents',
    '.claude/commands',
    ...[...TUNING_FILES, ...clientFiles(project, 'hookFiles'), ...clientFiles(project, 'mixedFiles')].filter(exists),
    ...(git ? [`${git}/config`, `${git}/hooks`] : []),
    ...hookScripts(project),
    ...[...higherLayers(project), ...policy.layers()].flatMap(pathsOf),
    ...[SETTINGS, LOCAL_SETTINGS].map((file) => `${client}/${nameOf(file)}`),
    ...['cuite', 'hooks', 'plugins'].map((name) => `${client}/${name}`),
    ...[userCache(machine), userState(machine), managedFolder(machine.platform), '~/.npmrc'],
  ]);
  const secret = [...credentials.folders, ...credentials.files]
    .filter((path) => isForHere(project, path) && !tools.credentials.includes(path))
    .map((path) => path.replace('<client>', () => client));
  // Through the resident process's FIFOs, a program could pass itself off as the client.
  const hidden = spelled([...secret, undoFolder(machine), residentsFolder(machine)]);
  // Git would run its hooks outside, and a confined program can write to a folder that they were moved to.
  const gitJobs =
    movedGitHooks(project).length > 0 || runsGitHooks(project, 'checkout')
      ? []
      : ['git checkout *', 'git switch *', 'git worktree *'];
  return {
    'filesystem.allowWrite': writable,
    'filesystem.denyWrite': readOnly.filter((path) => !paths.contains(path, root)),
    'filesystem.denyRead': hidden.filter((path) => !paths.contains(path, root)),
    'network.allowedDomains': [...new Set(hosts.filter((host) => !isDenied(host, settings)).flatMap(withSubdomains))],
    'network.deniedDomains': [...new Set(denied)],
    excludedCommands: ['cuite learn *', 'cuite forget *', 'cuite undo', 'cuite undo *', ...gitJobs],
  };
}
