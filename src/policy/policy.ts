// The policy in force: ordered layers of files, read into plain lists whose values know where they came from.
import type { Connect } from '../core/effect.ts';
import type { Finding } from '../core/finding.ts';
import { BLOCK_LIST, FRAMEWORK, PRIVATE_BLOCK_LIST, TUNING, TUNING_FILES } from '../core/layout.ts';
import { once } from '../core/once.ts';
import { type Parser, type Problem, reusingLast } from '../core/problem.ts';
import { isAllowed, isDenied } from './allowlist.ts';
import { type BlockEntry, hasLapsed, parseBlockList } from './block-list.ts';
import { clientSettings, type SessionFolders } from './client-settings.ts';
import { higherLayers, isAbove, type Layer, layerIn, pathsOf, type Source } from './layers.ts';
import { npmRegistryHosts } from './npm-config.ts';
import { verdictIn } from './rule-entries.ts';
import { parseSettings, type Settings } from './settings.ts';
import { type DemandOn, withoutLoosening } from './tightening.ts';
import { hasApprovals, parseTuningLines, type Tuning, type TuningLine, tuningOf } from './tuning.ts';

export type { Layer, Source };

export interface Policy {
  /** The highest first. Of the machine's and the user's, only one that has a file. */
  layers(): readonly Layer[];
  /** The project's own. */
  tuningFile(): string;
  /** Of all layers, without the lines that would loosen a higher one. */
  tuning(): Tuning;
  /** Those lines. */
  refusedLines(): readonly Problem[];
  settings(): Settings;
  teamRuleFiles(): readonly Source[];
  /** Without the automatic entries that have lapsed. */
  blockList(): readonly (BlockEntry & Source)[];
  /** Where an automatic entry goes. In a checkout without an install, git must not see it. */
  automaticBlockList(): string;
  /** Takes a host as `hostOf` spells it. The block list is a separate question. */
  allows(host: string, route?: Connect['route']): boolean;
}

export interface PolicyFiles extends SessionFolders {
  exists(file: string): boolean;
  readWith<T>(file: string, parse: Parser<T>): T;
}

const readBlockList = {
  machine: reusingLast(parseBlockList),
  user: reusingLast(parseBlockList),
  project: reusingLast(parseBlockList),
};

/** Each file is read only when something asks for it. */
export function readPolicy(files: PolicyFiles): Policy {
  const { machine, paths, root, exists, readWith } = files;
  const tuningFile = once(() => TUNING_FILES.find(exists) ?? TUNING);
  const layers = once((): Layer[] => {
    const higher = higherLayers(files).filter((layer) => pathsOf(layer).some(exists));
    // Started in the home, the client's folder is the project's too.
    const isHome = higher.some((layer) => paths.key(layer.tuningFile) === paths.key(paths.resolve(root, TUNING)));
    return isHome ? higher : [...higher, { ...layerIn('project', '.claude'), tuningFile: tuningFile() }];
  });
  const read = <T>(layer: Layer['name'], file: string, parse: Parser<readonly T[]>): (T & Source)[] =>
    readWith(file, parse).map((value) => ({ ...value, layer, file }));
  const listedIn = ({ name, blockLists }: Layer): (BlockEntry & Source)[] =>
    blockLists.filter((file) => exists(file)).flatMap((file) => read(name, file, readBlockList[name]));
  const rulesIn = ({ name: layer, teamRules }: Layer): Source[] =>
    machine.files
      .list(paths.resolve(root, teamRules))
      .flatMap((name) => (/\.ya?ml$/i.test(name) ? { layer, file: `${teamRules}/${name}` } : []));

  const demandOn: DemandOn = (id, below) => {
    const above = layers().filter(({ name }) => isAbove(name, below));
    if (id === 'egressblocked' || id === 'supplyblocked') {
      const isOfRule = ({ subject }: BlockEntry): boolean => (subject.kind === 'package') === (id === 'supplyblocked');
      const entry = above.flatMap(listedIn).find(isOfRule);
      return entry && { ...entry, value: 'deny' };
    }
    const demands = above.flatMap(rulesIn).flatMap((source) => {
      const value = readWith(source.file, (text) => verdictIn(text, id));
      return value ? { ...source, value } : [];
    });
    return ['deny', 'ask', 'warn'].flatMap((verdict) => demands.filter(({ value }) => value === verdict))[0];
  };
  const lines = once(() =>
    withoutLoosening(
      layers().flatMap(({ name, tuningFile: file }) => read(name, file, parseTuningLines)),
      demandOn,
    ),
  );

  /** What guards a higher layer's files, or the hooks themselves, is not for a lower one to lift. */
  function isBeyond({ layer = 'project' }: TuningLine, { rule, about }: Finding): boolean {
    if (rule === 'egress.host') return about !== undefined && isDenied(about.name, settings());
    if (rule !== 'self.config' && rule !== 'self.disable-hooks') return false;
    const isProjects = about !== undefined && paths.contains(root, about.name);
    return !isProjects && layers().some(({ name }) => isAbove(name, layer));
  }

  const tuning = once((): Tuning => {
    for (const { file, line, message } of lines().refused) readWith(file, (_, report) => report(message, line));
    return { ...tuningOf(lines().kept), isBeyond };
  });
  const settings = once(() => clientSettings(files, (file) => readWith(file, parseSettings)));
  const registryHosts = once(() => npmRegistryHosts(machine, root));
  const isInForce = (entry: BlockEntry): boolean => !(hasLapsed(entry, machine.now()) && hasApprovals(tuning()));

  return {
    layers,
    tuningFile,
    tuning,
    refusedLines: () => lines().refused,
    settings,
    teamRuleFiles: once(() => layers().flatMap(rulesIn)),
    blockList: once(() => layers().flatMap(listedIn).filter(isInForce)),
    automaticBlockList: () =>
      /^(user|kept)$/.test(machine.env.CUITE_INSTALL ?? '') && !exists(`${FRAMEWORK}/lib`)
        ? PRIVATE_BLOCK_LIST
        : BLOCK_LIST,
    allows: (host, route) => isAllowed(host, settings(), registryHosts, route),
  };
}
