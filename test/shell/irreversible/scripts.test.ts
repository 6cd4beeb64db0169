import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../../src/machine/memory.ts';
import { dryRun, inMemory } from '../../../src/runtime/dry/dry-run.ts';
import { bash } from '../../support/payloads.ts';
import { scratchProject } from '../../support/scratch.ts';

const ROOT = '/home/dev/project';

/** Answers `git cat-file` from `committed`. `changed` is what was written since. */
async function judged(command, committed, changed = {}) {
  const asked = [];
  const run = (_, args, { cwd, input }) => {
    if (!args.includes('cat-file')) return args[0] === 'config' ? { status: 1, stdout: '', stderr: '' } : undefined;
    const file = `${cwd}/${input.trim().slice('HEAD:./'.length)}`.slice(ROOT.length + 1);
    asked.push(file);
    return { status: 0, stdout: file in committed ? `1 blob 1\n${committed[file]}\n` : 'x missing\n', stderr: '' };
  };
  const machine = { ...memoryMachine({ files: { ...committed, ...changed } }), run };
  const { rules, output } = await dryRun(bash(command), inMemory(machine), ROOT);
  const stops = [...new Set(rules)].filter((id) => !/^(supply|work)\./.test(id)).join();
  return { stops, asked, reason: output?.hookSpecificOutput.permissionDecisionReason };
}

const table = (files, rows) =>
  test.each(rows)('%s: %s', async (command, stops) => expect((await judged(command, files)).stops).toBe(stops));

const manifest = (scripts, more = {}) => JSON.stringify({ scripts, ...more });

describe('package scripts', () => {
  const files = {
    'package.json': manifest(
      {
        test: 'vitest run',
        cache: 'rm -rf ~/.cache/shop',
        db: 'prisma',
        'db:reset': 'prisma migrate reset --force',
        'db:test': 'dotenv -e .env.test -- prisma migrate reset --force',
        prefresh: 'npm run db:reset',
        fresh: 'echo done',
        all: 'run-s db:r*',
        both: 'concurrently "npm:db:reset" vite',
        deploy: 'cdk destroy',
        loop: 'npm run loop && npm run loop',
        shutdown: 'echo stopping',
        seed: 'tsx prisma/seed.ts',
      },
      { workspaces: ['apps/*'] },
    ),
    'apps/api/package.json': manifest({ wipe: 'dropdb shop' }, { name: '@shop/backend' }),
    'prisma/seed.ts': 'async function main() {\n  await prisma.user.deleteMany();\n}\n\nmain();\n',
    'deno.jsonc': '// Tasks\n{"tasks": {"wipe": "dropdb shop"}}',
    'composer.json': manifest({ fresh: ['@php artisan migrate:fresh'] }),
  };
  table(files, [
    ['npm test', ''],
    ['npm run cache', ''],
    ['npm run db:test', ''],
    ['npm run loop', ''],
    ['bun run shutdown', ''],
    ['pnpm deploy', ''],
    ['npm run db -- migrate status', ''],
    ['npm run fresh --ignore-scripts', ''],
    ['npm run wipe', ''],
    ['npm run db -- migrate reset', 'data.destroy'],
    ['cd prisma && npm -s run db:reset', 'data.destroy'],
    ['yarn db:reset', 'data.destroy'],
    ['yarn deploy', 'infra.destroy'],
    ['bun run fresh', 'data.destroy'],
    ['node --run db:reset', 'data.destroy'],
    ['npm run all', 'data.destroy'],
    ['npm run both', 'data.destroy'],
    ['npm run seed', 'data.destroy'],
    ['npm run wipe -w apps/api', 'data.destroy'],
    ['npm --prefix apps/api run wipe', 'data.destroy'],
    ['pnpm --filter @shop/backend wipe', 'data.destroy'],
    ['pnpm -r run wipe', 'data.destroy'],
    ['yarn workspace @shop/backend prisma migrate reset', 'data.destroy'],
    ['npx turbo run wipe', 'data.destroy'],
    ['docker compose exec app npm run db:reset', 'data.destroy'],
    ['deno task wipe', 'data.destroy'],
    ['composer fresh', 'data.destroy'],
  ]);

  test('the reason names the act, the script and a safer way', async () => {
    expect((await judged('npm run fresh', files)).reason).toBe(
      `cuite [data.destroy] "prisma migrate reset", run through "npm run fresh", drops the database's tables and all their rows. Apply only the pending migrations, or take a dump first and let the user confirm.`,
    );
  });

  test('a changed script is judged in full, and its neighbours are not', async () => {
    const changed = { 'package.json': files['package.json'].replace('vitest run', 'rm -rf ~/Documents') };
    expect((await judged('npm test', files, changed)).stops).toBe('scope.outside');
    expect((await judged('npm run cache', files, changed)).stops).toBe('');
  });

  test('routine work does not start git', async () => {
    const routine = {
      'package.json': manifest({ test: 'rm -rf dist && node build.js && npx vitest run > out.log' }),
      'build.js': "fs.writeFileSync('dist/a.js', '')",
    };
    expect(await judged('npm test', routine)).toMatchObject({ stops: '', asked: [] });
  });

  test.each(['{"scripts": ', '[]', '{"scripts": {"test": 7}}', manifest({ test: 'echo "open' })])(
    'a manifest that cannot be followed passes: %s',
    async (text) => expect((await judged('npm test', {}, { 'package.json': text })).stops).toBe(''),
  );
});

