// Which linters and formatters a project uses, going by the files at its root. None of them is run.
import type { Project } from '../../project/project.ts';

const MENTIONS = /^(package\.json|\.pre-commit-config\.ya?ml|\.?lefthook\.\w+)$/;

export const BIOME_CONFIGS = ['biome.json', 'biome.jsonc'] as const;

const SIGNS = {
  /** oxfmt reads Prettier's ignore file too. */
  prettier: /prettier|oxfmt/,
  biome: /^biome\.jsonc?$|"@biomejs\/biome"/m,
  /** An ESLint preset that has its own views on quotes in YAML. */
  antfu: /"@antfu\/eslint-config"/,
  markdownlint: /markdownlint/,
  scriptLinter: /eslint|oxlint|biome|deno\.json|"(xo|standard)"/,
};

export function uses({ machine, root, readText }: Project, tool: keyof typeof SIGNS): boolean {
  const names = machine.files.list(root);
  const texts = [...names.filter((name) => MENTIONS.test(name)), '.husky/pre-commit'].map(readText);
  return SIGNS[tool].test([...names, ...texts].join('\n'));
}

const BIOME_VERSIONS: readonly [file: string, version: RegExp][] = [
  ['node_modules/@biomejs/biome/package.json', /"version": *"(\d+)/],
  ['package.json', /"@biomejs\/biome": *"[~^]?(\d+)/],
  ...BIOME_CONFIGS.map((file): [string, RegExp] => [file, /biomejs\.dev\/schemas\/(\d+)/]),
];

/** Its configuration has other keys than that of later versions, and each refuses the other's. */
export const isBiome1 = ({ readText }: Project): boolean =>
  BIOME_VERSIONS.flatMap(([file, version]) => version.exec(readText(file) ?? '')?.[1] ?? [])[0] === '1';
