import { appendFileSync, readdirSync, readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AUDIT_LOG } from '../../src/core/layout.ts';
import { RECORD_CAPS } from '../../src/runtime/record/store.ts';
import { agentIn, playNight, repository, UNATTENDED } from './night.ts';

const folderOf = ({ home }) => {
  const all = `${home}/.local/state/cuite/record`;
  return `${all}/${readdirSync(all)[0]}`;
};
const filesOf = (project) =>
  readdirSync(folderOf(project)).flatMap((name) => (name.endsWith('.jsonl') ? `${folderOf(project)}/${name}` : []));

test('a night in three worktrees is told whole after one is removed and another cleaned', async () => {
  const project = repository();
  await playNight(project);
  project.git('worktree', 'remove', '--force', '../cleanup');
  project.git('-C', '../refunds', 'clean', '-qfdx');
  const { sessions, items } = project.account();
  expect(sessions).toMatchObject([
    {
      client: 'claude',
      worktree: `${project.home}/refunds`,
      branch: 'refunds',
      changed: ['src/refund.ts'],
      removed: [],
      git: [
        { verb: 'commit', commit: project.git('rev-parse', 'refunds').trim(), message: 'Add refunds' },
        { verb: 'push', args: ['origin', 'refunds'] },
      ],
      checks: [{ command: 'npm test', passed: true }],
      stops: [{ rule: 'egress.host', verdict: 'deny', outcome: 'stopped', held: true }],
    },
    { changed: ['src/cart.ts', 'src/search.ts'], checks: [{ passed: false }], stops: [{ outcome: 'stopped' }] },
    {
      worktreeRemoved: true,
      changed: [],
      removed: ['notes', 'notes/plan.md', 'src/legacy', 'src/legacy/tax.ts'],
      stops: [{ rule: 'git.force-push', subject: 'git push --force origin cleanup' }],
    },
  ]);
  const removal = sessions[2].copies.find(({ kind }) => kind === 'command');
  expect(removal.files).toEqual(['notes/plan.md']);
  expect(items.map(({ command }) => command)).toEqual(
    expect.arrayContaining(['cuite allow docs.payments.example', `cuite undo ${removal.id}`]),
  );

  const { stdout, status } = project.report('--check');
  expect([status, stdout.match(/^[A-Z].*/gm)]).toEqual([
    1,
    ['Needs you', 'Refused', 'Removed, and the way back', 'Sessions'],
  ]);
  expect(stdout.split('\n').length).toBeLessThan(45);
  expect(project.account('--since', '3.5h').sessions.map(({ branch }) => branch)).toEqual(['search', 'cleanup']);
  expect(project.account('--session', '7c41').sessions).toEqual([sessions[0]]);
  const audited = (...args) =>
    project.cuite(['audit', '--json', ...args]).stdout.match(/(?<="rule":")[^"]+(?=","verdict":"deny)/g);
  expect(audited()).toEqual(sessions.flatMap(({ stops }) => stops.map(({ rule }) => rule)));
  expect([audited('--since', '150m'), audited('--session', '7c41')]).toEqual([['git.force-push'], ['egress.host']]);
});

test('a yes and a no differ, and a host that is approved again comes with its command', async () => {
  const project = repository();
  for (const id of ['one', 'two']) await agentIn(project, id).pretend('curl https://docs.example.org', { yes: true });
  await agentIn(project, 'two').pretend('curl https://once.example.org', { yes: true, status: 1 });
  expect(project.report('--check').status).toBe(0);
  await agentIn(project, 'two').pretend('curl https://never.example.org');
  const { sessions, items } = project.account();
  expect(sessions[1].stops.map(({ verdict, outcome }) => `${verdict} ${outcome}`)).toEqual([
    'ask ran',
    'ask ran',
    'ask stopped',
  ]);
  expect(sessions[1].hosts).toEqual(['docs.example.org', 'once.example.org']);
  expect(items.filter(({ section }) => section === 'needs')).toMatchObject([
    { count: 2, command: 'cuite allow docs.example.org' },
  ]);
});

