// Builds dist/, the whole framework folder. It installs its own tools first where they are missing.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(fileURLToPath(import.meta.url));
process.chdir(root);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

if (Object.keys(manifest.devDependencies).some((name) => !existsSync(join('node_modules', name)))) {
  // A global install from git runs `prepare` without dev dependencies, and passes its own flags down.
  const inherited = /^npm_config_(global|location|prefix|local_prefix|omit|production|only|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { env, stdio: ['ignore', 2, 2] });
}

const { build } = await import('esbuild');
const { parse } = await import('yaml');

/** Needed by nearly every event. Each other package becomes a file of its own, read on first use. */
const INLINED = /^(unbash|zod)(\/|$)/;
const packages = new Set();
const inputs = new Set();

const plugin = {
  name: 'cuite',
  setup(bundler) {
    bundler.onLoad({ filter: /\.yaml$/ }, ({ path }) => ({
      contents: JSON.stringify(parse(readFileSync(path, 'utf8'))),
      loader: 'json',
    }));
    bundler.onResolve({ filter: /^[\w@]/ }, ({ path, importer, kind }) => {
      if (kind === 'entry-point' || isBuiltin(path) || INLINED.test(path)) return undefined;
      if (importer.slice(root.length).includes('node_modules')) return undefined;
      packages.add(path);
      return { path: `./vendor/${vendorFile(path)}`, external: true };
    });
  },
};

const vendorFile = (name) => `${name.replace(/^@|\.js$/g, '').replaceAll('/', '-')}.js`;

async function bundle(entry, outfile, options = {}) {
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    logLevel: 'warning',
    ...options,
  });
  for (const input of Object.keys(metafile.inputs)) inputs.add(input);
}

function licenceNotices() {
  const folders = new Set([...inputs].flatMap((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

function hashOf(folder) {
  const hash = createHash('sha256');
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.js'));
  for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  return hash.digest('hex').slice(0, 16);
}

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await bundle('src/main.ts', 'dist/lib/cuite.js', {
  plugins: [plugin],
  define: { CUITE_VERSION: JSON.stringify(manifest.version) },
});
await Promise.all([...packages].map((name) => bundle(name, `dist/lib/vendor/${vendorFile(name)}`)));
await bundle('src/launch/launcher.ts', 'dist/bin/cuite', {
  banner: { js: '#!/usr/bin/env node' },
  define: { CUITE_BUILD: JSON.stringify(hashOf('dist/lib')) },
});
chmodSync('dist/bin/cuite', 0o755);

cpSync('hooks', 'dist/hooks', { recursive: true });
cpSync('templates', 'dist', { recursive: true });
cpSync('LICENSE', 'dist/LICENSE');
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices());

// The folder is copied into projects that may be "type": "module", so it pins its own type.
const { name, version, description, license, engines } = manifest;
const pinned = { name, version, description, license, engines, type: 'commonjs', private: true };
writeFileSync('dist/package.json', `${JSON.stringify(pinned, null, 2)}\n`);

execFileSync(process.execPath, ['dist/bin/cuite', 'rules', '--check', '--built-in'], {
  stdio: ['ignore', 'ignore', 2],
});
