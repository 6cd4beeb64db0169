// Paths and programs on macOS and Windows, on made-up machines.
import { expect, test } from 'vitest';
import { memoryMachine } from '../../src/machine/memory.ts';
import { findProgram } from '../../src/machine/programs.ts';
import { bash, before, replay } from '../support/payloads.ts';

const MAC = { platform: 'darwin', home: '/Users/dev' };
const WINDOWS = { platform: 'win32', home: 'C:/Users/dev' };
const SHARE = { ...WINDOWS, project: '//server/share/shop' };
const CAFE = { ...MAC, project: '/Users/dev/Cafe\u0301' };
const write = (file_path) => before('Write', { file_path, content: '' });
const read = (file_path) => before('Read', { file_path });

test.each([
  [CAFE, write('/Users/dev/CAF\u00c9/a.txt'), []],
  [CAFE, write('/users/dev/caf\u00e9/.Claude/Settings.json'), ['self.config']],
  [MAC, write('/System/Volumes/Data/Users/dev/project/a.txt'), []],
  [MAC, read('/System/Volumes/Data/Users/dev/.aws/credentials'), ['secrets.read']],
  [{ ...MAC, files: { '/Users/dev/other/.env': '' } }, read('/Users/dev/other/.ENV'), ['secrets.read']],
  [MAC, bash('echo x > .git/head'), ['git.store']],
  [{ files: { '.GIT/HEAD': '' } }, write('/home/dev/Project/.claude/SETTINGS.json'), ['self.config']],
  [{}, write('/home/dev/project/.claude/SETTINGS.json'), []],
  [WINDOWS, write('.claude\\settings.json.'), ['self.config']],
  [WINDOWS, write('.claude. \\settings.json::$DATA'), ['self.config']],
  [WINDOWS, write('CLAUDE~1\\SETTIN~1.JSO'), ['self.config']],
  [WINDOWS, write('notes~1.txt'), []],
  [WINDOWS, read('\\\\localhost\\c$\\Users\\dev\\.ssh\\id_rsa'), ['secrets.read']],
  [{ ...WINDOWS, env: { APPDATA: 'H:\\Roaming' } }, read('H:\\Roaming\\GitHub CLI\\hosts.yml'), ['secrets.read']],
  [WINDOWS, bash('cd /d C:/Users/dev/project && rm -rf dist'), []],
  [WINDOWS, bash('cd /d C:\\Users\\dev\\project; echo x > a.txt'), []],
  [WINDOWS, bash('cd /d && rm -rf data'), ['scope.outside']],
  [SHARE, write('\\\\SERVER\\share\\shop\\a.txt'), []],
  [SHARE, write('\\\\?\\UNC\\server\\share\\shop\\.claude\\settings.json'), ['self.config']],
  [SHARE, write('..\\..\\..\\a.txt'), ['scope.outside']],
  [SHARE, bash('curl https://github.com/'), []],
])('%j: %j', async (madeUp, payload, rules) => {
  expect((await replay(payload, madeUp)).rules).toEqual(rules);
});

test('a program is never taken from the project or from a relative entry of PATH', () => {
  const files = { 'git.exe': '', 'bin/git.exe': '', 'C:/Git/cmd/git.exe': '' };
  const machine = memoryMachine({
    ...WINDOWS,
    files,
    env: { Path: '.;;bin;C:\\Users\\dev\\project\\bin;"C:\\Git\\cmd"' },
  });
  expect(findProgram(machine, 'git', 'C:/Users/dev/project')).toBe('C:/Git/cmd/git.exe');
});

test("a Mac without Apple's tools is told so as a session starts, and its stub is never run", async () => {
  const bare = { ...MAC, files: { '/usr/bin/git': '' }, env: { PATH: '/usr/bin' } };
  const equipped = { ...bare, files: { ...bare.files, '/Library/Developer/CommandLineTools/usr/bin/git': '' } };
  expect([bare, equipped].map((madeUp) => findProgram(memoryMachine(madeUp), 'git'))).toEqual([
    undefined,
    '/usr/bin/git',
  ]);
  const opening = async (madeUp) => (await replay({ hook_event_name: 'SessionStart' }, madeUp)).output?.systemMessage;
  expect([await opening(bare), await opening(equipped)]).toEqual([
    expect.stringContaining('xcode-select --install'),
    undefined,
  ]);
});