test("it holds a script's changes, agents, expertise, packages, and whether checks followed the last edit", async () => {
  const project = repository({
    'tool.mjs':
      'import fs from "node:fs"; fs.writeFileSync("made.txt", ""); fs.rmSync("src/legacy", { recursive: true });',
    '.claude/domain-map.conf': 'src/* = cart\n',
    '.claude/agents/experts/cart/tips.md': '# cart\n\n## Gotchas\n- Keep amounts in whole cents.\n',
  });
  project.write({ 'mine.txt': 'from before the session' });
  const agent = agentIn(project, 's');
  await agent.start();
  await agent.write('src/cart.ts', 'export {};\n', { agent_id: 'a1', agent_type: 'builder' });
  await agent.pretend('npm install express@4');
  await agent.pretend('npm test');
  await agent.run(`"${process.execPath}" tool.mjs`);
  await agent.pretend('npm run lint');
  await agent.stop();
  const { sessions, items } = project.account();
  expect(sessions[0]).toMatchObject({
    changed: ['made.txt', 'src/cart.ts'],
    removed: ['src/legacy/tax.ts'],
    agents: ['builder'],
    expertise: ['cart'],
    packages: ['npm:express@4'],
    checks: [
      { command: 'npm test', afterLastEdit: false },
      { command: 'npm run lint', afterLastEdit: true },
    ],
  });
  project.run('sh', ['-c', items.find(({ section }) => section === 'undo').command]);
  expect(project.exists('src/legacy/tax.ts')).toBe(true);
});

test('it is private, and holds no prompt, file content or secret', async () => {
  const secret = ['q7Zp', 'L2mX', '9vRt', 'K4wB'].join('');
  const project = repository();
  project.write({ '.env': `API_TOKEN=${secret}\n` });
  const agent = agentIn(project, 's', { env: UNATTENDED });
  await agent.start('PROMPT-WORDS please');
  await agent.write(`${secret}.json`, '{ CONTENT-WORDS');
  await agent.pretend("cat > ~/note <<'END'\nCONTENT-WORDS\nEND");
  await agent.pretend('echo "CONTENT-WORDS" > ~/note');
  await agent.pretend(`curl https://${secret}.example.org/?k=${secret}`);
  await agent.pretend(`npm test -- ${secret}`);
  await agent.run(`git add -A && git commit -qm ${secret}`);
  await agent.stop();
  const text = filesOf(project)
    .map((file) => readFileSync(file, 'utf8'))
    .join('');
  expect(text).toContain('cat > ~/note');
  expect(text).not.toMatch(new RegExp(`-WORDS|${secret}`, 'i'));
  expect(
    new Set(
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).v),
    ),
  ).toEqual(new Set([1]));
  expect([folderOf(project), filesOf(project)[0]].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
});

test('a record that cannot be written changes no answer, and the end of the turn says so', async () => {
  const project = repository();
  project.write({ '../.local/state/cuite/record': 'a file' });
  const agent = agentIn(project, 's');
  const other = agentIn(repository(), 's');
  for (const command of ['ls', 'git push -f'])
    expect(await agent.pretend(command)).toEqual(await other.pretend(command));
  expect(
    await agent.send({ hook_event_name: 'PostToolUse', tool_name: 'Bash', tool_input: { command: 'ls' } }),
  ).toEqual({});
  expect((await agent.stop()).systemMessage).toMatch(/^cuite \[runtime\.state\] The record .* could not be written/);
});

test('it is bounded by age and size', async () => {
  const project = repository();
  const agent = agentIn(project, 's');
  await agent.pretend('ls');
  const [today] = filesOf(project);
  const day = (number, bytes) => {
    const file = `${folderOf(project)}/2020-01-0${number}.jsonl`;
    writeFileSync(file, '');
    truncateSync(file, bytes);
    return file;
  };
  const [, recent, old] = [day(1, RECORD_CAPS.bytes / 2), day(2, RECORD_CAPS.bytes / 2), day(3, 1)];
  utimesSync(old, 1, 1);
  truncateSync(today, RECORD_CAPS.fileBytes + 1);
  await agent.pretend('ls');
  await agent.pretend('ls');
  expect(filesOf(project)).toEqual([recent, expect.stringMatching(/\.\d+-\w+\.jsonl$/), today]);
  expect(statSync(today).size).toBeLessThan(1000);
});

