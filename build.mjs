// Builds dist/, the whole framework folder. It installs its own tools first where they are missing.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { checkSizes, quietenTools } from './build/guest.mjs';
import { NPM_ENTRY, SHELL_HEAD, WINDOWS_ENTRY } from './build/launcher.mjs';
import { BUILD_MARK, seal } from './build/manifest.mjs';
import { licenceNotices } from './build/notices.mjs';
import { installMissingTools, mendGlobalFolder } from './build/npm.mjs';

const root = dirname(fileURLToPath(import.meta.url));
process.chdir(root);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

installMissingTools(manifest);
mendGlobalFolder(manifest, root);
const { bundle, inputs } = await import('./build/bundle.mjs');
const { libraryFiles } = await import('./build/split.mjs');

rmSync('dist', { recursive: true, force: true });
for (const folder of ['dist/bin', 'dist/lib', 'dist/npm']) mkdirSync(folder, { recursive: true });
const version = `${manifest.version}+${BUILD_MARK}`;
for (const [file, code] of await libraryFiles({ CUITE_VERSION: JSON.stringify(version) })) {
  writeFileSync(`dist/lib/${file}`, code);
}
const launcher = await bundle('src/launch/launcher.ts', {
  banner: { js: SHELL_HEAD },
  // An old Node must be able to parse it, to say that it is old.
  target: 'node10',
  define: { CUITE_BUILD: JSON.stringify(BUILD_MARK) },
});
writeFileSync('dist/bin/cuite', launcher, { mode: 0o755 });
writeFileSync('dist/bin/cuite.cmd', WINDOWS_ENTRY);
writeFileSync('dist/npm/cuite', NPM_ENTRY, { mode: 0o755 });

cpSync('hooks', 'dist/hooks', { recursive: true });
cpSync('templates', 'dist', { recursive: true });
cpSync('LICENSE', 'dist/LICENSE');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(inputs));

// The folder is copied into projects that may be "type": "module", so it pins its own type.
const { name, description, license, engines } = manifest;
const pinned = { name, type: 'commonjs', version, private: true, description, license, engines };
writeFileSync('dist/package.json', `${JSON.stringify(pinned, null, 2)}\n`);
// The client fetches a plugin anew only when its version changes.
const plugin = 'dist/.claude-plugin/plugin.json';
writeFileSync(plugin, `${JSON.stringify({ ...JSON.parse(readFileSync(plugin, 'utf8')), version }, null, 2)}\n`);

quietenTools('dist');
seal('dist');
checkSizes('dist');
execFileSync(process.execPath, ['dist/bin/cuite', 'rules', '--check', '--built-in'], {
  stdio: ['ignore', 'ignore', 2],
});
