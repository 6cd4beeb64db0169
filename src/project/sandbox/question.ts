// Words the question about a command that runs outside the sandbox, of which the client shows only the start.
import { type Finding, messageOf } from '../../core/finding.ts';
import { cut } from '../../core/text/quote.ts';

const MOST_SHOWN = 2000;

const shownOf = (findings: readonly Finding[]): Finding[] =>
  findings.filter(({ verdict, leavesSandbox }) => verdict === 'ask' || leavesSandbox);
const textOf = (findings: readonly Finding[]): string => [...new Set(findings.map(messageOf))].join(' ');

export const isTooLongToShow = (findings: readonly Finding[]): boolean => textOf(shownOf(findings)).length > MOST_SHOWN;

/** If it is too long, each reason gets an equal share, so that none is pushed out. */
export function questionOutside(findings: readonly Finding[]): string {
  const shown = shownOf(findings);
  if (!isTooLongToShow(shown)) return textOf(shown);
  return shown.map((finding) => cut(messageOf(finding), Math.floor(MOST_SHOWN / shown.length) - 1)).join(' ');
}
