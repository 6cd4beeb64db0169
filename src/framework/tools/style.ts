// How the project's formatter lays out a JSON file.
import { createRequire } from 'node:module';
import type { Project } from '../../project/project.ts';
import { editorOptions, listIn, matchesAny, optionsIn, parseConfig, type ToolOptions } from './config-text.ts';
import { BIOME_CONFIGS, uses } from './in-use.ts';

export interface Style {
  readonly tabs: boolean;
  /** Of one indent, also where that is a tab. */
  readonly size: number;
  readonly width: number;
  readonly lineEnd: string;
  readonly bracketSpacing: boolean;
  readonly expands: boolean;
  /** Whether the project has a formatter at all. */
  readonly isEnforced: boolean;
}

const PRETTIER_CONFIG = /^(\.prettierrc(\.\w+)?|prettier\.config\.\w+|\.oxfmtrc\.jsonc?)$/;
const SAMPLES = ['tsconfig.json', '.vscode/settings.json', 'package.json'];

export function indentOf(text: string): Partial<Style> {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0];
  if (!indent) return {};
  return indent.startsWith('\t') ? { tabs: true } : { tabs: false, size: indent.length };
}

/** Takes the names of Prettier, Biome and EditorConfig. */
function styleFrom(options: ToolOptions): Partial<Style> {
  const under = (...keys: string[]): unknown => keys.map((key) => options[key]).find((value) => value !== undefined);
  const pick = <T>(values: Record<string, T>, ...keys: string[]): T | undefined => values[String(under(...keys))];
  const number = (...keys: string[]): number | undefined =>
    keys.map((key) => Math.min(Number(options[key]), 1000)).find((value) => value > 0);
  const found = {
    tabs: pick({ true: true, tab: true, false: false, space: false }, 'useTabs', 'indentStyle', 'indent_style'),
    size: number('tabWidth', 'indentWidth', 'indent_size', 'tab_width'),
    width: options.max_line_length === 'off' ? Infinity : number('printWidth', 'lineWidth', 'max_line_length'),
    lineEnd: pick({ lf: '\n', crlf: '\r\n' }, 'endOfLine', 'lineEnding', 'end_of_line'),
    bracketSpacing: pick({ true: true, false: false }, 'bracketSpacing'),
    expands: pick({ always: true, auto: false }, 'expand'),
  };
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined));
}

const configIn = (project: Project, file: string): unknown => parseConfig(file, project.readText(file));
const editorStyle = (project: Project, file: string): Partial<Style> =>
  styleFrom(editorOptions(project.readText('.editorconfig') ?? '', file));

type Layers = (config: ToolOptions) => Partial<Style>[];

/** Before its package is installed, a shared configuration shows only in the files that it has formatted. */
function sharedLayers(project: Project, name: unknown, layersOf: Layers): Partial<Style>[] {
  try {
    const path = createRequire(`${project.root}/`).resolve(String(name));
    const layers = layersOf(optionsIn(configIn(project, path)));
    if (layers.some((layer) => Object.keys(layer).length > 0)) return layers;
  } catch {
    // It is not installed.
  }
  return [indentOf(SAMPLES.map(project.readText).join('\n'))];
}

function biomeStyle(project: Project, file: string): Partial<Style>[] | undefined {
  const name = BIOME_CONFIGS.find(project.exists) ?? BIOME_CONFIGS[0];
  if (!uses(project, 'biome')) return undefined;
  const sections = (config: ToolOptions): ToolOptions[] =>
    [config, ...listIn(config.overrides).map(optionsIn)]
      .filter((part) => part === config || matchesAny(part.includes ?? part.include, file))
      .flatMap((part) => [part.formatter, optionsIn(part.json).formatter].map(optionsIn));
  const layersOf: Layers = (config) => sections(config).map(styleFrom);
  const config = optionsIn(configIn(project, name));
  if (sections(config).findLast(({ enabled }) => enabled !== undefined)?.enabled === false) return undefined;
  return [
    { tabs: true },
    optionsIn(config.formatter).useEditorconfig ? editorStyle(project, file) : {},
    ...listIn(config.extends).flatMap((shared) => sharedLayers(project, shared, layersOf)),
    ...layersOf(config),
  ];
}

function prettierStyle(project: Project, file: string): Partial<Style>[] {
  const name = project.machine.files.list(project.root).find((entry) => PRETTIER_CONFIG.test(entry));
  const inManifest = optionsIn(configIn(project, 'package.json')).prettier;
  const config = inManifest ?? (name && configIn(project, name));
  const imports = /^(?!import type).*?(?:from |require\()['"]((?!node:|.*plugin|prettier['"])[^'"]+)/gm;
  const imported = [...((name && project.readText(name)) ?? '').matchAll(imports)].map(([, shared]) => shared);
  const layersOf: Layers = (options) =>
    [
      options,
      ...listIn(options.overrides)
        .map(optionsIn)
        .filter(({ files, excludeFiles }) => matchesAny(files, file) && !matchesAny(excludeFiles, file))
        .map((override) => optionsIn(override.options)),
    ].map(styleFrom);
  const shared = imported.length === 0 && typeof config === 'string' ? [config] : imported;
  return [
    name?.includes('oxfmt') ? { width: 100 } : {},
    editorStyle(project, file),
    ...shared.flatMap((from) => sharedLayers(project, from, layersOf)),
    ...layersOf(optionsIn(config)),
  ];
}

/** Without a formatter, it is Prettier's default as far as .editorconfig allows. */
export function styleOf(project: Project, file: string): Style {
  const biome = biomeStyle(project, file);
  const isEnforced = biome !== undefined || uses(project, 'prettier');
  const plain = { tabs: false, size: 2, width: 80, lineEnd: '\n', bracketSpacing: true, expands: false, isEnforced };
  return Object.assign(plain, ...(biome ?? prettierStyle(project, file)));
}
