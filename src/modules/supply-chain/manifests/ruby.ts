// A Gemfile or a gemspec, read line by line as people write them. Ruby that computes a gem's name is not followed.

import type { WantedPackage } from '../../../core/install.ts';
import type { Manifest } from './manifest.ts';

const GEM = /^(?:gem|\w+\.add_\w*dependency)[\s(]+["']([^"'#]+)["'](.*)/;
const PLACE = /^(source|git|github|path)[\s(]+(?:["']([^"']*)["']|(\S+))/;
const OPTION = /(?:\b(source|git|github|path):|:(source|git|github|path)\s*=>)\s*(?:["']([^"']*)["']|(\S+))/;
const REQUIREMENT = /^\s*,[\s[]*["']([^"']*)["']\]?/;
const OPENS_BLOCK = /^(if|unless|case|begin|def|while)\b.*(?<!\bend)$|\bdo(\s*\|[^|]*\|)?$/;

interface GemSource {
  readonly kind: string;
  readonly address: string;
}

interface Statement {
  readonly text: string;
  /** That of the block which it stands in. */
  readonly place?: GemSource;
}

function placeIn(text: string): GemSource | undefined {
  const [, kind, quoted, computed] = PLACE.exec(text) ?? [];
  return kind ? { kind, address: quoted ?? computed ?? '' } : undefined;
}

function statementsIn(text: string): Statement[] {
  const blocks: (GemSource | undefined)[] = [];
  const lines = text
    .replace(/^\ufeff/, '')
    .split(/[\r\n]+/)
    .map((line) => line.split(/(?:^|\s)#(?!\{)/, 1)[0]?.trim() ?? '');
  return lines
    .filter(Boolean)
    .join('\n')
    .split(/(?<!,)\n/)
    .map((whole) => {
      const statement = { text: whole.slice(0, 1000).replaceAll('\n', ' '), place: blocks.at(-1) };
      if (/^end\b/.test(statement.text)) blocks.pop();
      else if (OPENS_BLOCK.test(statement.text)) blocks.push(placeIn(statement.text) ?? blocks.at(-1));
      return statement;
    });
}

function gemIn({ text, place: around }: Statement): { wanted: WantedPackage; isLocal: boolean } | undefined {
  let [, name, rest = ''] = GEM.exec(text) ?? [];
  if (!name) return undefined;
  const requirements: string[] = [];
  for (let found = REQUIREMENT.exec(rest); found; found = REQUIREMENT.exec(rest)) {
    requirements.push(found[1] ?? '');
    rest = rest.slice(found[0].length);
  }
  const option = OPTION.exec(rest);
  const { kind, address } = option
    ? { kind: option[1] ?? option[2], address: option[3] ?? option[4] ?? '' }
    : (around ?? { kind: undefined, address: '' });
  if (kind === 'git' || kind === 'github') {
    const source = kind === 'git' ? address : `https://github.com/${address}`;
    return { wanted: { name, source }, isLocal: /^(\.|\/|file:)/.test(source) };
  }
  const version = requirements.join(',');
  return {
    wanted: { name, ...(/^[^#]+$/.test(version) && { version }), ...(kind === 'source' && { registryName: address }) },
    isLocal: kind === 'path',
  };
}

export function parseGemfile(text: string): Manifest {
  const gems = statementsIn(text).flatMap((statement) => gemIn(statement) ?? []);
  return {
    dependencies: gems.filter(({ isLocal }) => !isLocal).map(({ wanted }) => wanted),
    localNames: gems.filter(({ isLocal }) => isLocal).map(({ wanted }) => wanted.name),
  };
}

/** The sources for gems that name none, and every source in the file. */
export function gemfileSources(text: string): { global: string[]; all: string[] } {
  const global = statementsIn(text).flatMap((statement) => {
    const place = placeIn(statement.text);
    return place?.kind === 'source' && !OPENS_BLOCK.test(statement.text) ? place.address : [];
  });
  return {
    global,
    all: [...global, ...parseGemfile(text).dependencies.flatMap(({ registryName }) => registryName ?? [])],
  };
}
