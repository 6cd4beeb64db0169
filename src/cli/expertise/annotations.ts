// Writes what validation found as workflow commands, which GitHub Actions shows on the lines of a pull request.
import { describeStale } from '../../expertise/check/notes.ts';
import type { Validation } from '../../expertise/check/validate.ts';

const escaped = (text: string, special: RegExp): string => text.replace(special, (found) => encodeURIComponent(found));

export function annotationsOf({ file, checks, drift }: Validation): string[] {
  const isError = (name: string): boolean => checks.some((check) => check.name === name && check.status === 'FAIL');
  const stale = describeStale(drift).map(({ line, text }) => ({ name: 'drift', line, message: text }));
  const others = checks.filter(
    ({ name, status }) => status !== 'PASS' && !(/drift|rules/.test(name) && stale.length > 0),
  );
  return [...others, ...stale].map(({ name, line = 1, message }) => {
    const place = `file=${escaped(file, /[%\r\n:,]/g)},line=${line},title=cuite ${name}`;
    return `::${isError(name) ? 'error' : 'warning'} ${place}::${escaped(message, /[%\r\n]/g)}`;
  });
}
