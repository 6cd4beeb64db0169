// Which files a call reads, writes, makes and changes, and what text it adds to them.
import { type Effect, type FileEffect, mayDestroy, runBehind } from '../../core/effect.ts';
import { isKnown } from '../../core/marks.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';
import { smallText } from '../../project/small-text.ts';
import { pathPatternFor } from '../patterns.ts';

/** Outside the project only a pattern that leads there counts, such as `~/.aws/**`. */
export function isAmongPaths(patterns: readonly string[], path: string, project: Project): boolean {
  const { paths, root } = project;
  const file = project.relative(path);
  if (file !== undefined) return pathPatternFor(patterns, file, project) !== undefined;
  return patterns.some((pattern) => {
    if (!/^(~|\.\.|\w:)?[\\/]/.test(pattern)) return false;
    const place = paths.key(
      paths.real(
        root,
        pattern.replace(/^~/, () => project.home()),
      ),
    );
    return [place, `${place}/*`].some((one) => matchesWildcard(one.replaceAll('**/', '*'), paths.key(path)));
  });
}

/** The committed files that the effect would edit, replace, move or remove. Without git, those on disk stand in. */
export function changedFiles(effect: FileEffect, effects: readonly Effect[], project: Project): string[] {
  const { path, kind } = effect.target;
  const file = project.relative(path);
  const run = runBehind(effects, effect);
  // These bring the committed text back.
  const restores = run?.program === 'git' && run.args.some((arg) => arg === 'restore' || arg === 'checkout');
  if (file === undefined || !isKnown(file) || restores || !(mayDestroy(effect as Effect) || effect.appends)) return [];
  const top = path.slice(0, path.length - file.length).replace(/\/$/, '');
  const start = kind === 'exact' ? file : file.replace(/[^/]*[*?[].*/, '');
  const listed = project.git(['-C', top, 'ls-tree', '-rz', '--name-only', 'HEAD', '--', `:(literal)${start || '.'}`]);
  if (listed === undefined) return project.exists(path) || kind === 'pattern' ? [path] : [];
  const whole = kind === 'exact' ? file.replace(/[*?[]/g, '[$&]') : file.replaceAll('**/', '*');
  const reached = [whole, ...(effect.recursive && effect.kind === 'delete' ? [whole ? `${whole}/*` : '*'] : [])];
  const depthOf = (name: string): number => name.split('/').length;
  const isInReach = (name: string): boolean =>
    effect.recursive || file.includes('**') || depthOf(name) === depthOf(file);
  return recordsOf(listed).flatMap((name) =>
    isInReach(name) && reached.some((one) => matchesWildcard(one, name)) ? `${top}/${name}` : [],
  );
}

export const makesFile = ({ kind, target, makesFolder }: FileEffect, project: Project): boolean =>
  kind === 'write' && !makesFolder && !/[*?]|\/[\ufdd0-\ufdd2]$/.test(target.path) && !project.exists(target.path);

/** The text before and after a write, or as much of both as the call shows. */
export function textsOf(
  effect: FileEffect,
  effects: readonly Effect[],
  project: Project,
): [before: string, after: string] {
  const { target, content = '', replaces, appends, counterpart } = effect;
  const before = appends ? '' : smallText(project, target.path);
  if (replaces)
    return before.includes(replaces) ? [before, before.replace(replaces, () => content)] : [replaces, content];
  const run = runBehind(effects, effect);
  if (!(content && isKnown(content)) && run && /^(sed|perl)$/.test(run.program)) {
    const swaps = [
      ...run.args.join('\n').matchAll(/\bs([/|#@,])((?:\\.|(?!\1)[^\\\n])*)\1((?:\\.|(?!\1)[^\\\n])*)\1/g),
    ];
    const side = (index: number): string => swaps.map((swap) => swap[index]?.replaceAll('\\', '')).join('\n');
    if (swaps.length > 0) return [side(2), side(3)];
  }
  // What is copied or moved was there already.
  return counterpart ? ['', ''] : [before, content];
}
