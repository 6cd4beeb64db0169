// The team rules in a file as they are written, which is all that it takes to rank or compare them.
import { yaml } from '../core/libraries.ts';
import { isRecord, parsedOrNothing } from '../core/text/data.ts';
import { squeezed } from './tuning.ts';

/** Keys are in lower case. */
export type RuleEntry = Readonly<Record<string, unknown>>;

/** Finds what it can in a file with faults too. */
export function ruleEntries(text: string): RuleEntry[] {
  const { parseAllDocuments, visit } = yaml();
  const found: RuleEntry[] = [];
  for (const document of parseAllDocuments(text)) {
    visit(document, {
      Map(_, node) {
        const value: unknown = parsedOrNothing(() => node.toJS(document), '');
        const entries = Object.entries(isRecord(value) ? value : {});
        const rule = Object.fromEntries(entries.map(([key, item]) => [key.trim().toLowerCase(), item]));
        if (typeof rule.id === 'string') found.push(rule);
      },
    });
  }
  return found;
}

/** The verdict that a file gives a rule, if it has one by that id. Where that cannot be read, the strictest. */
export function verdictIn(text: string, squeezedId: string): string | undefined {
  const ids = [...text.matchAll(/\bid["']?\s*:\s*["']?([\w.-]+)/gi)];
  if (!ids.some(([, id = '']) => squeezed(id) === squeezedId)) return undefined;
  const verdicts = ruleEntries(text)
    .filter(({ id }) => squeezed(String(id)) === squeezedId)
    .map(({ verdict }) =>
      String(verdict ?? 'ask')
        .trim()
        .toLowerCase(),
    );
  if (verdicts.length === 0 || verdicts.some((verdict) => verdict !== 'ask' && verdict !== 'warn')) return 'deny';
  return verdicts.includes('ask') ? 'ask' : 'warn';
}
