import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CHOICES, parseTuning, TUNING_KEYS } from '../src/policy/tuning.ts';
import { BUILT_IN_RULES } from '../src/runtime/catalogue.ts';
import { DEADLINE_MS } from '../src/runtime/failure.ts';
import { MAX_PAYLOAD_BYTES } from '../src/runtime/hook.ts';
import { ROUTES } from '../src/runtime/routes.ts';
import { LIMITS } from '../src/shell/analysis.ts';
import { bash, replay } from './support/payloads.ts';
import { CHECKOUT } from './support/scratch.ts';

const read = (file) => readFileSync(join(CHECKOUT, file), 'utf8');
const RULES_PAGE = read('docs/hooks-and-rules.md');

/** The rows of the first table under a heading. */
function rowsUnder(page, heading) {
  const lines = /(^\|.*\n)+/m
    .exec(page.slice(page.indexOf(`## ${heading}\n`)))[0]
    .trimEnd()
    .split('\n');
  return lines.slice(2).map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

test('the table of rules is the catalogue', () => {
  expect(rowsUnder(RULES_PAGE, 'Rules')).toEqual(
    BUILT_IN_RULES.map(({ id, verdict, summary }) => [`\`${id}\``, verdict, summary]),
  );
});

test('the table of events is the route table', () => {
  expect(
    rowsUnder(RULES_PAGE, 'Events')
      .flatMap(([names]) => names.split(', '))
      .sort(),
  ).toEqual(Object.keys(ROUTES).sort());
});

test('the table of settings has every key, with its values and its default first', () => {
  const rows = new Map(
    rowsUnder(read('docs/configuration.md'), 'tuning.conf').map(([key, values]) => [key.slice(1, -1), values]),
  );
  expect([...rows.keys()].sort()).toEqual([...TUNING_KEYS, 'rule.<id>'].sort());
  for (const [key, values] of Object.entries(CHOICES))
    expect(rows.get(key)).toBe(values.map((value) => `\`${value}\``).join(', '));
  expect(rows.get('security.min-package-age')).toBe(`hours; ${parseTuning('', () => {}).minPackageAgeHours}`);
});

test("the stated limits are the code's", () => {
  const count = (value) => value.toLocaleString('en-US');
  const stated = [
    `${MAX_PAYLOAD_BYTES / 2 ** 20} MB`,
    `${count(LIMITS.commandLength)} characters, and ${count(LIMITS.wordsInCommand)} words`,
    `${LIMITS.nesting} levels`,
    `braces | ${count(LIMITS.wordsFromBraces)}`,
    `${count(LIMITS.steps)} steps or ${LIMITS.milliseconds / 1000} seconds`,
    `over ${DEADLINE_MS / 1000} seconds`,
  ];
  expect(stated.filter((text) => !RULES_PAGE.includes(text))).toEqual([]);
});

test("the README's denial is the real one", async () => {
  const [, command, reason] = /`(curl [^`]+)`[\s\S]*?```text\n(.*)/.exec(read('README.md'));
  expect((await replay(bash(command))).output.hookSpecificOutput.permissionDecisionReason).toBe(reason);
});

test('every link leads to a page and a heading', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(CHECKOUT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const file = path ? join(dirname(page), path) : page;
      return existsSync(join(CHECKOUT, file)) && (!anchor || anchorsOf(file).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