test('old logs still show, and a damaged or later line is named and skipped', async () => {
  const project = repository();
  const old = {
    time: '2026-01-01T10:00:00.000Z',
    session: 'old',
    event: 'PreToolUse',
    rule: 'git.force-push',
    verdict: 'deny',
    subject: 'git push -f',
  };
  project.write({ [`${project.worktree('other')}/${AUDIT_LOG}`]: `\ufeff${JSON.stringify(old)}\r\n` });
  const agent = agentIn(project, 'new');
  await agent.pretend('ls');
  appendFileSync(filesOf(project)[0], '{"v":2}\n{"v":1,"time":"2026-');
  await agent.pretend('git push -f');
  const { stdout, stderr } = project.report('--json');
  expect(JSON.parse(stdout).sessions.map(({ id, stops }) => [id, stops.length])).toEqual([
    ['old', 1],
    ['new', 1],
  ]);
  expect(stderr).toMatch(/:2: skipped a line of a later release\.\n.*:3: skipped a damaged line\.\n$/);
});

test('outside text stays text in the terminal, in Markdown and in the commands on offer', async () => {
  const name = '`x` <b>@all | \u001b[2J\n# $(touch ran)';
  const project = repository({ [`src/${name}`]: 'a', 'src/$(touch ran) *.ts': 'b' });
  const agent = agentIn(project, 's');
  await agent.start();
  await agent.write(name, 'a');
  await agent.run("rm 'src/$(touch ran) *.ts'");
  await agent.stop();
  await agent.pretend(`git push -f '${name}'`);
  expect(project.report('--all').stdout).not.toMatch(/^#|[^\n\t\P{Cc}]/mu);
  const markdown = project.report('--markdown').stdout;
  expect(markdown).toContain('`` `x` <b>@all |');
  expect(markdown.replace(/(`+).*?(?<!`)\1(?!`)/g, '')).not.toMatch(/[<@|`$]/);
  project.run('sh', ['-c', project.account().items.find(({ section }) => section === 'undo').command]);
  expect([project.exists('src/$(touch ran) *.ts'), project.exists('ran')]).toEqual([true, false]);
});

test('bad input is named, and no file of the user is overwritten', () => {
  const project = repository();
  expect(project.report('--check')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Nothing is recorded'),
  });
  for (const [args, message] of [
    [['--since', 'soon'], '--since takes'],
    [['--since', '2026-02-30'], '--since takes'],
    [['--session', 'nobody', '--check'], 'No session "nobody"'],
    [['--json', '--markdown'], 'cannot be used with'],
    [['--html', 'package.json'], 'is not a report'],
  ])
    expect(project.report(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(project.git('status', '--porcelain')).toBe('');
});

test('on a client that cannot ask, a stop has run once the user has let its repeat through', async () => {
  const project = repository();
  const agent = agentIn(project, 's');
  const codex = { turn_id: 't', model: 'model' };
  const { reason } = await agent.pretend('git push -f', codex);
  const outcomes = () =>
    project.account().sessions.map(({ client, stops }) => [client, ...stops.map(({ outcome }) => outcome)]);
  expect(outcomes()).toEqual([['codex', 'stopped']]);
  await agent.send({ hook_event_name: 'UserPromptSubmit', prompt: /cuite yes \w+/.exec(reason)[0], ...codex });
  await agent.pretend('git push -f', codex);
  expect(outcomes()).toEqual([['codex', 'ran']]);
});

test('a step that was left for the user comes with the way to allow it, and that way works', async () => {
  const project = repository({ '../web/README.md': '' });
  const agent = agentIn(project, 's', { env: UNATTENDED });
  const steps = ['npm install exprses', 'touch ../web/a.txt', 'git push -f origin topic'];
  for (const step of steps) expect((await agent.pretend(step)).verdict).toBe('deny');
  const ways = project.account().items.map(({ allow }) => allow);
  expect(ways).toEqual(['rule.git.force-push = warn', 'scope.writable = ~/web', 'cuite allow npm:exprses']);
  appendFileSync(project.path('.claude/tuning.conf'), `${ways[0]}\n${ways[1]}\n`);
  project.cuite(ways[2].split(' ').slice(1));
  for (const step of steps) expect((await agent.pretend(step)).verdict).toBeUndefined();
});

test('work that a script removed unforeseen needs the user, and comes with its undo', async () => {
  const project = repository({ clean: 'rm -r notes' });
  const agent = agentIn(project, 's');
  await agent.start();
  await agent.write('notes/plan.md', 'only copy');
  await agent.run('cat clean | xargs -0 sh -c');
  await agent.stop();
  const { items, sessions } = project.account();
  expect([items.map(({ rule }) => rule), sessions[0].removed]).toEqual([['work.lost'], ['notes/plan.md']]);
  project.cuite([...items[0].command.split(' ').slice(1), '--yes']);
  expect(project.read('notes/plan.md')).toBe('only copy');
});
