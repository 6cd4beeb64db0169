// Keeps the project's formatters from our files where no setting inside the framework folder can.
import { isDeepStrictEqual } from 'node:util';
import { CACHE, DOMAINS, EXPERTS, FRAMEWORK, SETTINGS } from '../../../core/layout.ts';
import { jsonc } from '../../../core/libraries.ts';
import type { Project } from '../../../project/project.ts';
import { withItems, without } from '../../json-edit.ts';
import { listIn, optionsIn } from '../../tools/config-text.ts';
import { BIOME_CONFIGS, isBiome1, uses } from '../../tools/in-use.ts';
import { editing, type Step } from '../step.ts';
import { rulesFor } from './ignore-trial.ts';
import { cutting, keepingEnd, linesInBlock, withBlock, withoutBlock } from './marked-block.ts';

export const PRETTIER_IGNORE = '.prettierignore';
const FOLDERS = [FRAMEWORK, CACHE, EXPERTS];
/** The first path of our entry in Biome's overrides, which can hold no comment. */
const MARK = `${FRAMEWORK}/**`;

function withPrettierLines(text: string, files: readonly string[]): string {
  const lines = [...FOLDERS, ...files].map((path) => `/${path}`);
  const hasAll = lines.every((line) => linesInBlock(text).includes(line));
  return hasAll || /^\/?\.claude(\/\*{0,2})?\s*$/m.test(text) ? text : withBlock(text, lines);
}

const overridesIn = (text: string): unknown[] => listIn(optionsIn(jsonc().parse(text)).overrides);

function withoutOverride(text: string): string {
  const overrides = overridesIn(text).map(optionsIn);
  const index = overrides.findIndex(({ include, includes }) => listIn(includes ?? include)[0] === MARK);
  return index < 0 ? text : without(text, overrides.length > 1 ? ['overrides', index] : ['overrides']);
}

// A nested biome.json would not reach the links, and one in .claude/ would change how the user's files there are judged.
function withOverride(project: Project, file: string, text: string, files: readonly string[]): string {
  const paths = [...FOLDERS.map((folder) => `${folder}/**`), ...files];
  const off = { enabled: false };
  const common = { formatter: off, linter: off, json: { formatter: off } };
  const entry = isBiome1(project) ? { include: paths, ...common } : { includes: paths, ...common, assist: off };
  const isThere = overridesIn(text).some((found) => isDeepStrictEqual(JSON.parse(JSON.stringify(found)), entry));
  return isThere ? text : withItems(withoutOverride(text), ['overrides'], [entry], file);
}

const isInside = ({ paths, root }: Project, file: string): boolean => paths.contains(root, paths.real(root, file));

/**
 * No prose passes every setting for wrapping and quotes, and Biome takes an agent's front matter for prose.
 * The settings and the registry are not listed: they are written to pass.
 */
export function planFormatterIgnores(project: Project, links: readonly string[]): Step[] {
  const biome = BIOME_CONFIGS.find(project.exists) ?? BIOME_CONFIGS[0];
  // A private install should change no tracked file, and need not where the tool reads .gitignore.
  const hidden = [...rulesFor(project, [SETTINGS, `${FRAMEWORK}/package.json`, ...links]).values()];
  const isHidden = hidden.filter(({ source }) => source === '.gitignore').length === links.length + 2;
  const isSkipped = {
    prettier: isHidden,
    biome: isHidden && /"useIgnoreFile": *true/.test(project.readText(biome) ?? ''),
  };
  const listing = (tool: 'prettier' | 'biome', file: string, edit: (text: string) => string): Step[] =>
    uses(project, tool) && !isSkipped[tool] && isInside(project, file)
      ? editing(project, file, `list cuite's files in ${file}`, edit)
      : [];
  // Where only packages have a configuration, one at the root would clash with theirs.
  const reachesUs = (): boolean => project.exists(biome) || !project.git(['ls-files', '*/biome.json', '*/biome.jsonc']);
  const files = [DOMAINS, ...links];
  const pages = files.filter((file) => file.endsWith('.md') && !isBiome1(project));
  return [
    ...listing(
      'prettier',
      PRETTIER_IGNORE,
      keepingEnd((text) => withPrettierLines(text, files)),
    ),
    ...listing('biome', biome, (text) => (reachesUs() ? withOverride(project, biome, text, pages) : text)),
  ];
}

export const planIgnoreRemoval = (project: Project): Step[] => [
  ...cutting(project, PRETTIER_IGNORE, keepingEnd(withoutBlock)),
  ...BIOME_CONFIGS.flatMap((file) => editing(project, file, `remove cuite's entry from ${file}`, withoutOverride)),
];
