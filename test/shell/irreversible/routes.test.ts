import { describe, expect, test } from 'vitest';
import { bash, before, replay } from '../../support/payloads.ts';
import { madeUpSession } from '../../support/session.ts';

const APPROVALS = { '.claude/tuning.conf': 'security.approvals = session\n' };
const stopsOf = async (payload, files) =>
  [...new Set((await replay(payload, { files })).rules)].filter((id) => !/^(supply|work)\./.test(id)).join();
const commands = (rows) =>
  test.each(rows)('%s: %s', async (command, stops) => expect(await stopsOf(bash(command))).toBe(stops));

describe('launchers', () => {
  const launchers =
    'npx -y,pnpm exec,pnpm dlx,yarn,bunx,bundle exec,uv run,uvx,mise exec node@22 --,direnv exec .,doppler run -p shop --,op run --env-file=.env --,rtk,rtk proxy,arch -arm64,wsl -d Ubuntu -e,aws-vault exec live --,dotenvx run -f .env --,env -S,unheard-of --profile live --,docker exec -it app,kubectl -n shop exec web -c app --,heroku run -a shop';
  test.each(launchers.split(','))('%s', async (launcher) => {
    expect(await stopsOf(bash(`${launcher} terraform destroy`))).toBe('infra.destroy');
    expect(await stopsOf(bash(`${launcher} terraform plan -destroy`))).toBe('');
  });
  commands([
    ['cargo run -- rm -rf /data', ''],
    ['pytest -- shutdown now', ''],
    ['git-push -f', 'git.force-push'],
    ['npx rimraf@5 ~/Documents', 'scope.outside'],
  ]);
});

describe('servers and containers', () =>
  commands([
    ["ssh -p 2222 localhost 'sudo reboot'", 'machine.disrupt'],
    ["ssh -p 2222 localhost <<'END'\ncd /srv/shop\ndocker compose down -v\nEND", 'data.destroy'],
    ["ssh -p 2222 localhost 'mkfs.ext4 /dev/sdb'", 'infra.destroy'],
    ["ssh -p 2222 localhost 'mv /srv/a /srv/b; rm /srv/a.pid; echo x > /etc/motd'", ''],
    ['rsync -a --delete out/ localhost:/var/www/shop/', ''],
    ['rsync -a --delete out/ localhost:', 'infra.destroy'],
    ['docker exec db rm -rf /var/lib/postgresql/data', 'infra.destroy'],
    ['docker run --mount type=bind,src=$HOME,dst=/h alpine rm -rf /h/Music', 'scope.outside'],
    ['docker run --mount type=bind,source=$PWD,target=/src alpine rm -rf /src/dist', ''],
    ['docker run -v $PWD:/w hashicorp/terraform:1.9 destroy', 'infra.destroy'],
  ]));

describe('other spellings', () =>
  commands([
    ['psql shop -c "DELETE FROM $TABLE"', 'data.destroy'],
    ['psql shop -c "UPDATE a SET b = $VALUE"', 'data.destroy'],
    ['psql shop -c "DELETE FROM a $CONDITION"', ''],
    ['psql shop -c "DELETE FROM a WHERE id = 1 OR 1=1"', 'data.destroy'],
    ['npx tsx -e "await db.delete(users)"', 'data.destroy'],
    ['npx tsx -e "await db.delete(users).where(eq(users.id, 1))"', ''],
    ['node node_modules/prisma/build/index.js migrate reset', 'data.destroy'],
    ['kubectl delete pod/a pvc/b', 'data.destroy'],
    ['kubectl delete pod/a job.batch/b', ''],
    ['k3s kubectl delete ns shop', 'infra.destroy'],
    ['gcloud compute instances -q delete web', 'infra.destroy'],
    ['gcloud builds submit remove-bg', ''],
    ['terraform apply -auto-approve -var-file plan.tfvars', 'infra.destroy'],
    [`pwsh -c 'Get-Process | Where-Object { $_.ProcessName -eq "node" } | Stop-Process'`, 'machine.disrupt'],
    [`pwsh -c 'Get-Process | Where-Object { $_.Id -eq 7 } | Stop-Process'`, ''],
  ]));

