// The files that a call is about to write, and the packages that this adds to a manifest.

import type { FileEffect, Target } from '../../core/effect.ts';
import type { Tool } from '../../core/event.ts';
import type { Install, WantedPackage } from '../../core/install.ts';
import { isKnown } from '../../core/marks.ts';
import { withUnixLineEnds } from '../../core/text/lines.ts';
import { parentOf } from '../../machine/paths.ts';
import type { Project } from '../../project/project.ts';
import { formatOf } from './manifests/formats.ts';
import { isWatched } from './manifests/manifest.ts';

/** What files will hold, by real path. */
export type PendingPackage = ReadonlyMap<string, string>;

/** Files that may say where packages come from. */
const CONFIGURATION = /(rc|\.(toml|conf|ini|ya?ml|txt|in)|\/\.bundle\/config|\/go\/env|\/\.cargo\/config)$/;

function edited(text: string, { oldText, newText, replaceAll }: Extract<Tool, { kind: 'edit' }>): string {
  const [before, after] = [withUnixLineEnds(oldText), withUnixLineEnds(newText)];
  if (before === '') return text === '' ? after : text;
  // The client also matches curly quotes to straight ones.
  const straight = (quoted: string): string => quoted.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
  const [whole, sought] = text.includes(before) ? [text, before] : [straight(text), straight(before)];
  return replaceAll ? whole.replaceAll(sought, () => after) : whole.replace(sought, () => after);
}

/** The lines that are known once a command's writes to one file are done. */
function redirected(text: string, writes: readonly FileEffect[]): string {
  const whole = writes.reduce(
    (held, { content, appends }) => (content === undefined ? held : (appends ? held : '') + content),
    text,
  );
  return whole.split('\n').filter(isKnown).join('\n');
}

export function pendingFiles(project: Project, tool: Tool, writes: readonly FileEffect[]): PendingPackage {
  const relevant = writes.filter(({ target: { named } }) => isWatched(named) || CONFIGURATION.test(named));
  const paths = [...new Set(relevant.map(({ target }) => target.path))];
  const current = (path: string): string =>
    project.machine.files.info(path)?.kind === 'file' ? (project.readText(path) ?? '') : '';
  if (tool.kind === 'write') return new Map(paths.map((path) => [path, withUnixLineEnds(tool.content)]));
  if (tool.kind === 'edit') return new Map(paths.map((path) => [path, edited(current(path), tool)]));
  const texts = paths.map(
    (path) =>
      [
        path,
        redirected(
          current(path),
          relevant.filter(({ target }) => target.path === path),
        ),
      ] as const,
  );
  return new Map(texts.filter(([, text]) => text.trim() !== ''));
}

const keyOf = ({ name, version, source, registryName }: WantedPackage): string =>
  JSON.stringify([name, version, source, registryName]);

export function addedPackages(project: Project, pending: PendingPackage, { path, named }: Target): Install[] {
  const [format, text] = [isWatched(named) ? formatOf(named) : undefined, pending.get(path)];
  if (!format || text === undefined) return [];
  const [before, after] = [format.parse(project.readText(path) ?? ''), format.parse(text)];
  const flags = (after.flags ?? []).map((flag) => ({
    ...flag,
    isStanding: before.flags?.some(({ name, value }) => name === flag.name && value === flag.value),
  }));
  const setup = { tool: format.tool, folder: project.paths.real(parentOf(named)), flags, variables: {} };
  const had = new Set(before.dependencies.map(keyOf));
  const newIndexes = flags.flatMap(({ value = '', isStanding }) => {
    const host = !isStanding && /^https?:/i.test(value) && URL.canParse(value) ? new URL(value).hostname : undefined;
    return host && !project.policy.allows(host) ? { name: value, source: value } : [];
  });
  return [...newIndexes, ...after.dependencies.filter((wanted) => !had.has(keyOf(wanted)))].map((wanted) => ({
    kind: 'install',
    ecosystem: format.ecosystem,
    ...wanted,
    setup,
  }));
}
