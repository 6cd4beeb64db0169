import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { maskSecrets } from '../../src/core/text/secrets.ts';
import { matchesWildcard } from '../../src/core/text/wildcard.ts';
import { decode, encode } from '../../src/machine/encoding.ts';
import { realMachine } from '../../src/machine/real.ts';
import { teamRules } from '../../src/own-rules/team/read.ts';
import { parseBlockList, subjectOf, withBlockEntry, withoutBlockEntry } from '../../src/policy/block-list.ts';
import { parseSettings } from '../../src/policy/settings.ts';
import { parseTuning } from '../../src/policy/tuning.ts';
import { domainOf, parseDomainMap } from '../../src/project/config/domain-map.ts';
import { parseDomains } from '../../src/project/config/domains.ts';
import { openProject } from '../../src/project/project.ts';
import { SAVED_AS } from '../support/saved.ts';
import { scratchProject } from '../support/scratch.ts';

const seeded = { seed: 20260115, numRuns: 500 };
const ignore = () => {};

function faultsOf(parse, text) {
  const faults = [];
  parse(text, (message, line) => faults.push(`${line}: ${message}`));
  return faults;
}

function everythingIn(files) {
  const { root, env } = scratchProject(files);
  const project = openProject(realMachine(env), root);
  return {
    settings: project.policy.settings(),
    tuning: [...project.policy.tuning().values],
    domains: project.domains(),
    map: project.domainMap(),
    blocked: project.policy.blockList().map(({ subject }) => subject),
    rules: teamRules(project).map(({ id, verdict }) => [id, verdict]),
    problems: project.problems,
  };
}

const CLEAN = {
  '.claude/settings.json':
    '{\n"permissions": {"allow": ["WebFetch(domain:a.example)"], "additionalDirectories": ["../é"]}\n}\n',
  '.claude/tuning.conf': 'git.auto-push = yes\nsecurity.min-package-age = 48\n',
  '.claude/domains.md':
    '## billing\n- **Keywords**: pay, refund\n- **Paths**: `pay/`, `Procfile*`\n- **Test**: `make test`\n',
  '.claude/domain-map.conf': 'pay/* = billing\n',
  '.claude/.cache/blocked-domains.txt': 'bad.example | why | 2026-03-01\npip:a-b | why | 2026-03-01\n',
  '.claude/patterns/a.yaml': 'rules:\n  - id: team.a\n    reason: b\n    run: c\n    verdict: deny\n',
};

describe('files as people save them', () => {
  test('the clean files read as written', () => {
    expect(everythingIn(CLEAN)).toEqual({
      settings: { allowedDomains: ['a.example'], deniedDomains: [], writableFolders: ['../é'], disablesHooks: false },
      tuning: [
        ['git.auto-push', 'yes'],
        ['security.min-package-age', '48'],
      ],
      domains: [
        {
          name: 'billing',
          line: 1,
          description: '',
          keywords: ['pay', 'refund'],
          paths: ['pay/', 'Procfile*'],
          language: '',
          build: '',
          test: 'make test',
        },
      ],
      map: [{ pattern: 'pay/*', domain: 'billing', line: 1 }],
      blocked: [
        { kind: 'host', name: 'bad.example' },
        { kind: 'package', ecosystem: 'pip', name: 'a-b' },
      ],
      rules: [['team.a', 'deny']],
      problems: [],
    });
  });

  test.each(Object.entries(SAVED_AS))('%s', (_, save) => {
    const saved = Object.fromEntries(Object.entries(CLEAN).map(([file, text]) => [file, save(text)]));
    expect(everythingIn(saved)).toEqual(everythingIn(CLEAN));
  });

  test('other letter case and spacing', () => {
    const typed = {
      '.claude/settings.json':
        '{"Permissions": {"Allow ": ["webfetch( Domain: a.example )"], "additional_directories": ["../é"]}}',
      '.claude/tuning.conf': '  Git . Auto_Push=TRUE  # for now\n\tSECURITY_MIN_PACKAGE_AGE = "48 hours"\n',
      '.claude/domains.md':
        '##  Billing \n* **keywords:** pay,refund\n-   PATHS : pay/ , Procfile*\n- __Test__: make test\n',
      '.claude/domain-map.conf': '  "pay/*"=\'Billing\'\n',
      '.claude/.cache/blocked-domains.txt': '  BAD.Example.\nPyPI: A_B|why\n',
      '.claude/patterns/a.YML': 'Rules:\n  - {Id: Team.A, REASON: b, Run: c, Verdict: DENY}\n',
    };
    expect(everythingIn(typed)).toEqual(everythingIn(CLEAN));
  });

  test("the user's tuning comes before CUITE's two fallbacks", () => {
    const depth = (files) => everythingIn(files).tuning[0][1];
    const fallbacks = { '.claude/cuite/tuning.conf': 'review.depth = quick', 'tuning.conf': 'review.depth = thorough' };
    expect(depth({ ...fallbacks, '.claude/tuning.conf': 'review.depth = normal' })).toBe('normal');
    expect(depth(fallbacks)).toBe('quick');
    expect(depth({ 'tuning.conf': fallbacks['tuning.conf'] })).toBe('thorough');
  });
});

