// Package managers, by program name.
import { type Table, table } from '../program.ts';
import { cargoInstaller } from './cargo.ts';
import { gemInstaller } from './gem.ts';
import { goInstaller } from './go.ts';
import { imagePuller } from './images.ts';
import { nodeInstaller } from './node.ts';
import { pythonInstaller } from './python.ts';

export const INSTALLERS: Table = table({
  'npm npx pnpm pnpx yarn bun bunx': nodeInstaller,
  'pip pipx uv uvx poetry': pythonInstaller,
  cargo: cargoInstaller,
  go: goInstaller,
  gem: gemInstaller,
  'docker podman nerdctl': imagePuller,
});
