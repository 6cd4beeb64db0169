// Finds the passwords and keys inside the address of a database or a service, in the forms that are no plain URL.
import { isPlaceholder, isTestPassword, looksRandom } from './appearance.ts';

export interface Inside {
  readonly start: number;
  readonly end: number;
}

const FIELD_NAME =
  '(?:\\w{0,20}password|passwd|pwd|pass|accountkey|(?:shared)?accesskey|sig|(?:client_?|api_?)?secret|api_?key|(?:auth|access)?_?token|key)';

/** The last group that matched is the secret. */
const FORMS: readonly RegExp[] = [
  // A query, as in JDBC's and Prisma's addresses.
  new RegExp(`(?<=[?&])${FIELD_NAME}=([^\\s&;#"'\`]{6,2000})`, 'dgi'),
  // ADO.NET, ODBC, Azure and SQL Server's JDBC; with spaces for semicolons, libpq.
  new RegExp(
    `(?<=^|[;\\s"',:])${FIELD_NAME} ?= ?(?:\\{([^}\\n]{6,300})\\}|'([^'\\n]{6,300})'|\\\\?"([^"\\\\\\n]{6,300})\\\\?"|([^\\s;,"'\`]{6,2000}))`,
    'dgi',
  ),
  // Go's MySQL driver.
  /(?<=^|[\s"'`=/])[\w.-]{1,100}:(?!\/\/)([^\s"'`]{6,300})@(?:(?:tcp[46]?|unix|cloudsql)?\(|\/\w)/dg,
  // Oracle.
  /jdbc:oracle:\w+:\w{1,100}\/([^\s@"'`]{6,300})@/dg,
];

/** Azure's emulators have the same published keys everywhere. */
const EMULATOR_KEY = /^(Eby8vdM02xNO|C2y6yDjf5\/R)/;

/** In `key=homepage` or `token=refresh` the name promises more than the value is. */
function isSecret(value: string, field: string): boolean {
  if (isPlaceholder(value) || EMULATOR_KEY.test(value)) return false;
  // `PWD` is also the working folder.
  if (/^pwd=([a-z]:\\|\/)/i.test(field)) return false;
  const isPassword = !/^\w*(key|sig|token) ?=/i.test(field);
  return looksRandom(value) || (isPassword && !isTestPassword(value) && /[^a-z_.-]/i.test(value));
}

export const connectionSecretsIn = (text: string): Inside[] =>
  FORMS.flatMap((form) => [...text.matchAll(form)]).flatMap((match) => {
    const [start = 0, end = 0] = match.indices?.findLast(Boolean) ?? [];
    return isSecret(text.slice(start, end), match[0]) ? { start, end } : [];
  });

const MAY_HOLD_ONE = /(?:password|pwd|accountkey|accesskey)=|@tcp\(|jdbc:oracle|prisma(?:\+postgres)?:\/\//i;
/** From the start of a connection string to the end of its line. */
const CONNECTION =
  /\b(?:(?:server|data source|host|dbname|driver|dsn|accountname|\w{0,20}endpoint(?:sprotocol)?)=[^\s;]{1,300}[; ]|jdbc:\w+:|(?:sqlserver|postgres(?:ql)?|prisma):\/\/|[\w.-]{1,100}:[^\s"'`]{6,300}@tcp\().{0,2000}/gi;
/** Source code that builds such a string. */
const CODE = /[${}()<>%]|^\+|^\w+\.\w+$/;

/** In any text, where only the shape of a whole connection string tells. */
export function connectionStringSecretsIn(text: string): Inside[] {
  if (!MAY_HOLD_ONE.test(text)) return [];
  return [...text.matchAll(CONNECTION)].flatMap(({ 0: line, index }) => {
    const isHere = /localhost|127\.0\.0\.1|\(localdb\)|\bexample\.(com|org|net)\b|=my[a-z]/i.test(line);
    return connectionSecretsIn(line).flatMap(({ start, end }) => {
      const value = line.slice(start, end);
      const counts = looksRandom(value) ? !/\$\{|\{\{/.test(value) : !isHere && /\d/.test(value) && !CODE.test(value);
      return counts ? { start: index + start, end: index + end } : [];
    });
  });
}
