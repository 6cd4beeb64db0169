// Tells which env variable supplies an address whose value cannot be known, so that one yes can cover it.
import { isKnown, UNKNOWN } from '../core/marks.ts';
import { lookUp, type Scope, type Value } from './scope.ts';

/** The variable must give the whole host: `$API.example.net` is somewhere else. */
const STARTS_WITH_VARIABLE = /^(?:[a-z]+:\/\/)?(?:[\w.-]+@|\$\{?\w+\}?@)?\$(?:(\w+)|\{(\w+)\})(?:$|[/?]|:[^@]*$)/;
/** `$(grep '^API_URL=' .env | cut -d= -f2)` */
const PICKED_FROM_FILE =
  /^\$\(grep (?:-\w+ )*\^?(\w+)=? [\w./-]*\.env[\w.]*(?: 2>\/dev\/null)?(?: ?\| ?(?:cut|head|tail|xargs$|tr -d)[^|$`;&()]*| ?\| ?xargs)*\)$/;
/** `$(echo $DB_URL | sed s|^ws|http|)` and `${DB_URL%/}` change the scheme or cut the path, and keep the host. */
const SAME_HOST =
  /\$\(echo \$\{?(\w+)\}? ?\| ?sed (?:(?:-e )?s([|#,/])(?:\^?(?:ws|http)s?(?::\/\/|:)?\2(?:ws|http)s?(?::\/\/|:)?|\/\w*\$\2)\2g?[; ]?){1,9}\)|\$\{(\w+)(?:%\/\w*|\/#?wss?\/https?)\}/;

/** A value is told by its identity, since all unknown values read alike. */
const namesOfValues = new WeakMap<Value, string>();

/** The unknown value that an env file gives to this name. */
export function valueFromEnvFile(name: string): Value {
  const value = [UNKNOWN];
  namesOfValues.set(value, name);
  return value;
}

/** Takes a word as it is written. */
export function variableIn(scope: Scope, written: string): string | undefined {
  if (!written.includes('$')) return undefined;
  const text = written.replace(/["']/g, '').replace(SAME_HOST, (_, piped, __, trimmed) => `\${${piped ?? trimmed}}`);
  const [, plain, braced] = STARTS_WITH_VARIABLE.exec(text) ?? [];
  const name = plain ?? braced;
  if (name === undefined) return PICKED_FROM_FILE.exec(text)?.[1];
  const value = lookUp(scope, name);
  return value ? namesOfValues.get(value) : /^[A-Z]/.test(name) ? name : undefined;
}

/** An assignment hands the name on. */
export function assignedFrom(scope: Scope, written: string, value: Value): Value {
  const name = isKnown(value.join('')) ? undefined : variableIn(scope, written);
  if (name) namesOfValues.set(value, name);
  return value;
}

/** `undefined` also where another word of the command reads the same, and comes from elsewhere. */
export function variableBehind({ unknownWords = [] }: Scope, address: string): string | undefined {
  const names = new Set(unknownWords.filter(({ word }) => word.startsWith(address)).map(({ variable }) => variable));
  return names.size === 1 ? [...names][0] : undefined;
}