test.each([
  [parseTuning, '#\nreview.dept = quick', '2: "review.dept" is not a setting. Did you mean "review.depth"?'],
  [
    parseTuning,
    'review.depth = quik',
    '1: "quik" is not a value of "review.depth", so the default applies. Did you mean "quick"?',
  ],
  [
    parseTuning,
    'rule.git.discard = allow',
    '1: "allow" is not a value of "rule.git.discard", so the default applies. Use one of: deny, ask, warn, off.',
  ],
  [parseTuning, 'rules.git.discard = off', '1: "rules.git.discard" is not a setting. Did you mean "rule.git.discard"?'],
  [parseTuning, 'security.min-package-age = 2d', '1: "2d" is not a number of hours, so 24 applies.'],
  [parseTuning, 'review.depth: quick', '1: "review.depth: quick" is ignored. Write it as "key = value".'],
  [parseDomainMap, 'src/* =', '1: "src/*" names no domain, so it is ignored.'],
  [parseDomains, '## a\n- **Pahts**: x', '2: "Pahts" is not a label. Did you mean "paths"?'],
  [parseBlockList, '\ntwo words', '2: "two words" is not a host, a URL or a package such as npm:name.'],
  [parseSettings, '{\n"a": 1\n"b": 2}', '3: not valid JSON (comma expected), so nothing that it allows counts.'],
  [parseSettings, '{"permissions": {\n"alow": []}}', '2: "alow" is not a setting. Did you mean "allow"?'],
  [parseSettings, '{"permissions": {"allow": "WebFetch"}}', '1: "permissions.allow" must be a list, so it is ignored.'],
])('names the line and the fault: %#', (parse, text, fault) => {
  expect(faultsOf(parse, text)).toEqual([fault]);
});

test("a team's own tuning key is kept for agents, and is no fault", () => {
  expect(faultsOf(parseTuning, 'team.language = German')).toEqual([]);
  expect([...parseTuning('team.language = German', ignore).values]).toEqual([['team.language', 'German']]);
});

test('broken settings still deny, and allow nothing', () => {
  const text = '{"permissions": {"allow": ["WebFetch(domain:a.example)"], "deny": ["WebFetch(domain:b.example)"],}';
  expect(parseSettings(text, ignore)).toMatchObject({ allowedDomains: [], deniedDomains: ['b.example'] });
});

test('domains inside comments and code fences, and prose headings, are not domains', () => {
  const text =
    '<!--\n## sample\n-->\n```\n## code\n```\n## How to add one\n## real\n- **Paths**:\n  - `a/`\n  - `b/`\n';
  expect(parseDomains(text, ignore)).toMatchObject([{ name: 'real', line: 8, paths: ['a/', 'b/'] }]);
});

