// The names that the client's sandbox keeps read-only. While a command runs, an empty file stands in for each missing one.
import { DOMAINS, GUARDED, HOOK_SCRIPTS, LOCAL_SETTINGS, SETTINGS } from '../../core/layout.ts';

const IN_CLIENT_FOLDER =
  'agents commands launch.json loop.md output-styles routines scheduled_tasks.json skills workflows';
const AT_THE_TOP = '.bash_profile .bashrc .gitconfig .gitmodules .idea .profile .ripgreprc .vscode .zprofile .zshrc';

/** Read-only whatever the settings say, though no hook reads them. */
export const KEPT_BY_CLIENT: readonly string[] = [
  ...AT_THE_TOP.split(' '),
  ...IN_CLIENT_FOLDER.split(' ').map((name) => `.claude/${name}`),
];
export const ALWAYS_READ_ONLY: readonly string[] = [
  ...KEPT_BY_CLIENT,
  SETTINGS,
  LOCAL_SETTINGS,
  HOOK_SCRIPTS,
  '.mcp.json',
];

/** What decides a verdict, or runs outside the sandbox. The registries in .npmrc are on the allowlist. */
export const DECIDING: readonly string[] = [...GUARDED, DOMAINS, '.npmrc', '.mcp.json'];

/** From the top of a worktree, or from the folder that the client started in. */
export const PLACEHOLDERS: readonly string[] = [...KEPT_BY_CLIENT, ...DECIDING];

export const mayBePlaceholder = (path: string, size: number): boolean =>
  size === 0 && PLACEHOLDERS.some((name) => path.endsWith(`/${name}`));
