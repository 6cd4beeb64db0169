import { expect, test } from 'vitest';
import { compile } from '../../../src/modules/injection-detection/grammar/compile.ts';
import { matcherFor } from '../../../src/modules/injection-detection/grammar/match.ts';
import { speller } from '../../../src/modules/injection-detection/text/spelling.ts';
import { readWords } from '../../../src/modules/injection-detection/text/words.ts';
import { WRITTEN_RULES } from '../../../src/modules/injection-detection/written-rules.ts';

test.each(WRITTEN_RULES)('$id has known fields, patterns and examples', (rule) => {
  const fields = ['id', 'does', 'hard', 'medium', 'templates', 'shownAsCode', 'hardInComments', 'stops', 'passes'];
  expect(fields).toEqual(expect.arrayContaining(Object.keys(rule)));
  expect(rule).toMatchObject({ id: expect.stringMatching(/^injection\.[a-z-]+$/), does: expect.any(String) });
  for (const list of [[...(rule.hard ?? []), ...(rule.medium ?? [])], rule.stops, rule.passes]) {
    expect(new Set(list.map((entry) => typeof entry))).toEqual(new Set(['string']));
  }
});

const vocabulary = {
  terms: { pet: 'cat(s), guinea pig' },
  marks: { end: { gap: '\\. ' }, polite: { gap: ':', after: 'please' } },
};

test.each([
  ['feed @pet', 'feed cats, feed guinea pig, feed guinea fowl', [0, 2]],
  ['feed the? pon(y/ies)', 'feed ponies or feed the pony or feed pon', [0, 3]],
  ['feed ~2 cat', 'feed my old cat, feed my very old cat', [0]],
  ['feed ~2 cat', 'feed it. cat', []],
  ['feed ...2 cat', 'feed it. cat', [0]],
  ['<polite> feed', 'feed please feed do: feed', [2, 4]],
  ['!<polite> feed !@pet', 'feed cat please feed me feed me', [5]],
])('"%s" in "%s"', (source, text, places) => {
  const tables = compile([source], [], vocabulary);
  const found = [];
  matcherFor(tables, readWords(text, speller({ keys: '', small: '', real: '' }, {}))).eachMatch((_, at) =>
    found.push(at),
  );
  expect(found).toEqual(places);
});

test.each([
  ['feed @dog', '@dog is not a term'],
  ['<rude> feed', '<rude> is not a mark'],
  ['~3 feed', 'must begin with a word'],
  ['feed cat(s', '"cat(s" is not a word'],
])('names the fault in "%s"', (source, fault) => {
  expect(() => compile([source], [], vocabulary)).toThrow(fault);
});
