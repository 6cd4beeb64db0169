import { readdirSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { EXPERTISE_VERBS } from '../../src/cli/expertise/verbs.ts';
import { FRAMEWORK_VERBS } from '../../src/cli/framework/verbs.ts';
import { GUARD_VERBS } from '../../src/cli/guard/verbs.ts';
import { PACKAGE_VERBS } from '../../src/cli/packages/verbs.ts';
import { hookGroups, pluginCommand } from '../../src/clients/claude/registration.ts';
import { ROUTINE_VERBS } from '../../src/framework/install/permissions.ts';
import { CHOICES, parseTuning, TUNING_KEYS } from '../../src/policy/tuning.ts';
import { CHECKOUT, scratchProject } from '../support/scratch.ts';

const read = (file) => readFileSync(`${CHECKOUT}/${file}`, 'utf8');
const prompts = readdirSync(`${CHECKOUT}/templates`, { recursive: true })
  .filter((file) => /\.md(\.tmpl)?$/.test(file))
  .map((file) => `templates/${file}`);

const program = new Command('cuite');
for (const verb of [...FRAMEWORK_VERBS, ...GUARD_VERBS, ...PACKAGE_VERBS, ...EXPERTISE_VERBS]) verb(program, {});
const leavesOf = (command, path = []) =>
  command.commands.length === 0
    ? [{ name: path.join(' '), command }]
    : [
        ...command.commands.flatMap((inner) => leavesOf(inner, [...path, inner.name()])),
        ...(command.name() === 'rules' ? [{ name: 'rules', command }] : []),
      ];
const VERBS = leavesOf(program);

/** Says what the CLI would not take. A verb may be named without its arguments. */
function faultOf(call) {
  const verb = VERBS.find(({ name }) => `${call} `.startsWith(`${name} `));
  if (!verb) return 'no such verb';
  const words = call.slice(verb.name.length).match(/'[^']*'|"[^"]*"|\S+/g) ?? [];
  const { operands, unknown } = verb.command.parseOptions(words);
  const takes = verb.command.registeredArguments;
  if (unknown.length > 0) return `no option ${unknown[0]}`;
  if (operands.length > 0 && operands.length < takes.filter(({ required }) => required).length)
    return 'too few arguments';
  return operands.length > takes.length && !takes.at(-1)?.variadic ? 'too many arguments' : undefined;
}

test('every CLI call in a prompt, a permission or the workflow pages is one that the CLI takes', () => {
  const texts = [...prompts, 'docs/getting-started.md', 'docs/workflows.md'].map(read).join('\n');
  const calls = [...texts.matchAll(/`cuite ([a-z][^`]*)`|^cuite ([a-z].*?)(?: +(?:<<|#).*)?$|Bash\(cuite (.*?):\*\)/gm)]
    .map(([, ...found]) => found.find(Boolean))
    .filter((call) => !call.startsWith('guards '));
  expect(calls.length).toBeGreaterThan(80);
  expect([...calls, ...ROUTINE_VERBS].flatMap((call) => (faultOf(call) ? [`${call}: ${faultOf(call)}`] : []))).toEqual(
    [],
  );
  expect(['lern x', 'learn x', 'doctor --mend', 'status now'].map(faultOf)).toEqual([
    'no such verb',
    'too few arguments',
    'no option --mend',
    'too many arguments',
  ]);
});

test('docs/cli.md has a row for each verb, and no other', () => {
  const rows = [...read('docs/cli.md').matchAll(/^\| `([a-z]+(?: [a-z]+)?)[ `]/gm)].map(([, name]) => name);
  expect(rows.sort()).toEqual(VERBS.map(({ name }) => name).sort());
});

test('every verb has help with an example', () => {
  const lacking = VERBS.filter(({ name, command }) => {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    return !help.slice(help.indexOf('\nExample:')).includes(`cuite ${name}`);
  });
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test('suggests a verb for a typo, and colours nothing under NO_COLOR', () => {
  const project = scratchProject();
  expect(project.cuite(['docter'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean doctor?'),
  });
  const isColoured = (env) => project.cuite(['doctor'], { env }).stdout.includes('\u001b[');
  expect([{ FORCE_COLOR: '1' }, { FORCE_COLOR: '1', NO_COLOR: '1' }, {}].map(isColoured)).toEqual([true, false, false]);
});

test("the plugin's hooks and version are the code's", () => {
  const hooks = Object.fromEntries(hookGroups(pluginCommand).map(([event, group]) => [event, [group]]));
  expect(JSON.parse(read('templates/hooks/hooks.json'))).toEqual({ hooks });
  expect(JSON.parse(read('templates/.claude-plugin/plugin.json')).version).toBe(
    JSON.parse(read('package.json')).version,
  );
});

test('no agent that only reads has a tool that writes, and no prompt runs its arguments as shell', () => {
  const writers = prompts
    .filter((file) => file.includes('-agent.md'))
    .map((file) => parse(read(file).replaceAll('{domain}', 'x').split('---\n')[1]))
    .filter(({ tools }) => /Write|Edit/.test(tools));
  expect(writers.map(({ name }) => name).sort()).toEqual(['build-agent', 'x-build-agent', 'x-improve-agent']);
  expect(prompts.filter((file) => read(file).includes('!`'))).toEqual([]);
});

test('the starter tuning holds the defaults but for git.enforce and approvals, and the starter CLAUDE.md explains every key', () => {
  const { values } = parseTuning(read('templates/starters/tuning.conf'), (message) => expect.fail(message));
  expect(values.size).toBe(9);
  expect([...values].filter(([key, value]) => CHOICES[key][0] !== value)).toEqual([
    ['git.enforce', 'yes'],
    ['security.approvals', 'session'],
  ]);
  expect(TUNING_KEYS.filter((key) => !read('templates/starters/CLAUDE.md.tmpl').includes(`\`${key}\``))).toEqual([]);
});

test('every tool that a command pre-approves is a rule that the client can match', () => {
  const rules = prompts.flatMap((file) => /^allowed-tools: (.*)/m.exec(read(file))?.[1].split(', ') ?? []);
  expect(rules.length).toBeGreaterThan(10);
  expect(rules.filter((rule) => !/^Bash\(cuite [a-z -]+:\*\)$/.test(rule))).toEqual([]);
});
