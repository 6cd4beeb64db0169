// Where the policy is read from: the machine, the user and the project, with the same file names in each.
import { BLOCK_LIST, managedFolder, PRIVATE_BLOCK_LIST, TEAM_PATTERNS, TUNING } from '../core/layout.ts';
import type { Machine } from '../machine/machine.ts';

/** The highest first. */
export const LAYER_NAMES = ['machine', 'user', 'project'] as const;

/** Paths are absolute or project-relative. */
export interface Layer {
  readonly name: (typeof LAYER_NAMES)[number];
  readonly tuningFile: string;
  readonly teamRules: string;
  /** `cuite block` writes the first. */
  readonly blockLists: readonly [string, ...string[]];
}

export interface Source {
  readonly layer: Layer['name'];
  readonly file: string;
}

/** Takes the folder that stands for `.claude/`. */
export function layerIn(name: Layer['name'], folder: string): Layer {
  const moved = (file: string): string => `${folder}${file.slice('.claude'.length)}`;
  return {
    name,
    tuningFile: moved(TUNING),
    teamRules: moved(TEAM_PATTERNS),
    // A folder that a team clones has little use for a hidden cache.
    blockLists: [moved(BLOCK_LIST), name === 'project' ? PRIVATE_BLOCK_LIST : `${folder}/blocked-domains.txt`],
  };
}

export const pathsOf = ({ tuningFile, teamRules, blockLists }: Layer): string[] => [
  tuningFile,
  teamRules,
  ...blockLists,
];

export const higherLayers = ({ machine, clientFolder }: { machine: Machine; clientFolder(): string }): Layer[] => [
  layerIn('machine', `${managedFolder(machine.platform)}/cuite`),
  layerIn('user', clientFolder()),
];

export const isAbove = (one: Layer['name'], other: Layer['name']): boolean =>
  LAYER_NAMES.indexOf(one) < LAYER_NAMES.indexOf(other);
