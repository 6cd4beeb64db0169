// The policy in force: ordered layers of files, read into plain lists whose values know where they came from.
import type { Connect } from '../core/effect.ts';
import { BLOCK_LIST, TEAM_PATTERNS, TUNING, TUNING_FILES } from '../core/layout.ts';
import { once } from '../core/once.ts';
import { type Parser, reusingLast } from '../core/problem.ts';
import { isAllowed } from './allowlist.ts';
import { type BlockEntry, hasLapsed, parseBlockList } from './block-list.ts';
import { clientSettings, type SessionFolders } from './client-settings.ts';
import { npmRegistryHosts } from './npm-config.ts';
import { parseSettings, type Settings } from './settings.ts';
import { hasApprovals, parseTuningLines, type Tuning, tuningOf } from './tuning.ts';

/** Paths are absolute or project-relative. */
export interface Layer {
  readonly name: 'project';
  readonly tuningFile: string;
  readonly teamRules: string;
  readonly blockList: string;
}

export interface Source {
  readonly layer: Layer['name'];
  readonly file: string;
}

export interface Policy {
  /** The highest first. */
  layers(): readonly Layer[];
  /** The project's own. */
  tuningFile(): string;
  tuning(): Tuning;
  settings(): Settings;
  teamRuleFiles(): readonly Source[];
  /** Without the automatic entries that have lapsed. */
  blockList(): readonly (BlockEntry & Source)[];
  /** Takes a host as `hostOf` spells it. The block list is a separate question. */
  allows(host: string, route?: Connect['route']): boolean;
}

export interface PolicyFiles extends SessionFolders {
  exists(file: string): boolean;
  readWith<T>(file: string, parse: Parser<T>): T;
}

const readBlockList = reusingLast(parseBlockList);

/** Each file is read only when something asks for it. */
export function readPolicy(files: PolicyFiles): Policy {
  const { machine, paths, root, exists, readWith } = files;
  const tuningFile = once(() => TUNING_FILES.find(exists) ?? TUNING);
  const layers = once((): Layer[] => [
    { name: 'project', tuningFile: tuningFile(), teamRules: TEAM_PATTERNS, blockList: BLOCK_LIST },
  ]);
  const fromEach = <T>(kind: 'tuningFile' | 'blockList', parse: Parser<readonly T[]>): (T & Source)[] =>
    layers().flatMap(({ name, [kind]: file }) =>
      readWith(file, parse).map((value) => ({ ...value, layer: name, file })),
    );

  const tuning = once(() => tuningOf(fromEach('tuningFile', parseTuningLines)));
  const settings = once(() => clientSettings(files, (file) => readWith(file, parseSettings)));
  const registryHosts = once(() => npmRegistryHosts(machine, root));
  const isInForce = (entry: BlockEntry): boolean => !(hasLapsed(entry, machine.now()) && hasApprovals(tuning()));
  const rulesIn = ({ name: layer, teamRules }: Layer): Source[] =>
    machine.files
      .list(paths.resolve(root, teamRules))
      .flatMap((name) => (/\.ya?ml$/i.test(name) ? { layer, file: `${teamRules}/${name}` } : []));

  return {
    layers,
    tuningFile,
    tuning,
    settings,
    teamRuleFiles: once(() => layers().flatMap(rulesIn)),
    blockList: once(() => fromEach('blockList', readBlockList).filter(isInForce)),
    allows: (host, route) => isAllowed(host, settings(), registryHosts, route),
  };
}