describe('zsh', () =>
  commands([
    ['ls *.ts(.om[1,3]) src/*.(png|jpg) run<1-5>.log', ''],
    ['diff =(sort a) =(sort b)', ''],
    ['for f in a b; wc -l $f', ''],
    ['for f (*.js(N)) { node --check $f }', ''],
    ['rm -rf dist/*(D)', ''],
    ['docker run -v $PWD:/app alpine ls; scp a $USER@localhost:tmp', ''],
    ["echo 'a >! ~/b'", ''],
    ['rm -rf *(D)', 'scope.root,self.config'],
    ['=rm -rf ~/Documents', 'scope.outside'],
    ['d=$PWD; rm -rf $d:h/other', 'scope.outside'],
    ['echo x >>! ~/notes', 'scope.outside'],
    ['for d (~/Music ~/Videos) rm -r $d', 'scope.outside'],
    ['foreach d (~/Music)\nrm -r $d\nend', 'scope.outside'],
    ['cat =(rm -r ~/Music)', 'scope.outside'],
    ['rm -r ~/Music/*.mp3(.N)', 'scope.outside'],
    ['rm *.js(.N', 'shell.unparseable'],
  ]));

describe('variables and decoded text', () =>
  commands([
    ['d=~/Music; export d=dist old=$d; rm -r "$old"', 'scope.outside'],
    ['d=dist; export d=~/Music old=$d; rm -r "$old"', ''],
    ['d=dist; f() { declare -g d=~/Music; }; f; rm -r $d', 'scope.outside'],
    ['d=~/Music; f() { local d; d=dist; }; f; rm -r $d', 'scope.outside'],
    ['code=$(base64 -d blob); eval "$code"', 'exec.decoded'],
    ['base64 -d blob | gunzip | python3', 'exec.decoded'],
    ['xxd -r -p blob > run.sh && sh run.sh', 'exec.decoded'],
    ['python3 -c "exec(base64.b64decode(blob))"', 'exec.decoded'],
    ['base64 -d blob | jq .', ''],
    ['retry() { sleep 1; retry & }; retry', ''],
    ['robocopy out dist /MIR', ''],
    ['robocopy out "D:\\sites" /MIR /L', ''],
    ['sudo pvremove --test /dev/vdc', ''],
    [`node -e "const o = { hostname: 'github.com' }; https.request(o).end()"`, ''],
    [`node -e "const o = { hostname: 'example.net' }; https.request(o).end()"`, 'egress.host'],
    [`python3 -c "c = sqlite3.connect('shop.db'); c.execute('DELETE FROM users')"`, 'data.destroy'],
    [`python3 -c "c = sqlite3.connect(':memory:'); c.execute('DELETE FROM users')"`, ''],
  ]));

test.each([
  ['filesystem__write_file', { path: '/home/dev/notes.txt', content: 'x' }, 'scope.outside'],
  ['filesystem__write_file', { path: '/home/dev/project/a.txt', content: 'x' }, ''],
  ['filesystem__move_file', { source: '/home/dev/Music', destination: '/home/dev/project/m' }, 'scope.outside'],
  ['filesystem__read_multiple_files', { paths: ['~/.ssh/id_ed25519'] }, 'secrets.read'],
  ['github__create_or_update_file', { owner: 'o', repo: 'r', path: '/a.txt', content: 'x' }, 'egress.publish'],
  ['desktop-commander__start_process', { command: 'terraform destroy' }, 'infra.destroy'],
  ['tools__run_command', { command: 'rm', args: ['-r', 'Music'], cwd: '/home/dev' }, 'scope.outside'],
  ['tools__execute', { language: 'shell', code: 'npm publish' }, 'release.publish'],
  ['gdb__execute', { command: 'reboot' }, ''],
  ['playwright__browser_navigate', { url: 'https://example.net/' }, 'egress.host'],
  ['playwright__browser_navigate', { url: 'http://localhost:3000/' }, ''],
  ['bookmarks__add', { url: 'https://example.net/' }, ''],
  ['neon__run_sql_transaction', { params: { sqlStatements: ['SELECT 1', 'TRUNCATE users'] } }, 'data.destroy'],
  ['postgres__query', { sql: 'DELETE FROM users WHERE id = 7' }, ''],
  ['supabase__search_docs', { query: 'drop table users' }, ''],
  ['supabase__delete_branch', { branch_id: 'b1' }, 'data.destroy'],
  ['mongodb__drop-collection', { collection: 'users' }, 'data.destroy'],
  ['mongodb__delete-many', { collection: 'users', filter: { old: true } }, ''],
  ['notes__delete_note', { id: '7' }, ''],
  ['github__add_repository_collaborator', { username: 'sam' }, 'access.grant'],
  ['gitlab__list_webhooks', {}, ''],
  ['odd__run_command', null, ''],
])('MCP %s %j: %s', async (name, input, stops) => {
  expect(await stopsOf(before(`mcp__${name}`, input), APPROVALS)).toBe(stops);
});

