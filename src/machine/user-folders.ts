// The folders outside any project in which cuite keeps what only the user may see or change.
import type { Machine } from './machine.ts';

type Account = Pick<Machine, 'env' | 'home'>;

/** The XDG specification has a relative value ignored. */
const chosen = (value: string | undefined): string | undefined => (/^(\/|\w:)/.test(value ?? '') ? value : undefined);

/** For what can be made again. */
export const userCache = ({ env, home }: Account): string => `${chosen(env.XDG_CACHE_HOME) ?? `${home}/.cache`}/cuite`;

/** For what must outlast a cleared cache. */
export const userState = ({ env, home }: Account): string =>
  `${chosen(env.XDG_STATE_HOME) ?? `${home}/.local/state`}/cuite`;
