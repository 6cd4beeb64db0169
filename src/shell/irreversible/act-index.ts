// The shape in which patterns/irreversible/ ships: a few long strings, of which a call parses only its own part.
import type { Loss } from '../../core/irreversible.ts';

export type QueryLanguage = 'sql' | 'mongo' | 'cypher' | 'redis' | 'orm' | 'graphql';

export interface ActPattern extends Loss {
  readonly run: readonly string[];
  /** Patterns without a program. */
  readonly unless?: readonly string[];
  /** It works on a database, which its arguments name or the project's configuration does. */
  readonly database?: 'named' | 'configured';
  /** It runs statements of this language, and loses something only if one of them does. */
  readonly language?: QueryLanguage;
}

/** Each list of words is written as alternatives. */
export interface Services {
  readonly destroying: string;
  readonly harmless: string;
  readonly minor: string;
  readonly spared: readonly string[];
  readonly losses: readonly (Loss & { readonly nouns: string })[];
}

export interface ActIndex {
  /** ` program:3,17` for each program, with the lines of `entries` that name it. */
  readonly index: string;
  /** One `Entry` a line. */
  readonly entries: string;
  readonly servicePrograms: string;
  readonly services: string;
}

export function entriesFor({ index, entries }: ActIndex, program: string): ActPattern[] {
  const start = index.indexOf(` ${program}:`);
  if (start === -1) return [];
  const lines = entries.split('\n');
  const [positions = ''] = index.slice(start + program.length + 2).split(' ', 1);
  return positions.split(',').map((position) => JSON.parse(lines[Number(position)] ?? ''));
}