test.each([
  ['src/api/* = a', 'src/api/x.ts', 'a'],
  ['src/api/* = a', 'src/api/v1/x.ts', 'a'],
  ['src/api/* = a', 'lib/src/api/x.ts', undefined],
  ['src/api/* = a', 'src/apis/x.ts', undefined],
  ['src/api/** = a', 'src/api/v1/.env', 'a'],
  ['./src/api/ = a', 'src/api/v1/x.ts', 'a'],
  ['src\\api\\* = a', 'src/api/x.ts', 'a'],
  ['*.proto = a', 'x.proto', 'a'],
  ['*.proto = a', 'deep/down/x.proto', 'a'],
  ['src/**/*.{ts,js} = a', 'src/x.js', 'a'],
  ['Procfile* = a', 'Procfile.dev', 'a'],
  ['src/v[12]/? = a', 'src/v2/x', 'a'],
  ['src/* = a\nsrc/api/** = b', 'src/api/x.ts', 'b'],
  ['src/* = a\nsrc/api/* = b', 'src/api/v1/x.ts', 'b'],
  ['src/* = a\n*.proto = b', 'src/v1/x.proto', 'b'],
  ['src/** = a\nsrc/api/** = b', 'src/api/x.ts', 'a'],
  ['*/src/api/* = a', 'src/api/v1/x.ts', 'a'],
  ['*/src/api/* = a', 'packages/p/src/api/x.ts', 'a'],
  ['*/shop/src/* = a', 'src/x.ts', 'a'],
  ['*/shop/* = a', 'README.md', undefined],
  ['/home/shop/src/* = a', 'src/x.ts', 'a'],
])('the map %j gives %s to %s', (map, file, domain) => {
  expect(domainOf(parseDomainMap(map, ignore), file, '/home/shop')).toBe(domain);
});

test.each([
  ['curl -H "Authorization: Bearer abc123def456" x', 'curl -H "Authorization: Bearer [masked]" x'],
  ['git push https://me:hunter2@a.example/r', 'git push https://me:[masked]@a.example/r'],
  ['curl -u me:hunter2 x?api_key=abcd&b=1', 'curl -u me:[masked] x?api_key=[masked]&b=1'],
  [`echo ghp_${'a1'.repeat(18)} AKIA${'A'.repeat(16)}`, 'echo [masked] [masked]'],
  ['DB_PASSWORD="hunter2" mysql -phunter2', 'DB_PASSWORD="[masked]" mysql -p[masked]'],
  ['TOKEN=$TOKEN; the token: refreshes hourly', 'TOKEN=$TOKEN; the token: refreshes hourly'],
])('masks %s', (text, masked) => {
  expect(maskSecrets(text)).toBe(masked);
});

describe('properties', () => {
  const pieces = [
    ...'=#|:*[]{}"`\n -./',
    '## ',
    '**',
    '<!--',
    'rule.',
    'npm:',
    'Paths',
    'https://',
    '__proto__',
    'constructor',
    '"permissions"',
  ];
  const text = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: 'binary', maxLength: 3 })), { maxLength: 30 })
    .map((all) => all.join(''));

  test.each([parseTuning, parseDomains, parseDomainMap, parseBlockList, parseSettings])(
    '%o takes any text, and its faults are single lines',
    (parse) => {
      fc.assert(
        fc.property(text, (written) => {
          for (const fault of faultsOf(parse, written)) expect(fault).toMatch(/^\d+: .+$/);
        }),
        seeded,
      );
    },
  );

  test('any pattern can be tried on any path', () => {
    fc.assert(
      fc.property(text, text, (pattern, file) => {
        expect(['a', undefined]).toContain(domainOf([{ pattern, domain: 'a' }], file, '/p'));
      }),
      seeded,
    );
  });

  test('writing back what was read keeps every byte', () => {
    const bytes = fc.tuple(fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]), fc.uint8Array());
    fc.assert(
      fc.property(bytes, ([mark, rest]) => {
        const file = Buffer.from([...mark, ...rest]);
        expect(encode(decode(file))).toEqual(file);
      }),
      seeded,
    );
  });

  test('outside text cannot forge a field or a line of the block list', () => {
    const start = '# mine\r\nold.example | x | 2020-01-01\r\n';
    fc.assert(
      fc.property(text, text, (path, reason) => {
        const listed = withBlockEntry(start, `https://a.example/p${path}`, reason, new Date(0));
        const added = listed.slice(start.length);
        expect(added).toMatch(/^https:\/\/a\.example\/[^|\s]+ \| [^|\n\r\u2028\u2029]* \| 1970-01-01\r\n$/);
        expect(withoutBlockEntry(listed, subjectOf(added.split(' |')[0]))).toBe(start);
      }),
      seeded,
    );
  });

  test('wildcards agree with a regular expression', () => {
    const over = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
    fc.assert(
      fc.property(over(['a', 'b', '*', '?', '[ab]', '[!a]', '[a-c]']), over('abc/'), (pattern, name) => {
        const expression = pattern.replaceAll('*', '.*').replaceAll('?', '.').replaceAll('!', '^');
        expect(matchesWildcard(pattern, name)).toBe(new RegExp(`^${expression}$`).test(name));
      }),
      { ...seeded, numRuns: 3000 },
    );
  });
});
