// package.json, deno.json and pnpm-workspace.yaml.
import type { ParseError } from 'jsonc-parser';
import type { WantedPackage } from '../../../core/install.ts';
import { jsonc, yaml } from '../../../core/libraries.ts';
import { at, entriesAt, isRecord, parsedOrNothing, textAt, textsAt } from '../../../core/text/data.ts';
import { moduleSpec, npmDependency } from '../../../shell/installs/npm-spec.ts';
import type { Manifest } from './manifest.ts';

const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies'];
const MAX_OVERRIDE_DEPTH = 8;

/** A key is a path of packages, such as `a/@b/c@1` or `a>b`, and the value is for the last of them. */
function overridesIn(table: unknown, parent = '', depth = 0): WantedPackage[] {
  return entriesAt(table).flatMap(([key, value]) => {
    const last = key.slice(-300).match(/(?:^|[/>])((?:@[^/>]+\/)?[^/>@]+)(?:@[^/]*)?$/)?.[1];
    const name = (key === '.' ? parent : last) ?? '';
    if (isRecord(value)) return depth < MAX_OVERRIDE_DEPTH ? overridesIn(value, name, depth + 1) : [];
    return typeof value === 'string' && name && !/^[$-]/.test(value) ? (npmDependency(name, value) ?? []) : [];
  });
}

/** Bun and Deno allow comments and trailing commas. */
function parseLeniently(text: string): unknown {
  const errors: ParseError[] = [];
  const json: unknown = jsonc().parse(text, errors, { allowTrailingComma: true });
  return errors.length === 0 ? json : undefined;
}

export function parsePackageJson(text: string): Manifest {
  const json: unknown = parsedOrNothing(JSON.parse, text) ?? parsedOrNothing(parseLeniently, text);
  const entries = SECTIONS.flatMap((section) => entriesAt(json, section)).flatMap(([key, spec]) =>
    typeof spec === 'string' ? { key, wanted: npmDependency(key, spec) } : [],
  );
  const overrides = [at(json, 'overrides'), at(json, 'resolutions'), at(json, 'pnpm', 'overrides')];
  return {
    name: textAt(json, 'name'),
    dependencies: [
      ...entries.flatMap(({ wanted }) => wanted ?? []),
      ...overrides.flatMap((table) => overridesIn(table)),
    ],
    localNames: [
      ...entries.filter(({ key, wanted }) => wanted?.name !== key).map(({ key }) => key),
      ...entriesAt(json, 'bin').map(([command]) => command),
    ],
    members: [...textsAt(json, 'workspaces'), ...textsAt(json, 'workspaces', 'packages')],
  };
}

export function parseDenoJson(text: string): Manifest {
  const json = parsedOrNothing(parseLeniently, text);
  const name = textAt(json, 'name');
  return {
    name: name && moduleSpec(`jsr:${name}`)?.name,
    dependencies: entriesAt(json, 'imports').flatMap(([, target]) => moduleSpec(textAt(target) ?? '') ?? []),
    members: [...textsAt(json, 'workspace'), ...textsAt(json, 'workspace', 'members')],
  };
}

export function parsePnpmWorkspace(text: string): Manifest {
  const data: unknown = parsedOrNothing((whole) => yaml().parse(whole, { logLevel: 'error' }), text);
  return { dependencies: overridesIn(at(data, 'catalog')), members: textsAt(data, 'packages') };
}
