// What other processes are doing.
import { errorCode } from './file-lock.ts';
import type { Machine } from './machine.ts';

export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** One of this user's processes that has the file open. Windows does not say, but refuses to replace such a file. */
export function holderOf({ platform, files, run }: Machine, path: string): number | undefined {
  if (platform === 'win32') return undefined;
  if (platform !== 'linux')
    return Number.parseInt(run('/usr/sbin/lsof', ['-t', '--', path])?.stdout ?? '', 10) || undefined;
  const holds = (pid: string): boolean =>
    /^\d+$/.test(pid) && files.list(`/proc/${pid}/fd`).some((fd) => files.linkTarget(`/proc/${pid}/fd/${fd}`) === path);
  return Number(files.list('/proc').find(holds)) || undefined;
}