describe('Make, just and Task', () => {
  const files = {
    Makefile: [
      'DC ?= docker compose',
      'define wipe',
      '\t$(DC) exec db dropdb $(1)',
      'endef',
      'all: build',
      'build: ; go build ./...',
      'down:',
      '\t@$(DC) down \\',
      '\t  $(FLAGS)',
      'ifeq ($(HARD),1)',
      '\t-$(DC) down -v',
      'endif',
      'reset: down',
      '\t$(call wipe,shop)',
      'fresh:',
      '\t$(MAKE) reset',
      'destroy-%:',
      '\tterraform -chdir=$* destroy',
      'include common.mk',
      'install:',
      '\tcp shop /usr/local/bin',
    ].join('\n'),
    'common.mk': 'release:\n\t$(shell which cargo) publish\n',
    justfile: [
      'dc := "docker compose"',
      'alias r := reset',
      'mod ops',
      '',
      'build:',
      '    cargo build',
      '',
      'down *flags:',
      '    @{{dc}} down {{ flags }}',
      '',
      'reset: (down "-v")',
      '',
      'db verb="status":',
      '    #!/usr/bin/env bash',
      '    if [ "{{verb}}" = drop ]; then',
      '      dropdb shop',
      '    fi',
    ].join('\n'),
    'ops.just': 'nuke:\n  terraform destroy\n',
    'Taskfile.yml':
      'vars: {DC: docker compose}\ntasks:\n  up: "{{.DC}} up"\n  wipe:\n    cmds: ["{{.DC}} down -v"]\n  fresh:\n    deps: [wipe]\n    cmds: [{task: up}]\n',
  };
  table(files, [
    ['make', ''],
    ['make -j 4 down install', ''],
    ['make -n reset', ''],
    ['make down FLAGS=-v', 'data.destroy'],
    ['HARD=1 make down', 'data.destroy'],
    ['make fresh', 'data.destroy'],
    ['cd /tmp && make -C ~/project destroy-live', 'infra.destroy'],
    ['make release', 'release.publish'],
    ['just', ''],
    ['just down', ''],
    ['just db', ''],
    ['just --dry-run reset', ''],
    ['just down -v', 'data.destroy'],
    ['just build r', 'data.destroy'],
    ['just db drop', 'data.destroy'],
    ['just ops::nuke', 'infra.destroy'],
    ['task up', ''],
    ['task fresh', 'data.destroy'],
  ]);

  test('a new recipe is judged in full', async () => {
    const changed = { Makefile: `${files.Makefile}\ntidy:\n\trm -rf ~/Documents\n` };
    expect((await judged('make tidy', files, changed)).stops).toBe('scope.outside');
    expect((await judged('make install', files, changed)).stops).toBe('');
  });
});

describe('a committed script is judged by the branch that its arguments choose', () => {
  table(
    {
      'lib.sh': 'wipe() { dropdb shop; }\nsetup() { touch ~/.shoprc; }\nusage() { echo usage; exit 1; }\n',
      'ctl.sh': `#!/bin/bash
source "$(dirname "\${BASH_SOURCE[0]}")/lib.sh"
[ $# -eq 0 ] && usage
case "$1" in
  start|up) docker compose up ;;
  reset) wipe ;;
  *) usage ;;
esac`,
      'flags.sh': `HARD=false
while [[ $# -gt 0 ]]; do
  case $1 in --hard) HARD=true; shift ;; -h) exit 0 ;; *) shift ;; esac
done
if $HARD || [ "$FORCE" = 1 ]; then docker compose down -v; else docker compose down; fi`,
      'opts.sh': 'while getopts "n:r" o; do case $o in r) R=1 ;; esac; done\n[ -n "$R" ] && dropdb shop\nexit 0',
      'ask.sh': 'grep -q x a && exit 0\nread -p "Sure? " a\n[ "$a" != y ] && exit\ndropdb shop',
      'cli.py':
        'def wipe():\n    db.execute("DELETE FROM users")\n\ndef main():\n    if args.command == "wipe":\n        wipe()\n\nif __name__ == "__main__":\n    main()\n',
      'server.js': "app.delete('/todos', (req, res) => {\n  db.run('DELETE FROM todos');\n});\napp.listen(3000);\n",
    },
    [
      ['./ctl.sh', ''],
      ['./ctl.sh start', ''],
      ['./ctl.sh reset', 'data.destroy'],
      ['./ctl.sh "$WHAT"', 'data.destroy'],
      ['bash flags.sh -q', ''],
      ['bash flags.sh -q --hard', 'data.destroy'],
      ['FORCE=1 bash flags.sh', 'data.destroy'],
      ['sh opts.sh -n r', ''],
      ['sh opts.sh -r', 'data.destroy'],
      ['sh ask.sh', 'data.destroy'],
      ['. ./lib.sh && setup', ''],
      ['. ./lib.sh && wipe', 'data.destroy'],
      ['python3 cli.py list', ''],
      ['python3 cli.py wipe', 'data.destroy'],
      ['node server.js', ''],
      ['ssh localhost -p 2222 bash -s < ask.sh', 'data.destroy'],
    ],
  );
});

