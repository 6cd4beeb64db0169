// Which database a command works on: a throwaway one, one on this machine, or any other.

import { hostOf, isLoopback } from '../../core/hosts.ts';
import { isKnown, UNKNOWN } from '../../core/marks.ts';
import { nameOf } from '../../machine/paths.ts';
import { parseOptions } from '../options.ts';
import type { Call } from '../program.ts';
import { cwdOf, lookUp, type Scope, tempFolder } from '../scope.ts';
import { textOnDisk } from '../scripts/disk.ts';
import type { ActPattern } from './act-index.ts';
import { isTestName } from './sql.ts';

/** A local database is known by its addresses, of which there may be none. */
type DatabaseStanding = 'throwaway' | 'other' | readonly string[];

const HOST_FLAGS = '-h -S --host --server --url --uri --db-url';
const ELSEWHERE =
  /^(--(remote|linked|app|account)\b|(host|service)=(?!localhost|127\.))|(^|[^a-z])(prod|production|staging|live)([^a-z]|$)/i;
/** These frameworks keep a database of its own for each environment. */
const ENVIRONMENTS = ['RAILS_ENV', 'RACK_ENV', 'MIX_ENV', 'HANAMI_ENV'];
const ADDRESS = /^((DATABASE|DB|POSTGRES|MYSQL|MONGO(DB)?)_(URL|URI|HOST|CONNECTION)|DIRECT_URL|PGHOST|MYSQL_HOST)$/;

function isHere(address: string): boolean {
  if (/^(\.{0,2}\/|file:|sqlite|\w+:\/\/\/)/.test(address)) return !/[?&]host=[^/%]/.test(address);
  // A name with no dot is a service of the project's compose file.
  const host = isKnown(address) ? hostOf(address.replace(/^jdbc:/, '')) : undefined;
  return (
    host !== undefined &&
    (isLoopback(host) || /^(db|database|postgres|pgsql|mysql|mariadb|mongo(db)?|redis)$/.test(host))
  );
}

/** The addresses that an ORM would use: the variables' if any is set, or else those of the `.env` files. */
function configuredAddresses(scope: Scope): string[] {
  const names = [...scope.variables.keys(), ...Object.keys(scope.analysis.project.machine.env)];
  const set = names.filter((name) => ADDRESS.test(name)).map((name) => lookUp(scope, name)?.[0] ?? UNKNOWN);
  // What `source .env` sets is unknown to the walk.
  if (set.some((value) => isKnown(value) || !lookUp(scope, 'DOTENV_FILES'))) return set;
  const files = lookUp(scope, 'DOTENV_FILES') ?? ['.env', '.env.local'];
  const lines = files.flatMap((file) => (textOnDisk(scope, file) ?? '').split('\n'));
  return lines.flatMap((line) => {
    const [, name = '', value = ''] = /^\s*(?:export\s+)?(\w+)\s*=\s*["']?([^\s"'#]+)/.exec(line) ?? [];
    // Laravel's DB_CONNECTION names a driver.
    return ADDRESS.test(name) && !/^(mysql|pgsql|mariadb)$/.test(value) ? value : [];
  });
}

function standingOf({ program, args, scope }: Call, named: ActPattern['database']): DatabaseStanding {
  const { apart } = scope.analysis;
  const words = args.filter((arg) => !/\s|\.(c|s)ql$/i.test(arg) || /^(host|service)=/.test(arg));
  const variable = (name: string): string =>
    words.find((word) => word.startsWith(`${name}=`))?.slice(name.length + 1) ?? lookUp(scope, name)?.[0] ?? '';
  const environments = ENVIRONMENTS.map(variable);
  const isElsewhere = [...words, ...environments, variable('APP_ENV')].some((word) => ELSEWHERE.test(word));
  if (!named || apart?.place === 'server' || isElsewhere) return 'other';

  const given = [
    ...parseOptions(words, HOST_FLAGS).values(program.startsWith('redis') ? `${HOST_FLAGS} -u` : HOST_FLAGS),
    ...words.filter((word) => /^[\w:+]+:\/\/|^[\w.-]+\.\w+(:\d+)?\/\w+$/.test(word) || word === UNKNOWN),
    ...(named === 'named' ? ['PGHOST', 'MYSQL_HOST', 'PGSERVICE'].map(variable).filter(Boolean) : []),
  ];
  const addresses = given.length === 0 && named === 'configured' ? configuredAddresses(scope) : given;
  const envFiles = lookUp(scope, 'DOTENV_FILES') ?? [];
  // Laravel falls back on .env, and so on the real database, where .env.testing is missing.
  const isTestEnvironment =
    named === 'configured' &&
    (environments.includes('test') ||
      envFiles.some(isTestName) ||
      (/--env[ =]test/.test(words.join(' ')) && (program !== 'artisan' || !!textOnDisk(scope, '.env.testing'))));
  // An address in the environment wins over the framework's own test database.
  const isForTests = (address: string): boolean => isHere(address) || isTestName(address) || envFiles.some(isTestName);
  if (isTestEnvironment && addresses.every((address) => isForTests(address) && !ELSEWHERE.test(address)))
    return 'throwaway';
  // Without a file these keep their tables in memory.
  if (/^(sqlite3?|duckdb)$/.test(program) && words.every((word) => word.startsWith('-'))) return 'throwaway';
  if (!addresses.every(isHere)) return 'other';

  const names =
    named === 'named'
      ? [...words.filter((_, at) => !/^(-[uU]|--user)/.test(words[at - 1] ?? '')), variable('PGDATABASE')]
      : addresses;
  const isScratch = (word: string): boolean =>
    /:memory:|^\/tmp\//.test(word) ||
    word.startsWith(tempFolder(scope.analysis)) ||
    (!word.startsWith('-p') && isTestName(nameOf(word)));
  if (apart?.isThrowaway || names.some(isScratch)) return 'throwaway';
  return named === 'named' || addresses.length > 0 ? [...addresses, variable('PGDATABASE')] : 'other';
}

/** Nothing for a throwaway database. `statements` is all that the command would send to it. */
export function databaseLoss(
  call: Call,
  named: ActPattern['database'],
  statements: string,
): { localKey?: string } | undefined {
  const standing = standingOf(call, named);
  if (typeof standing === 'string') return standing === 'other' ? {} : undefined;
  const localKey = [cwdOf(call.scope), call.program, ...call.args, statements, ...standing].join('\0');
  // With a value that is known only at run time, the same words are not the same command.
  return isKnown(localKey) ? { localKey } : {};
}
