// A made-up machine, so that fixtures and rule examples get the same answer everywhere.
import { VARIABLES } from '../core/layout.ts';
import type { Environment, FileInfo, Machine } from './machine.ts';

export const SAMPLE_HOME = '/home/dev';
export const SAMPLE_PROJECT = `${SAMPLE_HOME}/project`;

export interface MadeUp {
  /** Text by path, either absolute or relative to the project. */
  readonly files?: Readonly<Record<string, string>>;
  /** Link targets by absolute path. */
  readonly links?: Readonly<Record<string, string>>;
  readonly env?: Environment;
  readonly platform?: NodeJS.Platform;
  readonly home?: string;
  readonly project?: string;
}

export function memoryMachine(madeUp: MadeUp = {}): Machine {
  const { home = SAMPLE_HOME, project = `${home}/project`, links = {} } = madeUp;
  const absolute = (path: string): string => (/^(\/|\w:)/.test(path) ? path : `${project}/${path}`);
  const texts = new Map(
    Object.entries({ '.git/HEAD': 'ref: refs/heads/main\n', ...madeUp.files }).map(([path, text]) => [
      absolute(path),
      text,
    ]),
  );
  const list = (folder: string): string[] => {
    const prefix = folder.endsWith('/') ? folder : `${folder}/`;
    const beneath = [...texts.keys(), ...Object.keys(links)].filter((path) => path.startsWith(prefix));
    return [...new Set(beneath.map((path) => path.slice(prefix.length).split('/')[0] ?? ''))].sort();
  };
  const info = (path: string): FileInfo | undefined => {
    const text = texts.get(path);
    if (text !== undefined) return { kind: 'file', size: text.length, modifiedAt: 0 };
    return list(path).length > 0 ? { kind: 'folder', size: 0, modifiedAt: 0 } : undefined;
  };
  return {
    env: { HOME: home, [VARIABLES.start]: project, ...madeUp.env },
    home,
    platform: madeUp.platform ?? 'linux',
    files: {
      readText: (path) => texts.get(path),
      linesWith: (path, text) => (texts.get(path) ?? '').split('\n').filter((line) => line.includes(text)),
      info,
      exists: (path) => info(path) !== undefined,
      list,
      linkTarget: (path) => links[path],
    },
    now: () => new Date('2026-01-15T12:00:00Z'),
    // Its clock stands still, so nothing waits and nothing is late.
    pause: async () => {},
    setAlarm: () => () => {},
    run: () => undefined,
  };
}
