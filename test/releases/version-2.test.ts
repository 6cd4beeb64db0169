// version-2.json holds what commit 5b3e7e8 wrote, by path from the home folder, with two names left open. It never changes.
import { chmodSync, lstatSync } from 'node:fs';
import { expect, test } from 'vitest';
import { digest } from '../../src/core/layout.ts';
import { workProject } from '../undo/support.ts';
import stored from './version-2.json';

const DAY_MS = 86_400_000;
const WRITTEN_AT = Number(/\d+/.exec(stored['.local/state/cuite/undo/v1/usage']));

function upgraded() {
  const project = workProject();
  // The same dates give the same commit as the one that the copies name.
  project.sh(`rm -r .git README.md; git init -q -b main; mkdir src; echo committed > src/kept.js
    printf '.env\\n.claude/\\n' > .gitignore; git add -A
    GIT_AUTHOR_DATE=2026-01-01T00:00:00Z GIT_COMMITTER_DATE=2026-01-01T00:00:00Z git commit -qm first; rm -r src`);
  for (const [file, text] of Object.entries(stored))
    project.write({
      [`../${file.replace('{project}', `project-${digest(project.root)}`)}`]: text.replaceAll('{home}', project.home),
    });
  chmodSync(`${project.store}/..`, 0o700);
  project.clockAheadMs = WRITTEN_AT + DAY_MS - Date.now();
  return project;
}

test("the copies of a command, a prompt and an undo restore, also after today's hooks have swept the store", async () => {
  const project = upgraded();
  await project.agentWrites('today.md', 'today');
  const [undo, command, prompt] = (await project.listed()).filter(({ silent }) => !silent);
  expect([undo, command, prompt].map(({ kind }) => kind)).toEqual(['undo', 'command', 'prompt']);
  await project.cli('--yes');
  expect(project.read('src/draft.js')).toBe('newer\n');
  await project.cli(`${command.id} --yes`);
  expect(['src/draft.js', 'src/kept.js'].map(project.read)).toEqual(['draft\n', 'committed\n']);
  await project.cli('--prompt --yes');
  expect(project.snapshot()).toMatchObject({ '.env': '600 PORT=4000\n', 'run.sh': '755 echo hi\n', link: '-> run.sh' });
  expect(lstatSync(project.path('today.md')).size).toBe(5);
});

test('a yes still holds for its session, and an automatic block still lapses', async () => {
  const project = upgraded();
  const rulesFor = async (host, session_id) => (await project.before(`curl https://${host}/`, { session_id })).rules;
  expect(await rulesFor('app.example.test', 'first')).not.toContain('egress.host');
  expect(await rulesFor('app.example.test', 'second')).toEqual(['egress.host']);
  expect(await rulesFor('planted.example', 'second')).toContain('egress.blocked');
  project.clockAheadMs += 31 * DAY_MS;
  expect(await rulesFor('planted.example', 'second')).toEqual(['egress.host']);
  expect(await rulesFor('bad.example.test', 'second')).toContain('egress.blocked');
});