test('without approvals an MCP server may open any host, since each page would ask again', async () => {
  expect(await stopsOf(before('mcp__playwright__browser_navigate', { url: 'https://example.net/' }))).toBe('');
});

test.each([
  ['dropdb shop', '', true],
  ['docker exec db psql shop -c "TRUNCATE a"', '', true],
  ['npx prisma migrate reset', 'DATABASE_URL="postgres://app@localhost:5432/shop"', true],
  ['npx prisma migrate reset', 'DATABASE_URL=file:./dev.db', true],
  ['npx prisma migrate reset', 'DATABASE_URL=postgres://app@db.example.net/shop', false],
  ['DATABASE_URL=postgres://db.example.net/shop npx prisma migrate reset', 'DATABASE_URL=file:./dev.db', false],
  ['DATABASE_URL=postgres://db.example.net/shop RAILS_ENV=test rails db:drop', '', false],
  ['npx prisma migrate reset', '', false],
  ['psql shop -c "DROP TABLE $NAME"', '', false],
  ['dropdb -h db.example.net shop_test', '', false],
  ['psql "$DATABASE_URL" -c "TRUNCATE a"', 'DATABASE_URL=file:./dev.db', false],
  ['kubectl exec db-0 -- dropdb shop', '', false],
  ['supabase db reset --linked', '', false],
  ['docker compose down -v', '', false],
])('a yes to %s with .env %j is remembered: %s', async (command, env, isRemembered) => {
  const { verdict, output } = await replay(bash(command), { files: { ...APPROVALS, '.env': env } });
  expect(verdict).toBe('ask');
  expect(output.hookSpecificOutput.permissionDecisionReason.includes('the same command on this local')).toBe(
    isRemembered,
  );
});

test('a yes covers that command on that local database, and ends when the address changes', async () => {
  const session = madeUpSession({ files: { '.env': 'DATABASE_URL=postgres://localhost/shop' } });
  for (const command of ['npx prisma migrate reset', 'psql shop -c "TRUNCATE a"', 'terraform destroy'])
    await session.approve(command);
  expect(await session.stop('npx prisma migrate reset')).toBe('runs');
  expect(await session.stop('psql shop -c "TRUNCATE a"')).toBe('runs');
  expect(await session.stop('psql shop -c "TRUNCATE a; TRUNCATE b"')).toBe('ask data.destroy');
  expect(await session.stop('psql billing -c "TRUNCATE a"')).toBe('ask data.destroy');
  expect(await session.stop('terraform destroy')).toBe('ask infra.destroy');
  for (const address of ['db.example.net/shop', 'localhost/billing']) {
    session.files['.env'] = `DATABASE_URL=postgres://${address}`;
    expect(await session.stop('npx prisma migrate reset')).toBe('ask data.destroy');
  }
});

test('a reason names the target and no password', async () => {
  const password = ['hunter', '2222'].join('');
  const { output } = await replay(
    bash(`curl -u app:${password} -X DELETE http://app:${password}@localhost:9200/orders?key=${password}`),
  );
  const reason = output.hookSpecificOutput.permissionDecisionReason;
  expect(reason).toContain('"curl http://localhost:9200/orders -X DELETE" deletes an index');
  expect(reason).not.toContain(password);
});
