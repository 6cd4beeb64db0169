// Start-up is the hook's cost, so it reads only the code that an event needs. Each dynamic import becomes a file
// that is complete in itself, and so does each package.
import { statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join, relative } from 'node:path';
import { bundle, loadData } from './bundle.mjs';
import { BANNER } from './guest.mjs';

const root = process.cwd();
/** Nearly every event needs these packages. */
const INLINED = /^(unbash|zod)(\/|$)/;
const DATA = /\.(yaml|build\.ts)$/;
/** Picks the parts of a large package that are used, and becomes one file with them. */
const PICKS = /\.vendor\.ts$/;
/** A package's file of this size is a list, and may take a file's whole allowance. */
const LARGE_BYTES = 300_000;
const entries = new Map([['cuite.js', 'src/main.ts']]);

function ownFile(name, entry) {
  // Linters, formatters and test runners pick files by their ending, and none knows this one.
  const file = `${name.replace(/@|\.[cm]?[jt]s$|\.yaml$/g, '').replace(/[\\/]/g, '-')}.bundle`;
  entries.set(file, entry);
  return { path: `./${file}`, external: true };
}

const isVerbCode = (source) => /^src.(cli|framework)\b/.test(source);

function standsAlone(entry, source, { importer, kind }) {
  if (source.includes('node_modules')) return statSync(source, { throwIfNoEntry: false })?.size > LARGE_BYTES;
  if (PICKS.test(source)) return true;
  // The CLI reaches all of the data, and is not in a hurry.
  if (DATA.test(source)) return isVerbCode(entry);
  if (basename(source) === 'verbs.ts') return true;
  // The modules' entry points are small, and a verb's parts stay with it.
  return kind === 'dynamic-import' && basename(importer) !== 'routes.ts' && !(isVerbCode(entry) && isVerbCode(source));
}

const splitting = (entry) => ({
  name: 'cuite',
  setup(bundler) {
    loadData(bundler);
    bundler.onResolve({ filter: /./ }, (request) => {
      const { path, importer, kind, resolveDir } = request;
      if (kind === 'entry-point' || isBuiltin(path) || PICKS.test(entry)) return;
      if (!path.startsWith('.')) {
        const staysInline = INLINED.test(path) || importer.slice(root.length).includes('node_modules');
        return staysInline ? undefined : ownFile(`vendor/${path}`, path);
      }
      const source = relative(root, join(resolveDir, path));
      if (!standsAlone(entry, source, request)) return;
      const name = source.replace(/^src.(modules.)?/, '').replace(/^.*node_modules/, 'vendor');
      return DATA.test(source) ? ownFile(`data/${name}`, source) : ownFile(name, source);
    });
  },
});

/** Gives the code of each file in `lib/`, by its name. */
export async function libraryFiles(define) {
  const files = new Map();
  // The map grows while it is walked, as each file names the next.
  for (const [file, entry] of entries) {
    // Imported from a module, the exports of a file as a whole count as its default.
    const end = DATA.test(entry) ? 'module.exports=module.exports.default})' : '})';
    const wrapper = { banner: { js: `${BANNER}(function(module,exports,require){` }, footer: { js: end } };
    files.set(file, await bundle(entry, { plugins: [splitting(entry)], define, ...wrapper }));
  }
  return files;
}
