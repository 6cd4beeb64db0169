// A real git repository with a home of its own, removed when the test ends.

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { need, pathOf } from './programs.ts';

export const CHECKOUT = resolve(import.meta.dirname, '../..');
export const CUITE = join(CHECKOUT, 'dist/bin/cuite');

/** Not every machine has these. */
const ELSEWHERE = /^(bash|dash|ps|pwsh|shellcheck|actionlint)$/;

/** Not under the temp folder, where the guard lets agents write. */
export function scratchFolder() {
  // These tests rely on links, modes and signals. test/live/windows.test.ts has the ones for Windows.
  need('/bin/sh');
  const store = join(homedir(), '.cache', 'cuite-dev', 'scratch');
  mkdirSync(store, { recursive: true });
  const folder = realpathSync(mkdtempSync(join(store, 't-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export function scratchProject(files = {}, { name = 'project' } = {}) {
  const home = join(scratchFolder(), 'home');
  const root = join(home, name);
  mkdirSync(root, { recursive: true });
  const env = {
    PATH: [...new Set([dirname(process.execPath), dirname(pathOf('git')), '/usr/bin', '/bin'])].join(':'),
    HOME: home,
    // A test that wants the resident process asks for it, and ends it: see resident.ts.
    CUITE_RESIDENT: '0',
    GIT_AUTHOR_NAME: 'Test',
    GIT_AUTHOR_EMAIL: 'test@example.test',
    GIT_COMMITTER_NAME: 'Test',
    GIT_COMMITTER_EMAIL: 'test@example.test',
  };
  const optionsFor = (options) => ({ cwd: root, ...options, env: { ...env, ...options.env } });
  const payloadOf = (payload) => JSON.stringify({ session_id: 'session', cwd: root, ...payload });

  const project = {
    root,
    home,
    env,
    path: (file) => resolve(root, file),
    exists: (file) => existsSync(resolve(root, file)),
    read: (file) => readFileSync(resolve(root, file), 'utf8'),
    write(more) {
      for (const [file, content] of Object.entries(more)) {
        mkdirSync(dirname(resolve(root, file)), { recursive: true });
        writeFileSync(resolve(root, file), content);
      }
    },
    git: (...args) => execFileSync('git', args, { cwd: root, env, encoding: 'utf8', stdio: 'pipe' }),
    commit(message = 'change') {
      project.git('add', '-A');
      project.git('commit', '-q', '--allow-empty', '-m', message);
    },
    run: (program, args, options = {}) =>
      spawnSync(ELSEWHERE.test(program) ? need(program) : program, args, {
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
        ...optionsFor(options),
      }),
    /** For work in parallel, or beside a server that this process runs. */
    start: (program, args, { input = '', ...options } = {}) =>
      new Promise((done) => {
        const child = spawn(program, args, optionsFor(options));
        const output = { stdout: '', stderr: '' };
        for (const stream of ['stdout', 'stderr']) {
          child[stream].setEncoding('utf8').on('data', (chunk) => {
            output[stream] += chunk;
          });
        }
        child.stdin.on('error', () => {}).end(input);
        child.on('close', (status) => done({ status, ...output }));
      }),
    cuite: (args, options = {}) => project.run(process.execPath, [CUITE, ...args], options),
    init() {
      const { status, stderr } = project.cuite(['init', '--yes']);
      if (status !== 0) throw new Error(`init failed: ${stderr}`);
      return project;
    },
    payloadOf,
    /** Runs the real hook process, and gives its answer or `null`. */
    async hook(payload, options = {}) {
      const { status, stdout, stderr } = await project.start(process.execPath, [CUITE, 'hook'], {
        input: payloadOf(payload),
        ...options,
      });
      if (status !== 0) throw new Error(`the hook exited ${status}: ${stderr}`);
      return stdout ? JSON.parse(stdout) : null;
    },
  };
  project.git('init', '-q', '-b', 'main');
  project.write(files);
  return project;
}
