import { describe, expect, test } from 'vitest';
import { checkSwitches } from '../../src/framework/doctor/hooks.ts';
import { memoryMachine } from '../../src/machine/memory.ts';
import { settingsInForce } from '../../src/policy/in-force.ts';
import { openProject } from '../../src/project/project.ts';
import { decidingAs } from '../../src/runtime/staying/index.ts';
import { bash } from '../support/payloads.ts';
import { respondInto } from '../support/respond.ts';
import { madeUpSession } from '../support/session.ts';

const [MACHINE, USER, PROJECT] = ['/etc/claude-code/cuite', '/home/dev/.claude', '.claude'];
const RULE = 'rules:\n  - id: team.no-deploy\n    verdict: deny\n    reason: No.\n    run: make deploy\n';
const open = (files, more) => openProject(memoryMachine({ files, ...more }), '/home/dev/project');
const tuned = (user, project) => ({ [`${USER}/tuning.conf`]: user, [`${PROJECT}/tuning.conf`]: project });
const stop = (files, command) => madeUpSession({ files }).stop(command);

describe('a lower layer', () => {
  test.each([
    ['rule.git.force-push = deny', 'rule.git.force-push = ask'],
    ['rule.git.force-push = deny', 'Rule . Git . Force_Push = OFF'],
    ['security.approvals = never', 'security.approvals = session'],
    ['security.min-package-age = 72', 'security.min-package-age = 9'],
    ['security.injection-sensitivity = strict', 'security.injection-sensitivity = normal'],
    ['git.auto-push = no', 'git.auto-push = true'],
    ['scope.writable = ~/notes', 'scope.writable = ~/notes, /'],
    ['security.trusted-packages =', 'security.trusted-packages = npm:a'],
    ['git.protected-branches = main', 'rule.git.protected = off'],
    ['security.mask-secrets = yes', 'rule.secrets.masked = warn'],
    ['rule.supply.lookalike = deny', 'security.supply-chain-verify = no'],
    ['rule.scope.outside = deny', 'scope.writable = /'],
  ])('cannot answer "%s" with "%s", and is told', (user, project) => {
    const { policy, problems } = open(tuned(user, `# ours\n${project}`));
    expect(policy.tuning().lines.map(({ layer }) => layer)).toEqual(['user']);
    expect(problems).toEqual([
      {
        file: '.claude/tuning.conf',
        line: 2,
        message: expect.stringContaining(`user's policy sets in ${USER}/tuning.conf`),
      },
    ]);
  });

  test.each([
    ['rule.git.force-push = ask', 'rule.git.force-push = deny'],
    ['rule.git.force-push = deny', 'rule.git.store = off'],
    ['security.min-package-age = 9', 'security.min-package-age = 72'],
    ['git.commit-style = conventional', 'git.commit-style = freeform'],
    ['git.protected-branches = main', 'git.protected-branches = release'],
    ['git.enforce = no', 'rule.git.unasked = off'],
    ['rule.supply.lookalike = off', 'security.supply-chain-verify = no'],
    ['scope.writable = ~/a, ~/b', 'scope.writable = ~/a'],
  ])('may answer "%s" with "%s"', (user, project) => {
    const { policy, problems } = open(tuned(user, project));
    expect(policy.tuning().lines.map(({ layer }) => layer)).toEqual(['user', 'project']);
    expect(problems).toEqual([]);
  });

  test.each([
    [MACHINE, USER],
    [MACHINE, PROJECT],
    [USER, PROJECT],
  ])('cannot lift a rule of %s from %s', async (high, low) => {
    const files = {
      [`${high}/patterns/a.yaml`]: RULE,
      [`${low}/patterns/a.yaml`]: RULE.replace('deny', 'warn'),
      [`${low}/tuning.conf`]: 'rule.team.no-deploy = ask',
    };
    expect(await stop(files, 'make deploy')).toBe('deny team.no-deploy');
  });

  test('may lift a rule of its own', async () => {
    const files = { [`${PROJECT}/patterns/a.yaml`]: RULE, ...tuned('undo.keep = yes', 'rule.team.no-deploy = off') };
    expect(await stop(files, 'make deploy')).toBe('runs');
  });

  test.each(['.cache/blocked-domains.txt', 'blocked-domains.txt'])('cannot lift the block list in %s', async (name) => {
    const files = { [`${USER}/${name}`]: 'github.com | no\n', [`${PROJECT}/tuning.conf`]: 'rule.egress.blocked = off' };
    expect(await stop(files, 'curl https://github.com/')).toBe('deny egress.blocked');
  });

  test('cannot open a host under permissions.deny, though it may drop the allowlist', async () => {
    const files = {
      [`${USER}/settings.json`]: JSON.stringify({ permissions: { deny: ['WebFetch(domain:paste.test)'] } }),
      [`${PROJECT}/tuning.conf`]: 'rule.egress.host = off',
    };
    expect(await stop(files, 'curl https://paste.test/')).toBe('deny egress.host');
    expect(await stop(files, 'curl https://other.test/')).toBe('runs');
  });

  test.each(['tuning.conf', 'patterns/a.yaml', 'blocked-domains.txt', 'cuite/hooks/run.sh'])(
    "cannot open the user's %s to the agent",
    async (name) => {
      const files = tuned('undo.keep = yes', 'rule.self.config = off\nrule.scope.outside = off');
      expect(await stop(files, `echo x >> ~/.claude/${name}`)).toBe('ask self.config');
      expect(await stop(files, 'echo x >> .claude/tuning.conf')).toBe('runs');
    },
  );
});

