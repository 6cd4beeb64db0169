import { expect, test } from 'vitest';
import { bash } from '../support/payloads.ts';
import { APPROVALS_ON, madeUpSession } from '../support/session.ts';
import { agentIn, repository, UNATTENDED } from './night.ts';

test.each([
  [{ env: UNATTENDED }, 'deny'],
  [{ env: { CUITE_UNATTENDED: ' True' } }, 'deny'],
  [{ env: { CUITE_UNATTENDED: '0' } }, 'ask'],
  [
    { env: { CUITE_UNATTENDED: '0' }, files: { '.claude/tuning.conf': `${APPROVALS_ON}security.unattended = yes` } },
    'deny',
  ],
])('with %j a question is a %s', async (madeUp, verdict) => {
  expect(await madeUpSession(madeUp).stop('git push -f origin topic')).toBe(`${verdict} git.force-push`);
});

test('the denial says to go on, offers no yes, and lifts no other denial', async () => {
  const session = madeUpSession({ env: UNATTENDED });
  const { reason } = await session.attempt('curl https://docs.example.org');
  expect(reason).toMatch(/^cuite \[egress\.host\] .* Go on with the rest/);
  expect(reason).not.toContain('A yes covers');
  expect(await session.attempt('rm -rf ~')).toEqual(await madeUpSession().attempt('rm -rf ~'));
  const inline = { ...bash('git push -f'), hook_event_name: 'PreSkillShellCommand' };
  expect(await session.stop(inline)).toBe('deny git.force-push');
});

test('a discard passes only when its copy holds all of it', async () => {
  const project = repository();
  const agent = agentIn(project, 's', { env: UNATTENDED });
  project.write({ 'src/cart.ts': 'by hand\n' });
  expect((await agentIn(project, 'attended').pretend('git reset --hard')).verdict).toBe('ask');
  for (const command of ['git reset --hard && git push -f', 'git reset --hard; git reflog expire --expire=now --all'])
    expect((await agent.pretend(command)).verdict).toBe('deny');

  const { verdict, context } = await agent.run('git reset --hard');
  expect([verdict, project.read('src/cart.ts')]).toEqual([undefined, 'export const total = 1;\n']);
  project.cuite(['undo', /cuite undo (\w+)/.exec(context)[1], '--yes']);
  expect(project.read('src/cart.ts')).toBe('by hand\n');

  // A file is in the store's place, so no copy can be made.
  const noStore = agentIn(project, 's', { env: { ...UNATTENDED, XDG_STATE_HOME: project.path('package.json') } });
  expect((await noStore.pretend('git reset --hard')).verdict).toBe('deny');
  project.write({ '.claude/tuning.conf': 'undo.keep = no\n' });
  expect((await agent.pretend('git reset --hard')).verdict).toBe('deny');
});
