// Reads and edits blocked-domains.txt: `entry | why it is listed | date`, where an entry is a host, a URL or a package.

import { hostOf, isWithin, webUrl } from '../core/hosts.ts';
import type { Ecosystem } from '../core/install.ts';
import type { Report } from '../core/problem.ts';
import { appendLines } from '../core/text/lines.ts';
import { oneLine, quote } from '../core/text/quote.ts';

/** `name` is in the spelling that entries are compared in. */
export type Listable =
  | { readonly kind: 'host' | 'url'; readonly name: string }
  | { readonly kind: 'package'; readonly ecosystem: Ecosystem; readonly name: string };

export interface BlockEntry {
  readonly subject: Listable;
  readonly written: string;
  readonly reason: string;
  readonly date: string;
  /** Listed for withheld content, and not confirmed by a person. */
  readonly isAutomatic: boolean;
  readonly line: number;
}

/** With approvals on, an automatic entry counts for this long. */
export const LAPSE_DAYS = 30;

const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d\d(\d\d)?)([T\s][\d:.+Z-]+)?$/i;

const ECOSYSTEMS = new Map<string, Ecosystem>([
  ['npm', 'npm'],
  ['pip', 'pip'],
  ['pypi', 'pip'],
  ['crate', 'crate'],
  ['crates', 'crate'],
  ['cargo', 'crate'],
  ['go', 'go'],
  ['gem', 'gem'],
  ['rubygems', 'gem'],
  ['docker', 'docker'],
]);

export const ecosystemNamed = (name: string): Ecosystem | undefined => ECOSYSTEMS.get(name.trim().toLowerCase());

/** PyPI and crates.io treat these separators as one. */
export const packageKey = (ecosystem: Ecosystem, name: string): string =>
  ecosystem === 'pip' || ecosystem === 'crate' ? name.toLowerCase().replace(/[-_.]+/g, '-') : name.toLowerCase();

/** One page has one key, whatever its scheme, port, fragment, letter case, escapes or last slash. */
function urlKey(url: URL): string {
  const path = url.pathname
    .replace(/%([2-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    .split('/')
    .filter(Boolean);
  return `${[url.hostname.replace(/\.$/, ''), ...path].join('/')}${url.search}`.toLowerCase();
}

export function subjectOf(entry: string): Listable | undefined {
  const colon = entry.indexOf(':');
  const ecosystem = colon > 0 ? ecosystemNamed(entry.slice(0, colon)) : undefined;
  const name = (ecosystem ? entry.slice(colon + 1) : entry).trim().replace(/^\*?\./, '');
  if (name === '' || /[\s|]/.test(name) || (!ecosystem && name.startsWith('@'))) return undefined;
  if (ecosystem) return { kind: 'package', ecosystem, name: packageKey(ecosystem, name) };
  const host = hostOf(name);
  if (!host) return undefined;
  const url = /[/?]/.test(name) ? webUrl(name) : undefined;
  // A scheme marks a single page even at the root of a site, so that a shared host is never blocked whole.
  const isPage = url && (url.pathname !== '/' || url.search !== '' || /:\/\/.*\/$/.test(name));
  return isPage ? { kind: 'url', name: urlKey(url) } : { kind: 'host', name: host };
}

export const automaticReason = (rules: readonly string[]): string => `prompt injection (${rules.join(', ')})`;

// A long list of rules is cut short, and then has no closing bracket.
const isAutomaticReason = (reason: string): boolean => /^prompt injection \(injection\.[\w.,\s-]+[)…]$/i.test(reason);

/** The fields of a line, in their usual order. `undefined` for a comment or an empty line. */
function fieldsOf(line: string): Pick<BlockEntry, 'written' | 'reason' | 'date'> | undefined {
  const [first = '', second = '', third = ''] = line.split('|').map((field) => field.trim());
  if (/^[\s|]*(#|$)/.test(line)) return undefined;
  if (first !== '' && !DATE.test(first)) return { written: first, reason: second, date: third };
  // After a date or an empty field, a bare word is more likely a reason than a host.
  const isEntry = (field: string): boolean => /^\S+[.:]\S+(\s#|$)/.test(field);
  if (isEntry(second)) return { written: second, reason: third, date: first };
  return { written: isEntry(third) ? third : line.trim(), reason: second, date: first };
}

function subjectIn(written: string): Listable | undefined {
  const entry = written.split(/\s#/)[0] ?? '';
  return DATE.test(entry) ? undefined : subjectOf(entry);
}

export function parseBlockList(text: string, report: Report): BlockEntry[] {
  return text.split('\n').flatMap((line, index) => {
    const fields = fieldsOf(line);
    if (!fields) return [];
    const subject = subjectIn(fields.written);
    if (subject) return { ...fields, subject, isAutomatic: isAutomaticReason(fields.reason), line: index + 1 };
    report(`${quote(fields.written, 60)} is not a host, a URL or a package such as npm:name.`, index + 1);
    return [];
  });
}

/** An entry whose date cannot be read for certain never lapses. */
export const hasLapsed = ({ isAutomatic, date }: BlockEntry, now: Date): boolean =>
  isAutomatic && /^\d{4}-\d\d-\d\d/.test(date) && now.getTime() - Date.parse(date) > LAPSE_DAYS * 86_400_000;

/** The entry that covers a host, or the very page at `address`. A person's entry comes before an automatic one. */
export function blockedAddress<Entry extends BlockEntry>(
  entries: readonly Entry[],
  host: string,
  address = host,
): Entry | undefined {
  const url = webUrl(address);
  const page = url && urlKey(url);
  const covering = entries.filter(({ subject: { kind, name }, isAutomatic }) => {
    if (kind === 'host') return isAutomatic ? host === name : isWithin(host, name);
    return kind === 'url' && (page === name || page?.startsWith(name + (name.includes('?') ? '&' : '?')));
  });
  return covering.find(({ isAutomatic }) => !isAutomatic) ?? covering[0];
}

export const sameSubject = (a: Listable, b: Listable | undefined): boolean => JSON.stringify(a) === JSON.stringify(b);

const lists = (line: string, subject: Listable): boolean =>
  sameSubject(subject, subjectIn(fieldsOf(line)?.written ?? ''));

const linesWithEnds = (text: string): string[] => text.split(/(?<=\n|\r(?!\n))/);

/**
 * Adds a line, or rewrites an automatic one, which confirms or renews it. A person's line stays as it is.
 * Outside text cannot add a field or a line.
 */
export function withBlockEntry(text: string, entry: string, reason: string, now: Date): string {
  const written = entry.replace(/[\s|\u0085]/g, encodeURIComponent);
  const subject = subjectOf(written);
  if (!subject) throw new Error(`${quote(entry)} is not a host, a URL or a package`);
  const fresh = [written, oneLine(reason).replaceAll('|', '/'), now.toISOString().slice(0, 10)].join(' | ');
  const lines = linesWithEnds(text);
  const listed = lines.filter((line) => lists(line, subject));
  if (listed.length === 0) return appendLines(text, [fresh]);
  if (!listed.every((line) => isAutomaticReason(fieldsOf(line)?.reason ?? ''))) return text;
  return lines.map((line) => (listed.includes(line) ? line.replace(/[^\r\n]+/, () => fresh) : line)).join('');
}

export const withoutBlockEntry = (text: string, subject: Listable): string =>
  linesWithEnds(text)
    .filter((line) => !lists(line, subject))
    .join('');
