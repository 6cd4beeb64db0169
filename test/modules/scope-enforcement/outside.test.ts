import { describe, expect, test } from 'vitest';
import { before } from '../../support/payloads.ts';
import { madeUpSession } from '../../support/session.ts';

const files = {
  '/home/dev/web/.git/HEAD': '',
  '/home/dev/web/src/a.ts': '',
  '/home/dev/Documents/app/.git/HEAD': '',
  '/home/dev/.tool.json': '',
  '/etc/.git/HEAD': '',
  '/opt/homebrew/.git/HEAD': '',
};
const ASKS = 'ask scope.outside';
const offered = async (session, call) =>
  /A yes covers the (.*) for the rest/.exec((await session.attempt(call)).reason)?.[1];

test.each([
  ['echo x > ../web/src/deep/b.ts', 'repository "/home/dev/web"'],
  ['cd ../web && git commit -am x', 'repository "/home/dev/web"'],
  ['mv ../web/src ../web/lib', 'repository "/home/dev/web"'],
  ['touch ../notes/2026/a.md', 'folder "/home/dev/notes"'],
  ['cp -r ../web/src ~/backup', 'folder "/home/dev/backup"'],
  ['mkdir ~/scratch', 'folder "/home/dev/scratch"'],
  ['git clone https://github.com/o/tool ~/tool', 'folder "/home/dev/tool"'],
  ['touch ~/Documents/tax/a.pdf', 'folder "/home/dev/Documents/tax"'],
  ['touch ~/.config/tool/a.toml', 'folder "/home/dev/.config/tool"'],
  ['touch /data/out/a.csv', 'folder "/data/out"'],
  ['touch ~/a.txt', 'file "/home/dev/a.txt"'],
  ['rm -rf ~/.tool.json', 'file "/home/dev/.tool.json"'],
  ['touch ~/.config/a.toml', 'file "/home/dev/.config/a.toml"'],
  ['cp tool ~/.local/bin/tool', 'file "/home/dev/.local/bin/tool"'],
  ['echo x >> /etc/hosts', 'file "/etc/hosts"'],
  ['cp a /opt/homebrew/bin/a', 'file "/opt/homebrew/bin/a"'],
  ['touch /home/other/a', 'file "/home/other/a"'],
  ['tar -xf a.tar -C ~', undefined],
  ['rm ~/*.log', undefined],
  ['rm -rf ~/.cache/pip', undefined],
  ['rm -rf ~/.npm/_npx /var/lib/apt/lists/*', undefined],
  ['find ~/.gradle/caches -name "*.lock" -delete', undefined],
])('%s asks, and a yes covers the %s', async (command, what) => {
  const session = madeUpSession({ files });
  expect([await session.stop(command), await offered(session, command)]).toEqual([
    expect.stringMatching(/^ask /),
    what,
  ]);
});

test.each([
  ['linux', '/home/dev', '/home/dev/code/api', '/home/dev/code/a.txt', 'file "/home/dev/code/a.txt"'],
  ['linux', '/home/dev', '/home/dev/code/api', '/home/dev/code/web/src/a.ts', 'folder "/home/dev/code/web"'],
  ['linux', '/var/lib/ci', '/var/lib/ci/api', '/var/lib/ci/web/a.ts', 'folder "/var/lib/ci/web"'],
  ['linux', '/root', '/opt/api', '/opt/homebrew/a', 'repository "/opt/homebrew"'],
  ['darwin', '/Users/dev', '/Users/dev/api', '/private/etc/hosts', 'file "/private/etc/hosts"'],
  [
    'darwin',
    '/Users/dev',
    '/Users/dev/api',
    '/users/dev/library/LaunchAgents/a',
    'file "/Users/dev/library/LaunchAgents/a"',
  ],
  ['win32', 'C:/Users/dev', 'C:/Users/dev/api', 'c:\\windows\\a.ini', 'file "C:/windows/a.ini"'],
  ['win32', 'C:/Users/dev', 'D:/code/api', 'D:\\code\\web\\src\\a.ts', 'folder "D:/code/web"'],
])(
  'on %s with the home %s and the project %s, a yes to %s covers the %s',
  async (platform, home, project, file_path, what) => {
    const session = madeUpSession({ files, platform, home, project });
    expect(await offered(session, before('Write', { file_path, content: '' }))).toBe(what);
  },
);

