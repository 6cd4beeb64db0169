// The argument of `allow`, `block` and `unblock`.
import { type Subject, subjectOf } from '../../project/block-list.ts';
import { quote } from '../../protocol/quote.ts';
import { CliError, EXIT } from '../verb.ts';

export const SUBJECT_HELP = 'a host, a URL, or a package such as npm:name';

export function subjectFrom(entry: string): Subject {
  const subject = subjectOf(entry.trim());
  if (!subject || (subject.kind === 'host' && /[^\w.:[\]-]/.test(subject.name))) {
    throw new CliError(`${quote(entry)} is not ${SUBJECT_HELP}.`, EXIT.usage);
  }
  return subject;
}
