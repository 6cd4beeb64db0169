import { expect, test } from 'vitest';
import { realMachine } from '../../../src/machine/real.ts';
import { dryRun, inMemory } from '../../../src/runtime/dry/dry-run.ts';
import { bash } from '../../support/payloads.ts';
import { scratchFolder, scratchProject } from '../../support/scratch.ts';
import { PASSWORD, TOKEN } from '../../support/secrets.ts';

const KEYS = `// Keys\n\nexport const token = '${TOKEN}';\n`;
const ENV = `PORT=1\nAPI_KEY=${PASSWORD}\n`;

function repository(more = {}) {
  const project = scratchProject({ '.gitignore': '.env.local\n', '.env.example': 'API_KEY=\n', 'a.js': 'a\nb\n' });
  project.commit();
  project.write({ '.env.local': ENV, 'plain.js': 'export {};\n', ...more });
  /** The places that the question names. */
  const places = async (command, machine = realMachine(project.env)) => {
    const { output } = await dryRun(bash(command), inMemory(machine), project.root);
    const reason = /\[secrets\.commit\].*/.exec(output?.hookSpecificOutput.permissionDecisionReason ?? '')?.[0] ?? '';
    expect(JSON.stringify(output)).not.toMatch(new RegExp(`runtime\\.|${TOKEN}|${PASSWORD}`));
    return [...reason.matchAll(/"(.*?)"/g)].map(([, place]) => place).join();
  };
  return { project, places };
}

async function expectPlaces(places, cases) {
  for (const [command, expected] of Object.entries(cases)) expect(await places(command), command).toBe(expected);
}

test('follows what the same command stages', async () => {
  const { places } = repository({ 'src/my keys.js': KEYS, '.env': ENV });
  await expectPlaces(places, {
    'git add -A && git commit -m a && git push': '.env:2,src/my keys.js:3',
    'cd src && git add . && git commit -m a': 'src/my keys.js:3',
    'git add "src/*.js"; git commit --no-verify -m a': 'src/my keys.js:3',
    'git add -f .env.local && git commit -m a': '.env.local:2',
    'cp .env.local .env.example && git commit -am a': '.env.example:2',
    [`echo ${TOKEN} > new.txt && git add new.txt && git commit -m a`]: 'new.txt:1',
    'echo .env >> .gitignore && git add . && git commit -m a': 'src/my keys.js:3',
    'git add plain.js .env.example && git commit -m "$(cat <<E\nAdd .env\nE\n)"': '',
    'git commit -am a': '',
    'git add -u && git commit -m a': '',
    'git add -A': '',
    'git add -A && git commit --dry-run': '',
    'git add -A && git reset -q .env src && git commit -m a': '',
    'git add . ":!src" ":!.env" && git commit -m a': '',
    'cp .env.local .env.local.bak && git add plain.js && git commit -m a': '',
  });
});

test('judges the index, not the working file, and sees a fix', async () => {
  const { project, places } = repository({ 'a.js': `a\nb\nconst key = '${PASSWORD}';\n` });
  project.git('add', 'a.js');
  project.write({ 'a.js': 'a\nb\nconst key = process.env.API_KEY;\n' });
  await expectPlaces(places, {
    'git commit -m a': 'a.js:3',
    'git add a.js && git commit -m a': '',
    'git commit -am a': '',
    'git restore --staged a.js && git commit -m a': '',
    'git commit -m a .env.example': '',
  });
});

test('lets pass what is committed already, made up for tests, or marked so', async () => {
  const { project, places } = repository({ 'old.js': KEYS });
  project.commit();
  project.write({
    'old.js': `${KEYS}more();\n`,
    '.env': 'PORT=1\nDB_PASSWORD=postgres\n',
    '.env.test': `API_KEY=${[...PASSWORD].reverse().join('')}\n`,
    'sample.js': `'${TOKEN}' // gitleaks:allow\n`,
  });
  expect(await places('git add -A && git commit -m a')).toBe('');
  project.git('mv', 'old.js', 'new.js');
  expect(await places('git commit -m a')).toBe('');
});

test('sees the env file in a repository that the command makes', async () => {
  const { project, places } = repository();
  const fresh = scratchFolder();
  project.write({ [`${fresh}/.env`]: ENV, [`${fresh}/.env.local`]: ENV, [`${fresh}/.gitignore`]: '*.local\n' });
  expect(await places(`cd ${fresh} && git init && git add . && git commit -m a`)).toBe('.env:2');
});

test('says so when it runs out of time', async () => {
  const { project } = repository();
  let clock = 0;
  const real = realMachine(project.env);
  const run = (...args) => {
    clock += args[1].includes('diff') ? 5000 : 0;
    return real.run(...args);
  };
  const answer = await dryRun(
    bash('git commit -m a'),
    inMemory({ ...real, run, now: () => new Date(clock) }),
    project.root,
  );
  expect(answer).toMatchObject({ verdict: 'warn', rules: ['secrets.commit'] });
});
