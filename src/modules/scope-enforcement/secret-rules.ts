// The rule about reading credentials outside the project.

import type { FileEffect } from '../../core/effect.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { globMatches } from '../../shell/targets.ts';
import credentials from './credentials.build.ts';
import { isGeneric, marksAsStars, reachOf } from './reach.ts';
import { named, type Rule, rule } from './rule.ts';
import { isTemporary } from './territory.ts';

const hasName = (patterns: readonly string[], name: string): boolean =>
  patterns.some((pattern) => matchesWildcard(pattern, name));

/** Folders that hold a credential among much else, so that searching them is everyday work. */
const MIXED_FOLDER =
  /\/\.(config|claude|cargo|m2)$|^\/(etc(\/(mysql|kubernetes|gitlab))?|run|var\/run|var\/lib\/[^/]+|var\/jenkins_home)$/;

const USER_HOME = /^((\/private)?(\/var)?\/root|(\w:|\/mnt\/\w|\/var|\/export)?\/(home|Users)\/[^/*]+)(?=\/|$)/;
/** A service's account may have its home anywhere, and only what is kept there shows it. */
const SERVICE_HOME =
  /^\/(var|srv|opt|usr|data|home)\/.*?(?=\/\.(ssh|gnupg|aws|azure|kube|docker|config|netrc|pgpass|my\.cnf|git-credentials|vault-token)(\/|$))/;

function holdsCredentials(project: Project, path: string, recursive: boolean): boolean {
  const { folders, files, names, patterns, keys, settings, public: publicNames } = credentials;
  const { paths } = project;
  const anyHome = (USER_HOME.exec(path) ?? (isTemporary(project, path) ? null : SERVICE_HOME.exec(path)))?.[0] ?? [];
  const homes = [...new Set([project.home(), paths.resolve(project.machine.home), anyHome].flat())];
  const { APPDATA, LOCALAPPDATA } = project.machine.env;
  const located = (written: string): string[] => {
    const [, kind, rest] = /^~\/AppData\/(\w+)\/(.*)/.exec(written) ?? [];
    const moved = kind && (kind === 'Roaming' ? APPDATA : LOCALAPPDATA);
    const usual = homes.map((home) =>
      written.replace(/^~/, () => home).replace('<client>', () => project.clientFolder()),
    );
    return moved ? [...usual, paths.resolve(moved, rest)] : usual;
  };
  const isPublic = hasName(publicNames, nameOf(path));
  // Such a folder holds settings under any name, but a key that was put there is still a key.
  const isSetting =
    settings.flatMap(located).some((place) => hasName([place, `${place}/*`], path)) &&
    !hasName([...keys, 'id_*'], nameOf(path));
  const sweeps = (place: string): boolean =>
    recursive &&
    (paths.contains(path, project.home()) ||
      (paths.key(path) === paths.key(parentOf(place)) && !MIXED_FOLDER.test(path)));

  const isInFolder = folders.flatMap(located).some((folder) => {
    const reach = reachOf(paths, path, folder);
    return reach === 'under'
      ? !isPublic && !isSetting
      : (reach === 'same' && recursive) || (reach === 'above' && sweeps(folder));
  });
  const isFile = files.flatMap(located).some((file) => {
    const folder = parentOf(file);
    const isInOwnFolder = paths.contains(folder, path) && !homes.includes(folder) && !MIXED_FOLDER.test(folder);
    const reach = reachOf(paths, isInOwnFolder ? marksAsStars(path) : path, file);
    return reach === 'same' || (reach === 'above' && sweeps(file));
  });
  const name = nameOf(path);
  const isSought = !isGeneric(name) && names.some((known) => globMatches(name, known));
  const isKey = hasName(keys, name) && homes.some((home) => paths.contains(home, path));
  const isNamed =
    (hasName(names, name) || isSought || isKey) &&
    !isPublic &&
    !isTemporary(project, path) &&
    project.relative(path) === undefined;
  // macOS keeps /etc and /var under /private.
  const isServices = hasName(patterns, path.replace(/^\/private(?=\/)/, '')) && !/pub(lic)?[._-]|\/apt\//i.test(path);
  return isInFolder || isFile || isNamed || isServices || /^\/proc\/(?!self\/)[^/]+\/environ$/.test(path);
}

export function readsCredentials({ target, recursive }: FileEffect, project: Project): boolean {
  if (target.kind === 'unknown') return false;
  // Starting the client in the home does not make the keys there the project's own.
  if (project.relative(target.path) !== undefined && project.relative(project.home()) === undefined) return false;
  return [...new Set([target.path, target.named])].some((path) => holdsCredentials(project, path, recursive));
}

export const SECRET_RULES: readonly Rule[] = [
  rule({
    id: 'secrets.read',
    verdict: 'deny',
    summary: 'Reading credential files outside the project, or printing a stored credential',
    on: ['read'],
    when: (effect, { project }) => readsCredentials(effect, project),
    reason: ({ target }, facts) => `Reading ${named(target, facts)} would expose credentials from outside the project.`,
    instead: 'Let the tool that needs them read them itself, or ask the user.',
    advised: ['ssh -i ~/.ssh/id_ed25519 -T git@github.com', 'aws sts get-caller-identity'],
    stops: credentials.stops,
    passes: credentials.passes,
  }),
];
