// The argument of `allow`, `block` and `unblock`.

import { isLoopback } from '../../core/hosts.ts';
import { quote } from '../../core/text/quote.ts';
import { CliError, EXIT } from '../../framework/terminal.ts';
import { type Listable, subjectOf } from '../../policy/block-list.ts';

export const SUBJECT_HELP = 'a host, a URL, or a package such as npm:name';

/** `host:8080` is a host and its port. */
export const withoutHostPrefix = (entry: string): string => entry.trim().replace(/^host:\s*(?!\d+$)/i, '');

/** A bare word, a scope, an owner's path, a version or a name like chart.js. A scheme, a port or a last dot marks a host. */
const PACKAGE_LIKE = /^(@.*|[\w-]+(\/.*)?|[\w.-]+\.js|[\w.-]+(@(?!\d+(\.\d+){3}$)([\d^~][^/]*|\w+)|[=<>~]=.*))$/i;

export function subjectFrom(entry: string): Listable {
  const subject = subjectOf(withoutHostPrefix(entry));
  if (!subject || (subject.kind === 'host' && /[^\w.:[\]-]/.test(subject.name))) {
    throw new CliError(`${quote(entry)} is not ${SUBJECT_HELP}.`, EXIT.usage);
  }
  return subject;
}

/** For a new entry, where a package that is taken for a host would go unguarded in silence. */
export function unmistakableSubject(entry: string): Listable {
  const name = entry.trim();
  if (!PACKAGE_LIKE.test(name) || isLoopback(name.toLowerCase().split('/')[0] ?? '')) return subjectFrom(entry);
  const bare = /^@?[^@=<>~]*/.exec(name)?.[0] ?? name;
  const asHost = name.startsWith('@') ? '' : `, or ${quote(`host:${name}`)} for a host of that name`;
  throw new CliError(
    `${quote(name)} needs a prefix. Write ${quote(`npm:${bare}`)} for a package (or pip:, crate:, go:, gem:, docker:)${asHost}.`,
    EXIT.usage,
  );
}
