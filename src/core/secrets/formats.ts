// Finds credentials by their form alone.

import { isLoopback } from '../hosts.ts';
import { isPlaceholder, isSecretName, isTestPassword, looksRandom } from './appearance.ts';
import { connectionStringSecretsIn } from './connection-strings.ts';
import { secretlintMatches } from './secretlint.ts';

export interface Span {
  readonly start: number;
  readonly end: number;
  /** The variable that holds the secret, or else its kind. Only word characters and dashes. */
  readonly name: string;
  /** Only the words around it say that it is a secret, as they would in a test. */
  readonly isGuess?: boolean;
}

/** Kinds that secretlint's last release for Node 20 has no rule for. */
const MORE_KINDS: Readonly<Record<string, RegExp>> = {
  stripe: /\b(?:[sr]k_(?:live|test)|whsec)_[A-Za-z\d]{24,}/g,
  cloudflare: /\bcf(?:k|[ua]t)_[A-Za-z\d]{48}\b/g,
  tailscale: /\btskey-[a-z]{2,20}-\w{8,40}-\w{16,}/g,
  // An app's installation token: its id, then a signed JSON token.
  github: /\bghs_\d{1,20}_[\w-]{1,1000}(?:\.[\w-]{1,10000}){2}/g,
  anthropic: /\bsk-ant-[a-z]{3,5}\d\d-[\w-]{40,}/g,
  pypi: /\bpypi-AgE[\w-]{50,}/g,
};

const URL_PASSWORD = /:\/\/[^\s/:@"'`]{0,100}:([^\s/@"'`]{6,300})@([\w.-]{1,255})/dg;
/** As `env`, a compose file or a settings file prints a variable. */
const VARIABLE = /\b([A-Z][A-Z\d_]{2,80}|_authToken)\\?["']? ?[=:] ?\\?["']?([\w+/.~-]{20,4000}={0,2})(?![\w+/.~(-])/dg;
const KEY_HEADER = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,6}-----/g;
/** Between two lines of a key there may be quotes, or a file name and a line number. */
const KEY_LINE = /(?:(?!-----).){0,160}?([A-Za-z\d][A-Za-z\d+/]{39,}=*|[A-Za-z\d+/]{2,39}=*(?=\s{1,9}-----END))/dsy;

/** An escape or a colour code ends in a letter, which would pass for the start of the token. Offsets stay. */
const withoutEscapes = (text: string): string =>
  // biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes are what it removes
  text.replace(/\\{1,2}[nrt]|\u001b\[[\d;]{0,20}[mK]/g, ({ length }) => ' '.repeat(length));

function spanOf(match: RegExpExecArray, group: number, name: string, isGuess?: boolean): Span {
  const [start = 0, end = 0] = match.indices?.[group] ?? [];
  return { start, end, name, isGuess };
}

export function urlPasswordsIn(text: string): Span[] {
  return [...text.matchAll(URL_PASSWORD)].flatMap((match) => {
    const [, password = '', host = ''] = match;
    const isRemote = host.includes('.') && !isLoopback(host) && !/(^|\.)(example|test|invalid)(\.|$)/.test(host);
    const isChosen = isRemote && /\d/.test(password) && /[a-z]/i.test(password) && !isTestPassword(password);
    return (looksRandom(password) || isChosen) && !isPlaceholder(password) ? spanOf(match, 1, 'password', true) : [];
  });
}

/** Line by line, so that line numbers stay, and also where `head` has cut off the end. */
function privateKeysIn(text: string): Span[] {
  const spans: Span[] = [];
  for (const header of text.matchAll(KEY_HEADER)) {
    KEY_LINE.lastIndex = header.index + header[0].length;
    for (let line = KEY_LINE.exec(text), count = 0; line; line = KEY_LINE.exec(text), count += 1) {
      const [, body = ''] = line;
      if (count === 0 && (body.length < 40 || !looksRandom(body) || /x{6}|example/i.test(body))) break;
      spans.push(spanOf(line, 1, 'private-key'));
    }
  }
  return spans;
}

function tokensIn(text: string): Span[] {
  const more = Object.entries(MORE_KINDS).flatMap(([name, pattern]) =>
    [...text.matchAll(pattern)].map(({ index, 0: token }) => ({ start: index, end: index + token.length, name })),
  );
  return [...secretlintMatches(text), ...more];
}

const variablesIn = (text: string): Span[] =>
  [...text.matchAll(VARIABLE)].flatMap((match) => {
    const [, name = '', value = ''] = match;
    return isSecretName(name) && looksRandom(value) && !/^[./~].*\//.test(value) ? spanOf(match, 2, name, true) : [];
  });

export function credentialsIn(written: string): Span[] {
  const passwords = [
    ...(written.includes('@') ? urlPasswordsIn(written) : []),
    ...connectionStringSecretsIn(written).map((span) => ({ ...span, name: 'password', isGuess: true })),
  ];
  // Most text holds nothing random, or only hashes, and then the library is never loaded.
  const runs = written.match(/(?<![\w+/-])[\w+/-]{20,}/g) ?? [];
  const hasToken = runs.some((run) => /[g-z]/i.test(run) && looksRandom(run));
  if (!hasToken && !runs.some(looksRandom)) return passwords;
  const text = withoutEscapes(written);
  const tokens = [...(hasToken ? tokensIn(text) : []), ...variablesIn(text)];
  return [
    ...tokens.filter(({ start, end }) => !isPlaceholder(text.slice(start, end))),
    ...privateKeysIn(text),
    ...passwords,
  ];
}
