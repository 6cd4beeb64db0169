import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { need } from '../support/programs.ts';
import { idIn, workProject } from './support.ts';

const insert = (rows) => `insert into t select randomblob(200) from generate_series(1, ${rows});`;

/** A database of 100 rows, all of them still in its log. */
function databaseProject(mode = 'wal') {
  const sqlite = need('sqlite3');
  const project = workProject({ '.gitignore': 'app.db*\n' }, { notes: 'notes' });
  const sql = (text) => {
    const { stdout, stderr } = project.run(sqlite, ['app.db', '.dbconfig no_ckpt_on_close on', '.timeout 5000', text]);
    return `${stdout}${stderr}`.trim().split('\n').slice(1).join(' ');
  };
  sql(`pragma journal_mode=${mode}; create table t(x); create index i on t(x); ${insert(100)}`);
  return { ...project, sql, state: () => sql('pragma integrity_check; select count(*) from t') };
}

/** Commits ten rows at a time until it is stopped. */
async function startWriter(project, pauseMs = 1) {
  const writer = spawn(need('sqlite3'), ['app.db'], { cwd: project.root, stdio: ['pipe', 'pipe', 'ignore'] });
  const feed = `echo '.timeout 5000'; echo 'pragma wal_autocheckpoint=50;select 1;'; while echo '${insert(10)}'; do sleep ${pauseMs / 1000}; done`;
  const feeder = spawn('sh', ['-c', feed], { stdio: ['ignore', writer.stdin, 'ignore'] });
  const closed = once(writer, 'exit');
  const stop = () => [feeder.kill('SIGKILL'), writer.kill('SIGKILL'), closed].at(-1);
  onTestFinished(stop);
  await once(writer.stdout, 'data');
  await pause(50);
  return stop;
}

test.each([
  ['all its files', (project) => project.call('rm app.db*'), '--yes'],
  ['the main file alone', (project) => project.call('rm app.db'), '--yes'],
  ['its log alone', (project) => project.call('rm app.db-wal'), '--yes'],
  ['a script', (project) => project.script('rm app.db*'), '--yes'],
  ['a prompt', (project) => project.script('rm app.db*'), '--prompt --yes'],
  ['its path', (project) => project.script('rm app.db*'), '--yes -- app.db'],
  ['a truncation', (project) => project.call(': > app.db'), '--yes'],
])('a database comes back with all its rows after %s', async (_, destroy, args) => {
  const project = databaseProject();
  await project.prompt();
  await destroy(project);
  expect((await project.cli(args)).status).toBe(0);
  expect(project.state()).toBe('ok 100');
});

test('a database that still exists stays, unless it is named, and never meets a newer log', async () => {
  const project = databaseProject();
  project.sql('pragma wal_checkpoint(truncate)');
  project.sh('rm app.db-*');
  await project.prompt();
  project.sql(`${insert(400)} pragma wal_checkpoint(truncate); ${insert(50)}`);
  await project.script('rm notes');
  expect((await project.cli('--prompt --yes')).stdout).toContain('still exists stays as it is: "app.db"');
  expect([project.state(), project.read('notes')]).toEqual(['ok 550', 'notes']);
  await project.cli('--prompt --yes -- app.db');
  expect(project.state()).toBe('ok 100');
  await project.cli('--yes');
  expect(project.state()).toBe('ok 550');
});

test('the copy of the command that changed a database puts it back', async () => {
  const project = databaseProject();
  await project.script(`${need('sqlite3')} app.db 'drop table t'`);
  await project.cli(`${(await project.listed())[0].id} --yes`);
  expect(project.state()).toBe('ok 100');
});

test.each(['wal', 'delete'])(
  'under a live writer in %s mode, each copy is whole and no undo harms it',
  async (mode) => {
    const project = databaseProject(mode);
    const stop = await startWriter(project, mode === 'wal' ? 1 : 10);
    const rows = () => Number(project.sql('select count(*) from t'));
    const floors = [];
    for (let round = 0; round < 4; round += 1) {
      const floor = rows();
      const answer = await project.before(`rm app.db* # ${round}`);
      if (answer.rules.includes('work.kept')) floors.push([idIn(answer), floor]);
      else expect(answer.reason).toContain('a database that is being written');
    }
    expect(floors).not.toEqual([]);
    await project.prompt();
    const lost = await project.script('rm notes');
    const before = rows();
    for (const args of [idIn(lost), '--prompt']) expect((await project.cli(`${args} --yes`)).status).toBe(0);
    expect(await project.cli(`${floors[0][0]} --yes`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('has this database open'),
    });
    await stop();
    expect([project.sql('pragma integrity_check'), rows() >= before]).toEqual(['ok', true]);
    for (const [id, floor] of floors) {
      await project.cli(`${id} --yes`);
      expect([project.sql('pragma integrity_check'), rows() >= floor, rows() <= before, rows() % 10]).toEqual([
        'ok',
        true,
        true,
        0,
      ]);
    }
  },
);