describe('after a yes to the sibling repository', () => {
  test.each([
    ['cd ../web && git checkout -b fix && git commit -am x', 'runs'],
    ['rm ../web/src/a.ts', 'runs'],
    ['mv ../web/src ../web/lib', 'runs'],
    ['mkdir -p ../web/new/folder', 'runs'],
    ['touch ../web-admin/a', ASKS],
    ['touch ../web/../a', ASKS],
    ['mv ../web/src /tmp/src', ASKS],
    ['mv ../web ../web-old', ASKS],
    ['rm ../web/src/*', ASKS],
    ['truncate -s 0 ../web/src/*', ASKS],
    ['sed -i s/a/b/ ../web/src/*', 'runs'],
    ['rm ../web/.git/HEAD', ASKS],
    ['mv ../web/.git ../web/old', ASKS],
    ['echo x > ../web/.git/hooks/pre-commit', expect.stringContaining(ASKS)],
    ['echo {} > ../web/.claude/settings.json', expect.stringContaining(ASKS)],
    ['rm -rf ../web', 'deny scope.outside'],
    ['rm -rf ../web/src', 'deny scope.outside'],
    ['find ../web -name "*.ts" -delete', 'deny scope.outside'],
    ['rsync -a --delete src/ ../web/', 'deny scope.outside'],
    ['echo A=1 > ../web/.env', 'deny scope.outside'],
  ])('%s: %s', async (command, stop) => {
    const session = madeUpSession({ files });
    await session.approve('touch ../web/README.md');
    expect(await session.stop(command)).toEqual(stop);
  });
});

test.each([
  ['touch ~/a.txt', 'echo x > ~/a.txt', 'runs'],
  ['touch ~/a.txt', 'touch ~/b.txt', ASKS],
  ['touch ~/a', 'touch ~/a/b', ASKS],
  ['touch ~/Documents/a.md', 'touch ~/Documents/notes/b.md', 'runs'],
  ['touch ~/Documents/a.md', 'touch ~/Documents/app/b.ts', ASKS],
  ['rm -rf ~/.cache/pip', 'rm -rf ~/.cache/pip', ASKS],
])('after a yes to %s, %s: %s', async (first, second, stop) => {
  const session = madeUpSession({ files });
  await session.approve(first);
  expect(await session.stop(second)).toBe(stop);
});

test.each([
  'rm -rf ~/Documents',
  'rm -rf ~/.gradle',
  'rm -rf ~/.cache/../Documents',
  'rm -rf ~/.gradle/*',
  'rm -f ~/*',
  'rm -f ~/.*',
  'rm /etc/*',
  'rm /usr/local/bin/*',
  'mv ~/* /tmp/x',
  'mv /etc /etc.old',
  'mv ~ /tmp/home',
  'mv ../web /dev/null',
  'chmod -R 777 /',
  'chown -R nobody ~',
  'rm ~/.ssh/id_ed25519',
  'mv ~/.ssh /tmp/keys',
  'echo x > ~/.aws/credentials',
  'touch ~/a ~/b ~/c ~/d ~/e ~/f; rm ~/*.a ~/*.b ~/*.c ~/*.d; rm -r ~/g',
])('%s stays denied', async (command) => {
  expect(await madeUpSession({ files }).stop(command)).toMatch(/^deny .*scope\.outside/);
});

test.each([
  ['mv .git .git.old', 'ask scope.root'],
  ['cd .. && mv project project-v2', expect.stringMatching(/^ask scope\.root/)],
  ['mv .git /dev/null', expect.stringMatching(/^deny scope\.root/)],
  ['rm -rf .git', 'deny scope.root'],
])('%s gets %s, even after a yes', async (command, stop) => {
  const session = madeUpSession({ files });
  await session.approve(command);
  expect(await session.stop(command)).toEqual(stop);
});
