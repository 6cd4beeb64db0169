// The secrets among the variables of an env file or an environment.

import { isPlaceholder, isSecretName, isTestPassword, looksRandom } from './appearance.ts';
import { connectionSecretsIn } from './connection-strings.ts';
import type { EnvVariable } from './env-file.ts';
import { urlPasswordsIn } from './formats.ts';

export interface Secret {
  readonly name: string;
  readonly value: string;
}

const SHORTEST = 6;
/** Under any other name, such as `AUTH_REGION` or `SORT_BY_KEY`, only a random value is taken for a secret. */
const NAMES_PASSWORD =
  /(pass(word|wd|phrase)?|pwd?|secret|token|(api|access|secret|private)_?key)(_?\d+|_(prod\w*|live|staging))?$/i;
const IS_FILE = /^[\w.~/-]+\.(json|pem|key|p12|p8|txt)$/;
const IS_PATH = /^((\.{0,2}|~)\/|[a-z]:\\)/i;

/** The value of an authorization header, with or without the header's name, and alone or in a list of headers. */
const AUTHORIZATION =
  /(?:^|authorization\\?["']? ?[:=] ?\\?["']?)(?:bearer|basic|token|apikey)(?: +|%20)([\w.~+/=|:-]{8,})/gi;

/** Under any name: what stands inside an address, a connection string or a header. */
function secretsInside(value: string): string[] {
  const spans = [...urlPasswordsIn(value), ...connectionSecretsIn(value)];
  const tokens = [...value.matchAll(AUTHORIZATION)].map(([, token = '']) => token);
  return [
    ...spans.map(({ start, end }) => value.slice(start, end)),
    ...tokens.filter((token) => looksRandom(token) && !isPlaceholder(token)),
  ];
}

/** A literal `$` starts no reference, unless a variable's name in capitals shows that one was meant. */
const withoutLiteralDollars = (value: string): string => value.replace(/\$(?!\{?[A-Z][A-Z\d_]*\b)/g, '_');

function secretPartsOf([name, value = '', isLiteral]: EnvVariable): string[] {
  if (value.length < SHORTEST) return [];
  const isUrl = /^[\w+:]+:\/\//.test(value);
  const isHook = isUrl && /webhook/i.test(name) && looksRandom(value.replace(/^\w+:\/\/[^/]*/, ''));
  if (isHook && !isPlaceholder(value)) return [value];
  // Of a published address only the password counts: a key in it is meant for browsers.
  const isPublic = !isSecretName(`${name}_TOKEN`) && !/password|pwd|@/i.test(value);
  const inside = /[=@ ]/.test(value) && !isPublic ? secretsInside(value) : [];
  if (isUrl || (inside.length > 0 && !NAMES_PASSWORD.test(name))) return inside;
  return [...inside, ...wholeSecret(name, value, isLiteral)];
}

function wholeSecret(name: string, value: string, isLiteral = false): string[] {
  // dotenv expands nothing, so a random value that starts with `$` is taken as it stands.
  const meant = isLiteral || looksRandom(value) ? withoutLiteralDollars(value) : value;
  if (!isSecretName(name) || isPlaceholder(meant) || isTestPassword(value)) return [];
  if (IS_FILE.test(value) || (!looksRandom(value) && (!NAMES_PASSWORD.test(name) || IS_PATH.test(value)))) return [];
  // The lines of a key, or of a service account, are found by their own form.
  return /\n|PRIVATE KEY/.test(value) ? (value.replaceAll('\\n', '\n').match(/[\w+/=]{40,}/g) ?? []) : [value];
}

export const secretsAmong = (variables: readonly EnvVariable[]): Secret[] =>
  variables.flatMap((variable) =>
    secretPartsOf(variable).map((value) => ({ name: variable[0].replace(/[^\w-]/g, '_').slice(0, 80), value })),
  );
