// Builds dist/, the whole framework folder. It installs its own tools first where they are missing.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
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

// For `npm install -g git+…`, npm links its temporary clone into the global folder, unpacks the package through that
// link and then deletes the clone. This runs just before the unpacking, and puts a real folder back.
if (/_cacache.tmp.git-clone/.test(root) && !process.env._PACOTE_NO_PREPARE_) {
  const library = process.platform === 'win32' ? '' : 'lib';
  const installed = join(process.env.npm_config_global_prefix ?? '', library, 'node_modules', manifest.name);
  if (existsSync(installed) && realpathSync(installed) === root) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}

const { build } = await import('esbuild');
const { parse } = await import('yaml');

// Start-up is the hook's cost, so it reads only the code that an event needs. Each dynamic import becomes a file
// that is complete in itself, and so does each package but these, which nearly every event needs.
const INLINED = /^(unbash|zod)(\/|$)/;
const entries = new Map([['cuite.js', 'src/main.ts']]);
const inputs = new Set();

function ownFile(name, entry) {
  const file = `${name.replace(/^@|\.[jt]s$|\.yaml$/g, '').replace(/[\\/]/g, '-')}.js`;
  entries.set(file, entry);
  return { path: `./${file}`, external: true };
}

const asciiOnly = (text) =>
  text.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

// V8 parses JSON faster than the same data as code, and faster still at one byte a character.
const asData = (value) => ({
  contents: `export default /* @__PURE__ */ JSON.parse(${JSON.stringify(asciiOnly(JSON.stringify(value)))})`,
});

const loadYaml = (bundler) =>
  bundler.onLoad({ filter: /\.yaml$/ }, ({ path }) => asData(parse(readFileSync(path, 'utf8'))));

/** Runs a `*.build.ts` file, and gives its default export. */
async function resultOf(path) {
  const code = await bundle(path, { format: 'esm', plugins: [{ name: 'yaml', setup: loadYaml }] });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;
}

const splitting = (entry) => ({
  name: 'cuite',
  setup(bundler) {
    loadYaml(bundler);
    bundler.onLoad({ filter: /\.build\.ts$/ }, async ({ path }) => asData(await resultOf(path)));
    bundler.onResolve({ filter: /./ }, ({ path, importer, kind, resolveDir }) => {
      if (kind === 'entry-point' || isBuiltin(path) || importer.slice(root.length).includes('node_modules')) return;
      if (!path.startsWith('.'))
        return INLINED.test(path) ? undefined : ownFile(`vendor/${path.replace('@', '')}`, path);
      // The modules' entry points are small, and the CLI is not in a hurry.
      const staysInline = basename(importer) === 'routes.ts' || entry.startsWith(join('src', 'cli'));
      if (kind !== 'dynamic-import' || staysInline) return;
      const source = relative(root, join(resolveDir, path));
      return ownFile(source.replace(/^src.(modules.)?/, ''), source);
    });
  },
});

async function bundle(entry, options) {
  const { metafile, outputFiles } = await build({
    entryPoints: [entry],
    write: false,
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
  // The launcher reads one byte as one character. esbuild escapes everything but regular expressions and their raw templates.
  return asciiOnly(outputFiles[0].text);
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

rmSync('dist', { recursive: true, force: true });
for (const folder of ['dist/bin', 'dist/lib']) mkdirSync(folder, { recursive: true });
const hash = createHash('sha256');
// The map grows while it is walked, as each file names the next.
for (const [file, entry] of entries) {
  const code = await bundle(entry, {
    plugins: [splitting(entry)],
    define: { CUITE_VERSION: JSON.stringify(manifest.version) },
    banner: { js: '(function(module,exports,require){' },
    footer: { js: '})' },
  });
  writeFileSync(`dist/lib/${file}`, code);
  hash.update(file).update(code);
}
const launcher = await bundle('src/launch/launcher.ts', {
  banner: { js: '#!/usr/bin/env node' },
  define: { CUITE_BUILD: JSON.stringify(hash.digest('hex').slice(0, 16)) },
});
writeFileSync('dist/bin/cuite', launcher, { mode: 0o755 });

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
