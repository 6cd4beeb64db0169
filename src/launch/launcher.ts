// bin/cuite: loads the bundle and the libraries it asks for through V8's code cache, then runs it.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { openCodeCache } from './code-cache.ts';

type Bundle = typeof import('../main.ts');

const framework = dirname(__dirname);
const argv = process.argv.slice(2);
const cache = argv[0] === 'hook' ? openCodeCache(CUITE_BUILD, process.env) : undefined;
const loaded = new Map<string, unknown>();

function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  if (!loaded.has(name)) {
    const filename = join(framework, 'lib', name);
    const source = `(function(module,exports,require){${readFileSync(filename, 'utf8')}\n})`;
    const script = cache?.compile(filename, source) ?? new Script(source, { filename });
    const module = { exports: {} };
    script.runInThisContext()(module, module.exports, load);
    loaded.set(name, module.exports);
  }
  return loaded.get(name);
}

(load('./cuite.js') as Bundle).main(argv, framework).then(({ exitCode, workload }) => {
  process.exitCode = exitCode;
  if (workload === undefined) return;
  cache?.save(workload);
  // A look-up that missed its deadline must not keep the client waiting.
  process.exit();
});
