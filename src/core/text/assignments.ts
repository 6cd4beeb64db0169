// The `left = right` lines that tuning.conf and domain-map.conf are made of.

import type { Report } from '../problem.ts';
import { quote } from './quote.ts';

export interface Assignment {
  readonly left: string;
  readonly right: string;
  readonly line: number;
}

export const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, '$2');

export function parseAssignments(text: string, form: string, report: Report): Assignment[] {
  return text.split('\n').flatMap((raw, index) => {
    const content = raw.trim();
    if (content === '' || content.startsWith('#')) return [];
    const equals = content.indexOf('=');
    if (equals < 1) {
      report(`${quote(content, 60)} is ignored. Write it as "${form}".`, index + 1);
      return [];
    }
    const right = content.slice(equals + 1).split(/\s#/)[0] ?? '';
    return [{ left: unquoted(content.slice(0, equals)), right: unquoted(right), line: index + 1 }];
  });
}
