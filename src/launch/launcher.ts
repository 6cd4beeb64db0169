// bin/cuite: loads the program's files, through V8's code cache where time matters, and runs it.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { openCodeCache } from './code-cache.ts';
import { isOldNode, runOnNewerNode } from './old-node.ts';

type MainModule = typeof import('../main.ts');

const framework = (process.platform === 'win32' ? __dirname.replace(/\\/g, '/') : __dirname).slice(0, -'/bin'.length);
const argv = process.argv.slice(2);
// Agents run the expertise verbs often enough to wait on them too.
const isUrgent = (argv[0] === 'hook' || argv[0] === 'expertise') && !isOldNode();
const cache = isUrgent ? openCodeCache(CUITE_BUILD, process.env) : undefined;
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

async function run(): Promise<void> {
  // Where a project has a linter, the entry is installed under the ending that keeps the others out of its sight.
  const entry = existsSync(`${framework}/lib/cuite.js`) ? './cuite.js' : './cuite.bundle';
  const { exitCode, workload } = await (load(entry) as MainModule).main(argv, framework);
  process.exitCode = exitCode;
  cache?.save(workload ?? 'cli');
  // A look-up that missed its deadline must not keep the client waiting.
  if (workload !== undefined) process.exit();
}

// If the work stalls and Node runs out of things to do, it must not exit as if all were well.
process.exitCode = 1;
if (isOldNode()) process.exitCode = runOnNewerNode(framework, argv);
else void run();