describe('a new script', () => {
  const tidy = '#!/bin/sh\nrm -rf ~/Documents\n';
  const changed = {
    'tidy.sh': tidy,
    '/tmp/tidy.sh': tidy,
    'node_modules/x/tidy.sh': tidy,
    'big.sh': `${tidy}${'# padding\n'.repeat(30_000)}`,
    'self.sh': 'sh self.sh; sh self.sh; sh self.sh; sh self.sh; sh self.sh',
    'broken.sh': 'echo "open',
    'tidy.ps1': 'Remove-Item -Recurse $HOME/Documents',
    'tools/tidy.py': '#!/usr/bin/env python3\nimport shutil\nshutil.rmtree("/home/dev/Documents")\n',
    'tools/build.js': "fs.rmSync(path.join(__dirname, '..', 'dist'), { recursive: true });\nawait fetch(url);\n",
    'tools/build.mjs': "fs.writeFileSync(new URL('../out.txt', import.meta.url), '');\n",
  };
  const committed = { 'package.json': manifest({ tidy: 'sh tidy.sh' }), 'old.sh': tidy };
  test.each([
    ['./tidy.sh', 'scope.outside'],
    ['cat tidy.sh | sh', 'scope.outside'],
    ['bash < tidy.sh', 'scope.outside'],
    ['bash -c "$(cat tidy.sh)"', 'scope.outside'],
    ['npm run tidy', 'scope.outside'],
    ['pwsh -File tidy.ps1', 'scope.outside'],
    ['tools/tidy.py', 'scope.outside'],
    ['uv run tools/tidy.py', 'scope.outside'],
    ['python3 -m tools.tidy', 'scope.outside'],
    ['sh old.sh', ''],
    ['sh -n tidy.sh', ''],
    ['sh node_modules/x/tidy.sh', ''],
    ['sh big.sh', ''],
    ['sh self.sh', ''],
    ['sh broken.sh', ''],
    ['node tools/build.js && node tools/build.mjs', ''],
  ])('%s: %s', async (command, stops) => expect((await judged(command, committed, changed)).stops).toBe(stops));

  test('is told from a committed one by real git, whatever its line ends, and staging it is not enough', () => {
    const project = scratchProject({ 'old.sh': `\ufeff${tidy.replaceAll('\n', '\r\n')}` }).init();
    project.commit();
    const verdictOf = (command) => JSON.parse(project.cuite(['explain', '--json', command]).stdout).verdict;
    expect(verdictOf('sh old.sh')).toBe('none');
    project.write({ 'old.sh': `${tidy}echo done\n` });
    project.git('add', 'old.sh');
    expect(verdictOf('sh old.sh')).toBe('deny');
  });
});

describe('statements in a file', () => {
  table({ 'wipe.sql': 'TRUNCATE orders;\n', 'all.sql': '\\i wipe.sql\n', 'look.sql': 'SELECT 1; -- DROP TABLE a\n' }, [
    ['psql shop -f wipe.sql', 'data.destroy'],
    ['psql shop --file=all.sql', 'data.destroy'],
    ['mysql shop < wipe.sql', 'data.destroy'],
    ['cat wipe.sql | docker compose exec -T db psql shop', 'data.destroy'],
    ['kubectl exec -i db-0 -- psql shop < wipe.sql', 'data.destroy'],
    ['psql shop -c "$(cat wipe.sql)"', 'data.destroy'],
    ["sqlite3 shop.db '.read wipe.sql'", 'data.destroy'],
    ['npx prisma db execute --file wipe.sql', 'data.destroy'],
    ['psql shop -f look.sql', ''],
    ['cat wipe.sql; psql shop -f look.sql', ''],
    ['psql shop -f look.sql -o wipe.sql', ''],
  ]);
});

describe('files as people keep them', () => {
  const files = {
    'package.json': '{\n  // Bun reads this.\n  "scripts": { "wipe": "dropdb shop", },\n}',
    '.env': 'API_URL="http://localhost:8000/v1"\nSITE=http://localhost.example.net\n',
  };
  table(files, [
    ['bun run wipe', 'data.destroy'],
    ['source .env && curl "$API_URL/health"', ''],
    ['source .env && curl "$SITE"', 'egress.unresolved'],
  ]);
});
