import { execFileSync } from 'node:child_process';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { variablesOf } from '../../../src/core/secrets/env-file.ts';
import { after, replay } from '../../support/payloads.ts';
import { PASSWORD } from '../../support/secrets.ts';
import { workProject } from '../../undo/support.ts';

const MASK = /\[cuite-masked:[\w-]+\]/g;
const filled = (text) => text.replaceAll('§', PASSWORD);

/** Each mask is given as `§`. */
async function shown(text, files = {}) {
  const { output } = await replay(after('Bash', { command: 'make show' }, { stdout: text, stderr: '' }), { files });
  return (output?.hookSpecificOutput?.updatedToolOutput?.stdout ?? text).replace(MASK, '§');
}

const readings = (text, name) => variablesOf(text).flatMap(([found, value]) => (found === name ? value : []));

describe('an env file', () => {
  const inner = fc.string({ unit: fc.constantFrom(...'aZ7 #=$\\n"\'`;:é'), maxLength: 8 });
  const line = fc
    .tuple(
      fc.constantFrom('', ' ', 'export '),
      fc.constantFrom('A', '2FA', 'a.b-c'),
      fc.constantFrom('=', ' = ', ': '),
      fc.constantFrom('', '"', "'", '`'),
      inner,
      fc.constantFrom('', '', '\nmore'),
      fc.constantFrom('', ' ', ' # note', '#x'),
    )
    .map(
      ([start, name, equals, mark, value, more, end]) =>
        `${start}${name}${equals}${mark}x${value}${mark && more}${mark}${end}`,
    );

  test('gives every value that dotenv reads', () => {
    const file = fc.tuple(fc.array(line, { minLength: 1, maxLength: 3 }), fc.constantFrom('\n', '\r\n'));
    const holds = ([lines, end]) => {
      const text = lines.join('\n').replaceAll('\n', end);
      for (const [name, value] of Object.entries(parse(text))) expect(readings(text, name)).toContain(value);
    };
    fc.assert(fc.property(file, holds), { seed: 30, numRuns: 2000 });
  });

  test.skipIf(process.platform === 'win32')('gives every value that the shell reads', () => {
    const lines = [
      `A='it'\\''s'`,
      String.raw`B="a\"b\$c\\d\e"`,
      'C=a#b # note',
      String.raw`D=a\ b`,
      'export E=1 F="2 3";',
      "G='a\nb'",
      'H=a"b"c',
    ];
    const names = [...'ABCDEFGH'];
    const script = `${lines.join('\n')}\nprintf '%s\\0' ${names.map((name) => `"$${name}"`).join(' ')}`;
    const values = execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0');
    for (const [at, name] of names.entries()) expect(readings(lines.join('\n'), name)).toContain(values[at]);
  });
});

const CONNECTIONS = [
  'Server=db.acme.io;User Id=sa;Password=§;',
  'Driver={ODBC Driver 18};Server=db;UID=sa;PWD={§}',
  'jdbc:mysql://db.acme.io/shop?user=app&password=§&ssl=true',
  'jdbc:sqlserver://db.acme.io;user=app;password=§',
  'jdbc:oracle:thin:app/§@db.acme.io:1521/shop',
  'host=db.acme.io user=app password=§ dbname=shop',
  'sqlserver://db.acme.io:1433;database=shop;password=§',
  'prisma://accelerate.acme.io/?api_key=§',
  'app:§@tcp(db.acme.io:3306)/shop',
  'Endpoint=sb://acme.example/;SharedAccessKeyName=Root;SharedAccessKey=§',
  'DefaultEndpointsProtocol=https;AccountName=acme;AccountKey=§',
];

test.each([
  ...CONNECTIONS.map((value) => `MAIN="${value}"`),
  'CACHE=cache.acme.io:6380,password=§,ssl=True',
  'DB=app:§@/shop',
  'BLOB=https://acme.example/c?sv=2024&sig=§',
  'UPSTREAM="Bearer §"',
  'OTEL_HEADERS=Authorization=Basic%20§,x=1',
  'DB_PASSWORD=§',
  '2FA_SECRET: §',
])('masks only the secret in %s', async (written) => {
  const text = `${filled(written)}\n`;
  expect(await shown(text, { '.env': text })).toBe(`${written}\n`);
  expect(await shown(`got ${PASSWORD}`, { '.env': text })).toBe('got §');
});

test.each([
  ["DB_PASSWORD='$unny day4'", '$unny day4'],
  ['DB_PASSWORD=Tr0ub#dor3', 'Tr0ub#dor3'],
  [String.raw`DB_PASSWORD="Tr0ub\$dor3"`, 'Tr0ub$dor3'],
  ['MAIN="Server=db;Password=\'Winter; 26\'"', 'Winter; 26'],
])('masks what a program gets from %s', async (text, value) =>
  expect(await shown(`got ${value}.`, { '.env': text })).toBe('got §.'),
);

test.each(CONNECTIONS)('masks %s in any file', async (value) =>
  expect(await shown(`"Main": "${filled(value)}",`)).toBe(`"Main": "${value}",`),
);

test.each([
  'MAIN="Server=db;User Id=sa;Password=${DB_PASSWORD};"',
  'MAIN="host=localhost user=postgres password=postgres"',
  'MAIN=root:password@tcp(127.0.0.1:3306)/shop',
  'MAIN="Server=db;Password=<your password>"',
  'NEXT=https://shop.example/login?token=refresh&key=homepage',
  'DB_PASSWORD=$db_password',
  'LAST="env PWD=/home/dev/shop2 make"',
  'AUTH_SCHEME="Bearer authentication"',
  filled('NEXT_PUBLIC_MAP=https://maps.example/js?key=§'),
  'url = "Server=db;Password=" + password + ";"',
])('leaves %s', async (text) => expect(await shown(text, { '.env': text })).toBe(text));

test.each([
  ['cfut', `_${PASSWORD}${PASSWORD}0a1b2c3d`],
  ['tskey', `-auth-k7Hq2Lm9CNTRL-${PASSWORD}`],
  ['ghs', `_123456_${PASSWORD}.${PASSWORD}.${PASSWORD}`],
  ['sk', `_test_${PASSWORD}${PASSWORD}`],
])('masks a token that starts %s', async (start, rest) =>
  expect(await shown(`use ${start}${rest} now`)).toBe('use § now'),
);

test('a commit of a connection string asks', async () => {
  const project = workProject(
    {},
    {
      '.env': filled('UPSTREAM="Bearer §"\n'),
      'appsettings.json': '{"Main": "Server=db.acme.io;Password=Harbor2Light!"}',
    },
  );
  for (const file of ['.env', 'appsettings.json'])
    expect((await project.before(`git add ${file} && git commit -m x`)).reason).toContain(`"${file}:1"`);
});
