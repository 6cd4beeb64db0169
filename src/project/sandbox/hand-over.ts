// How a verb that the sandbox holds back asks the hook, which runs outside, to run it.
import { digest } from '../../core/layout.ts';

export const HANDED_OVER: readonly string[] = ['learn', 'forget', 'undo'];

const LINE = /cuite \[sandbox\.hand-over (\w{8}) ([\w%.~!*'()-]+)\]/g;

export const ticketFor = (args: readonly string[]): string => digest(JSON.stringify(args));

export const handOverLine = (args: readonly string[], folder: string): string =>
  `cuite [sandbox.hand-over ${ticketFor(args)} ${encodeURIComponent(folder)}] The sandbox holds this back, so cuite's hook runs it when the whole command has ended. If no result follows, it has not run: repeat it alone, in the foreground.`;

/** The folders stay encoded, as any program may have printed such a line. */
export const handOversIn = (output: string): Map<string, string> =>
  new Map([...output.matchAll(LINE)].map(([, ticket = '', folder = '']) => [ticket, folder]));