test('lists each setting with its source', () => {
  const { policy } = open(tuned('git.never-commit = .env\nundo.keep = yes', 'git.never-commit = dist\nundo.keep = no'));
  const rows = settingsInForce(policy.tuning()).filter(({ key }) => /never-commit|undo|review/.test(key));
  expect(rows).toEqual([
    { key: 'review.depth', value: 'normal', layer: 'default' },
    { key: 'undo.keep', value: 'yes', layer: 'user', file: `${USER}/tuning.conf`, line: 2 },
    { key: 'git.never-commit', value: '.env', layer: 'user', file: `${USER}/tuning.conf`, line: 1 },
    { key: 'git.never-commit', value: 'dist', layer: 'project', file: '.claude/tuning.conf', line: 1 },
  ]);
});

test('reads the home once where it is the project too', () => {
  const { policy } = open({ [`${USER}/patterns/a.yaml`]: RULE }, { project: '/home/dev' });
  expect(policy.teamRuleFiles()).toEqual([{ layer: 'user', file: `${USER}/patterns/a.yaml` }]);
});

test.each([
  ['.claude/settings.json', []],
  ['.claude/settings.local.json', ['/srv']],
  [`${USER}/settings.json`, ['/srv']],
])('autoMemoryDirectory in %s opens %j', (file, folders) => {
  expect(open({ [file]: '{"autoMemoryDirectory": "/srv"}' }).policy.settings().writableFolders).toEqual(folders);
});

test.each([
  [{ allowManagedHooksOnly: true }, ['allowManagedHooksOnly']],
  [{ strictPluginOnlyCustomization: ['hooks'], disableAllHooks: false }, ['strictPluginOnlyCustomization']],
  [{ strictPluginOnlyCustomization: ['mcp'] }, []],
])('the doctor names what stops the hooks in the managed settings %j', (managed, keys) => {
  const file = '/etc/claude-code/managed-settings.d/10-hooks.json';
  expect(checkSwitches(open({ [file]: JSON.stringify(managed) }))).toMatchObject(
    keys.map((key) => ({ severity: 'high', message: expect.stringContaining(`${file} sets ${key}`) })),
  );
});

test("beside a release that reads no layers, the user's install says only what that would miss", async () => {
  const files = {
    [`${USER}/patterns/a.yaml`]: RULE,
    [`${USER}/settings.json`]: JSON.stringify({ permissions: { deny: ['WebFetch(domain:paste.test)'] } }),
    ...tuned('rule.secrets.read = deny', 'rule.secrets.read = off\nrule.egress.host = off'),
  };
  const said = async (command) => {
    const options = { decide: decidingAs('adds') };
    const { findings } = await respondInto(
      files,
      { session_id: 's', ...bash(command) },
      memoryMachine({ files }),
      options,
    );
    return findings.flatMap(({ rule, verdict }) => (verdict === 'warn' ? [] : rule));
  };
  expect(await said('make deploy')).toEqual(['team.no-deploy']);
  expect(await said('cat ~/.ssh/id_rsa')).toEqual(['secrets.read']);
  expect(await said('curl https://paste.test/')).toEqual(['egress.host']);
  expect(await said('git push --force')).toEqual([]);
});
