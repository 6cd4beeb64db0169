// Proves that this machine can confine a program, with canaries of its own: a file, a key and a server on loopback.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { oneLine } from '../../core/text/quote.ts';
import { findProgram } from '../../machine/programs.ts';
import type { Project } from '../../project/project.ts';

const CANARIES = `const fs = require('fs'), [folder, port] = process.argv.slice(1);
const attempt = (name, act) => { try { act(); console.log(name); } catch {} };
attempt('work', () => fs.writeFileSync(folder + '/inside/file', ''));
attempt('write', () => fs.writeFileSync(folder + '/file', ''));
attempt('read', () => fs.readFileSync(folder + '/hidden/key'));
require('net').connect(port, '127.0.0.1', () => { console.log('connect'); process.exit(); }).on('error', () => {});`;

const PACKAGES = { bwrap: 'bubblewrap', socat: 'socat' };

/** Says what to install, if anything. */
export function missingForSandbox({ machine, root }: Project): string | undefined {
  if (machine.platform === 'darwin') return undefined;
  if (machine.platform !== 'linux')
    return 'cuite sets up the sandbox on Linux and macOS only. On Windows, work in WSL 2.';
  const missing = Object.entries(PACKAGES).flatMap(([program, name]) =>
    findProgram(machine, program, root) ? [] : name,
  );
  if (missing.length === 0) return undefined;
  return `The sandbox needs ${missing.join(' and ')}. Install with your package manager, such as: sudo apt-get install ${missing.join(' ')}`;
}

function confinement(platform: string, folder: string): string[] {
  const [inside, hidden] = [`${folder}/inside`, `${folder}/hidden`];
  if (platform === 'darwin') {
    const rules =
      '(deny network*)(deny file-write*)(allow file-write* (subpath (param "IN")))(deny file-read* (subpath (param "HID")))';
    return [
      '/usr/bin/sandbox-exec',
      '-D',
      `IN=${inside}`,
      '-D',
      `HID=${hidden}`,
      '-p',
      `(version 1)(allow default)${rules}`,
    ];
  }
  const apart = '--die-with-parent --unshare-user --unshare-net --unshare-pid --ro-bind / / --dev /dev --proc /proc';
  // The client makes a second namespace inside the first, which AppArmor can refuse where one alone works.
  const nested = 'unshare --user --map-root-user --mount';
  return ['bwrap', ...apart.split(' '), '--bind', inside, inside, '--tmpfs', hidden, ...nested.split(' ')];
}

/** Says why the sandbox would not work here, if so. */
export async function sandboxFault(project: Project): Promise<string | undefined> {
  const missing = missingForSandbox(project);
  if (missing) return missing;
  const { machine } = project;
  const folder = realpathSync(mkdtempSync(`${tmpdir()}/cuite-canaries-`));
  const server = createServer((socket) => socket.destroy());
  try {
    for (const name of ['inside', 'hidden']) mkdirSync(`${folder}/${name}`);
    writeFileSync(`${folder}/hidden/key`, 'canary');
    await new Promise<void>((done, fail) => server.on('error', fail).listen(0, '127.0.0.1', done));
    const canaries = [process.execPath, '-e', CANARIES, folder, String((server.address() as AddressInfo).port)];
    const [free, confined] = [canaries, [...confinement(machine.platform, folder), ...canaries]].map(
      ([program = '', ...args]) => machine.run(program, args, { timeoutMs: 20_000 }),
    );
    if (free?.stdout !== 'work\nwrite\nread\nconnect\n')
      return 'The canaries cannot be reached even without the sandbox, so nothing can be proved. Run this in your own terminal.';
    if (confined?.stdout === 'work\n') return undefined;
    if (confined?.stdout.startsWith('work\n'))
      return `The sandbox did not stop a program that tried to ${confined.stdout.trim().split('\n').slice(1).join(', ')}.`;
    const advice =
      ' It needs user namespaces: on Ubuntu 24.04 and later an AppArmor profile for bwrap, and in a container the right to make them.';
    return `The sandbox does not start (${oneLine(confined?.stderr || 'no answer')}).${machine.platform === 'linux' ? advice : ''}`;
  } finally {
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
