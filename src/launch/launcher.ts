// bin/cuite: loads the program's files, through V8's code cache where time matters, and runs it.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { openCodeCache } from './code-cache.ts';

type Program = typeof import('../main.ts');

const framework = __dirname.slice(0, -'/bin'.length);
const argv = process.argv.slice(2);
// Agents run the expertise verbs often enough to wait on them too.
const cache = argv[0] === 'hook' || argv[0] === 'expertise' ? openCodeCache(CUITE_BUILD, process.env) : undefined;
const loaded = new Map<string, unknown>();

/** The build writes each file as one function expression, in ASCII. */
function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  if (!loaded.has(name)) {
    const filename = `${framework}/lib${name.slice(1)}`;
    const source = readFileSync(filename, 'latin1');
    const script = cache?.compile(filename, source) ?? new Script(source, { filename });
    const module = { exports: {} };
    script.runInThisContext()(module, module.exports, load);
    loaded.set(name, module.exports);
  }
  return loaded.get(name);
}

// If the work stalls and Node runs out of things to do, it must not exit as if all were well.
process.exitCode = 1;
(load('./cuite.js') as Program).main(argv, framework).then(({ exitCode, workload }) => {
  process.exitCode = exitCode;
  cache?.save(workload ?? 'cli');
  // A look-up that missed its deadline must not keep the client waiting.
  if (workload !== undefined) process.exit();
});
