// Reads domain-map.conf, and finds the domain that claims a file.

import { picomatch } from '../../core/libraries.ts';
import { once } from '../../core/once.ts';
import type { Report } from '../../core/problem.ts';
import { parseAssignments } from '../../core/text/assignments.ts';
import { quote } from '../../core/text/quote.ts';
import { matchesWildcard } from '../../core/text/wildcard.ts';
import { nameOf } from '../../machine/paths.ts';

export interface Mapping {
  readonly pattern: string;
  readonly domain: string;
  readonly line?: number;
}

/** A comma within braces or brackets belongs to its pattern. */
export const BETWEEN_PATTERNS = /\s*[,;](?![^{[]*[}\]])\s*|(?<=[/*])\s+/;

const looksLikePath = (text: string): boolean => /[/\\*]/.test(text);

export function parseDomainMap(text: string, report: Report): Mapping[] {
  return parseAssignments(text, 'pattern = domain', report).flatMap(({ left, right, line }) => {
    const isReversed = looksLikePath(right) && /^[\p{L}\p{N}][\p{L}\p{N}_.-]*$/u.test(left);
    const [patterns, domain] = isReversed ? [right, left] : [left, right];
    if (domain !== '' && !/[/\\*,;]/.test(domain)) {
      const listed = patterns.split(BETWEEN_PATTERNS).map((pattern) => pattern.replace(/^["'`]|["'`]$/g, ''));
      return listed.filter(Boolean).map((pattern) => ({ pattern, domain: domain.toLowerCase(), line }));
    }
    const fault = domain === '' ? 'names no domain' : `needs one domain after the "=", not ${quote(domain, 60)}`;
    report(`${quote(left, 60)} ${fault}, so it is ignored.`, line);
    return [];
  });
}

const literalStart = (pattern: string): string => /^[^*?[{(!]*/.exec(pattern)?.[0] ?? '';

function projectRelative(written: string, root: string): string {
  const pattern = written.replaceAll('\\', '/');
  return pattern.startsWith(`${root}/`) ? pattern.slice(root.length + 1) : pattern.replace(/^\.?\//, '');
}

/** Gives the test of one pattern. */
function claimOf(pattern: string): (file: string) => boolean {
  const start = literalStart(pattern);
  const rest = pattern.slice(start.length);
  const folder = start.endsWith('/') ? start : `${start}/`;
  if (rest === '') return (file) => file === start || file.startsWith(folder) || nameOf(file) === start;
  // CUITE tested the absolute path, so its patterns open with a star, and their stars cross folders.
  if (/^\*(?!\*)/.test(pattern) && !pattern.includes('{'))
    return (file) => matchesWildcard(pattern.replace(/\/$/, '/*'), `/${file}`);
  // The usual forms are answered without loading the library.
  if (start.endsWith('/') && /^\*\*(\/\*)?$/.test(rest)) return (file) => file.startsWith(start);
  if (start.endsWith('/') && rest === '*') return (file) => file.startsWith(start) && !file.includes('/', start.length);
  const isBare = !pattern.includes('/');
  const end = /[\w.-]*$/.exec(rest)?.[0] ?? '';
  const glob = once(() => picomatch()(pattern.replace(/\/$/, '/**'), { dot: true, basename: isBare }));
  return (file) =>
    (isBare && matchesWildcard(pattern, nameOf(file))) ||
    (file.startsWith(start) && (file.endsWith(end) || pattern.startsWith('!')) && glob()(file));
}

function claimsLoosely(pattern: string, file: string, root: string): boolean {
  if (!pattern.startsWith('*/')) return matchesWildcard(pattern, file);
  // A CUITE pattern may name the project's own folder, but that folder's name alone must not claim every file.
  return matchesWildcard(pattern, `${root}/${file}`) && !matchesWildcard(pattern, `${root}/\n`);
}

/** The first pattern that matches wins. Failing that, the nearest `folder/*` claims the files deeper down. */
export function mapReader(mappings: readonly Mapping[], root: string): (file: string) => string | undefined {
  const lines = mappings.flatMap(({ pattern: written, domain }) => {
    const pattern = projectRelative(written, root);
    return pattern === '' ? [] : { pattern, domain, claims: claimOf(pattern) };
  });
  const nearestFirst = lines.toSorted((a, b) => literalStart(b.pattern).length - literalStart(a.pattern).length);
  return (file) =>
    (lines.find(({ claims }) => claims(file)) ?? nearestFirst.find(({ pattern }) => claimsLoosely(pattern, file, root)))
      ?.domain;
}

export const domainOf = (mappings: readonly Mapping[], file: string, root: string): string | undefined =>
  mapReader(mappings, root)(file);
