// Finds a program's absolute path. Given a bare name, Node on Windows would try the working folder first.
import type { Machine } from './machine.ts';
import { pathsFor } from './paths.ts';

type System = Pick<Machine, 'env' | 'files' | 'home' | 'platform'>;

const APPLE_GIT = '/usr/bin/git';
const DEVELOPER_FOLDERS = [
  '/var/db/xcode_select_link',
  '/Library/Developer/CommandLineTools',
  '/Applications/Xcode.app/Contents/Developer',
];

/** Without Apple's command-line tools, /usr/bin/git only opens a dialog that offers them. */
const isAppleStub = ({ platform, env, files }: System, path: string): boolean =>
  platform === 'darwin' &&
  path === APPLE_GIT &&
  !DEVELOPER_FOLDERS.concat(env.DEVELOPER_DIR || []).some((folder) => files.exists(folder + APPLE_GIT));

/** A copy of the environment no longer ignores the case of its names, as Windows does. */
export const variableOf = ({ env, platform }: Pick<Machine, 'env' | 'platform'>, name: string): string | undefined =>
  env[name] ??
  (platform === 'win32'
    ? Object.entries(env).find(([key]) => key.toUpperCase() === name.toUpperCase())?.[1]
    : undefined);

/** Passes over relative entries of PATH, and those in `project`, whose files anyone may have committed. */
export function findProgram(system: System, name: string, project?: string): string | undefined {
  const paths = pathsFor(system);
  if (paths.isAbsolute(name)) return name;
  const [separator, ending] = system.platform === 'win32' ? [';', '.exe'] : [':', ''];
  const isOwn = (path: string): boolean =>
    project !== undefined &&
    paths.contains(paths.resolve(project), path) &&
    !paths.contains(paths.resolve(project), paths.resolve(system.home));
  for (const entry of (variableOf(system, 'PATH') ?? '/usr/bin:/bin').split(separator)) {
    const folder = entry.replace(/^"|"$/g, '');
    const path = paths.isAbsolute(folder) && paths.resolve(folder, name + ending);
    if (path && system.files.info(path)?.kind === 'file' && !isOwn(path) && !isAppleStub(system, path)) return path;
  }
  return undefined;
}

/** Says what to do if all the git there is would open Apple's dialog. */
export const missingAppleTools = (system: System): string | undefined =>
  system.platform === 'darwin' &&
  system.files.exists(APPLE_GIT) &&
  isAppleStub(system, APPLE_GIT) &&
  !findProgram(system, 'git')
    ? 'git needs Apple\'s command-line tools, and without git cuite keeps no copies of your work. Run "xcode-select --install".'
    : undefined;
