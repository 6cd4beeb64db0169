// The tools of each ecosystem, and which of them a project uses.
import type { Ecosystem } from '../../../core/install.ts';
import { bundlerRouter } from './bundler.ts';
import { cargoRouter } from './cargo.ts';
import { gemRouter } from './gem.ts';
import { goRouter } from './go.ts';
import { bunRouter } from './node/bun.ts';
import { denoRouter } from './node/deno.ts';
import { npmRouter } from './node/npm.ts';
import { pnpmRouter } from './node/pnpm.ts';
import { pinnedTool } from './node/version.ts';
import { yarnRouter } from './node/yarn.ts';
import { pdmRouter } from './python/pdm.ts';
import { pipRouter } from './python/pip.ts';
import { pipenvRouter } from './python/pipenv.ts';
import { poetryRouter } from './python/poetry.ts';
import { uvRouter } from './python/uv.ts';
import type { Router } from './route.ts';
import type { Surroundings } from './surroundings.ts';

interface PackageTool {
  readonly names: readonly string[];
  readonly router: Router;
  /** Files that show a project to use it. */
  readonly marks: readonly string[];
}

const tool = (names: string, router: Router, ...marks: string[]): PackageTool => ({
  names: names.split(' '),
  router,
  marks,
});

const TOOLS: Readonly<Record<Ecosystem, readonly PackageTool[]>> = {
  npm: [
    tool('npm', npmRouter, 'package-lock.json'),
    tool('pnpm', pnpmRouter, 'pnpm-lock.yaml', 'pnpm-workspace.yaml'),
    tool('yarn', yarnRouter, 'yarn.lock', '.yarnrc.yml'),
    tool('bun', bunRouter, 'bun.lock', 'bun.lockb'),
    tool('deno', denoRouter, 'deno.lock'),
  ],
  pip: [
    tool('pip pipx', pipRouter),
    tool('uv uvx', uvRouter, 'uv.lock'),
    tool('poetry', poetryRouter, 'poetry.lock'),
    tool('pdm', pdmRouter, 'pdm.lock'),
    tool('pipenv', pipenvRouter, 'Pipfile'),
  ],
  crate: [tool('cargo', cargoRouter)],
  go: [tool('go', goRouter)],
  gem: [tool('gem', gemRouter), tool('bundle', bundlerRouter, 'Gemfile')],
  docker: [],
};

function pinnedName(around: Surroundings): string | undefined {
  try {
    return pinnedTool(around)?.name;
  } catch {
    // The routers that need the unreadable file report it.
    return undefined;
  }
}

/** The routers of the named tools, or else of all, with the project's own first. */
export function routersFor(ecosystem: Ecosystem, named: string | undefined, around: Surroundings): Router[] {
  const all = TOOLS[ecosystem];
  const tools = named?.split(' ').flatMap((name) => all.filter(({ names }) => names.includes(name))) ?? all;
  if (tools.length < 2) return tools.map(({ router }) => router);
  const pinned = ecosystem === 'npm' ? pinnedName(around) : undefined;
  const isMarkedIn = (folder: string): PackageTool | undefined =>
    tools.find(({ marks }) => marks.some((file) => around.machine.files.exists(`${folder}/${file}`)));
  const own = tools.find(({ names }) => names.includes(pinned ?? '')) ?? around.folders.map(isMarkedIn).find(Boolean);
  return tools.toSorted((a, b) => Number(b === own) - Number(a === own)).map(({ router }) => router);
}
