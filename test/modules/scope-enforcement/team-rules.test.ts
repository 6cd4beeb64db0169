import { expect, test } from 'vitest';
import { bash, before, replay } from '../../support/payloads.ts';
import { scratchProject } from '../../support/scratch.ts';

const FILE = '.claude/patterns/team.yaml';
const RULES = `rules:
  - id: team.no-destroy
    verdict: deny
    reason: This tears down shared infrastructure.
    instead: Run terraform plan.
    run: terraform destroy
    stops: [terraform -chdir=infra destroy]
    passes: [terraform plan]
  - ID: team.migrations
    Reason: Applied migrations must not change.
    Write: [db/migrations/**]
  - { id: team.api, verdict: Warn, reason: This is metered., connect: api.github.com }
`;

test.each([
  [bash('cd infra && sudo /usr/bin/terraform destroy -auto-approve'), 'deny', ['team.no-destroy', 'infra.destroy']],
  [bash('echo terraform destroy'), 'none', []],
  [bash('rm -rf db'), 'ask', ['team.migrations']],
  [before('Edit', { file_path: '/home/dev/project/db/migrations/1.sql' }), 'ask', ['team.migrations']],
  [bash('cat db/migrations/1.sql'), 'none', []],
  [bash('curl https://api.github.com'), 'warn', ['team.api']],
])('judges effects: %j', async (payload, verdict, rules) => {
  expect(await replay(payload, { files: { [FILE]: RULES } })).toMatchObject({ verdict, rules });
});

test.each([
  ['pnpm prisma migrate deploy', true],
  ['npx prisma@6 migrate deploy', true],
  ['docker compose exec app npx prisma migrate deploy', true],
  ['npm run migrate', true],
  ['kubectl apply -f a.yaml --context=live', true],
  ['make migrate', false],
  ['pnpm prisma migrate status', false],
  ['kubectl apply -f a.yaml --context dev', false],
])('sees a command as the built-in rules do, but spares the script that it advises: %s', async (command, stops) => {
  const files = {
    [FILE]:
      '- {id: team.a, reason: Not by hand., instead: Use make migrate., run: [prisma migrate deploy, kubectl|oc apply --context=live]}',
    'package.json': '{"scripts": {"migrate": "prisma migrate deploy"}}',
    Makefile: 'migrate:\n\tprisma migrate deploy\n',
  };
  expect((await replay(bash(command), { files })).rules.includes('team.a')).toBe(stops);
});

test.each([
  [
    RULES.replace('verdict: deny', 'verdict: denny'),
    /team\.yaml:2: "verdict" must be deny, ask or warn\. Did you mean "deny"\?/,
  ],
  [RULES.replace('Write:', 'wirte:'), /team\.yaml:9: "wirte" is not a key of a rule\. Did you mean "write"\?/],
  [RULES.replace('plan.\n', 'plan: now\n'), /team\.yaml:5: not valid YAML/],
  ['just text', /team\.yaml:1: must hold a list/],
  ['- {id: a, reason: b}', /team\.yaml:1: "a" needs one of/],
  ['- *missing', /team\.yaml:1: cannot be understood \(Unresolved alias/],
])('names the fault in a broken file and keeps the built-in rules on', async (text, message) => {
  const { verdict, rules, output } = await replay(bash('rm -rf ~/x'), { files: { [FILE]: text } });
  expect({ verdict, rules }).toEqual({ verdict: 'deny', rules: ['scope.outside', 'runtime.config'] });
  expect(output.systemMessage).toMatch(message);
});

test('cuite rules lists team rules with their tuning, and --check runs their examples', () => {
  const project = scratchProject({ [FILE]: RULES, '.claude/tuning.conf': 'rule.team.api = deny\n' });
  expect(JSON.parse(project.cuite(['rules', '--json']).stdout).at(-1)).toEqual({
    id: 'team.api',
    verdict: 'deny',
    default: 'warn',
    summary: 'This is metered.',
  });
  expect(project.cuite(['rules', '--check']).status).toBe(0);
  project.write({ [FILE]: RULES.replace('[terraform plan]', '[terraform destroy]') });
  expect(project.cuite(['rules', '--check'])).toMatchObject({
    status: 1,
    stderr: 'team.no-destroy should pass "terraform destroy"\n',
  });
});
