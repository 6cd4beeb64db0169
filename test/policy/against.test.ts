import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hookGroups } from '../../src/clients/claude/registration.ts';
import { policyTextsAt } from '../../src/framework/policy-at.ts';
import { realMachine } from '../../src/machine/real.ts';
import { openProject } from '../../src/project/project.ts';
import { policyDifferences } from '../../src/runtime/staying/differences.ts';
import { policyTexts } from '../../src/runtime/staying/kept-policy.ts';
import { scratchProject } from '../support/scratch.ts';

const [TUNING, RULES, SETTINGS] = ['.claude/tuning.conf', '.claude/patterns/a.yaml', '.claude/settings.json'];
const LIST = '.claude/.cache/blocked-domains.txt';
const rule = (more = 'run: make deploy', verdict = 'deny') =>
  `rules:\n  - id: team.a\n    verdict: ${verdict}\n    reason: No.\n    ${more.replaceAll('\n', '\n    ')}\n`;
const permissions = (value) => JSON.stringify({ permissions: value });
const hooks = (edit = (groups) => groups) =>
  JSON.stringify({ hooks: Object.fromEntries(edit(hookGroups()).map(([event, group]) => [event, [group]])) });
const looser = (file, before, after) =>
  policyDifferences({ [file]: before }, { [file]: after }).flatMap(({ isLooser, text }) => (isLooser ? text : []));

test.each([
  [TUNING, '', 'rule.secrets.read = off', 'rule secrets.read is off, and was deny'],
  [TUNING, 'rule.git.store = deny', '', 'rule git.store is ask, and was deny'],
  [TUNING, '', 'security.min-package-age = 1', 'security.min-package-age is 1, and was 24'],
  [TUNING, 'git.enforce = yes', '', 'git.enforce is no, and was yes'],
  [TUNING, '', 'scope.writable = /', 'scope.writable is /, and was empty'],
  [TUNING, 'git.protected-branches = a, b', 'git.protected-branches = a', 'git.protected-branches is a, and was a, b'],
  [RULES, rule(), '', 'rule team.a is gone, or cannot be read'],
  [RULES, rule(), rule(undefined, 'ask'), 'rule team.a is ask, and was deny'],
  [RULES, rule('run: [a, b]'), rule('run: a'), '"run" of team.a loses b'],
  [RULES, rule('write: a/**'), rule('write: a/**\nexcept: a/b'), '"except" of team.a gains a/b'],
  [RULES, rule('write: a/**'), rule('write: a/**\nbranch: main'), '"branch" of team.a loses (any)'],
  [LIST, 'bad.test\nnpm:x', 'bad.test', 'the block list loses npm:x'],
  [SETTINGS, permissions({ deny: ['Read(.env)'] }), '{}', `permissions.deny in ${SETTINGS} loses Read(.env)`],
  [SETTINGS, '{}', permissions({ allow: ['Bash'] }), `permissions.allow in ${SETTINGS} gains Bash`],
  [SETTINGS, '{}', '{"disableAllHooks": true}', `the switches in ${SETTINGS} gains disableAllHooks`],
  [
    SETTINGS,
    hooks(),
    hooks((all) => all.filter(([event]) => event !== 'Stop')),
    `the hooks in ${SETTINGS} loses Stop *`,
  ],
  [SETTINGS, hooks(), hooks().replace('(Bash|', '('), `the hooks in ${SETTINGS} loses PreToolUse Bash`],
  ['.npmrc', '', '@a:registry=https://r.test/', 'the registries in .npmrc gains r.test'],
])('in %s, case %# is looser one way only', (file, before, after, text) => {
  expect(looser(file, before, after)).toEqual([text]);
  expect(looser(file, after, before)).toEqual([]);
});

test.each([
  [TUNING, 'rule.git.store = off\nundo.keep = no', '# Why.\nUndo . Keep = false\nRULE.git.store=OFF'],
  [TUNING, '', 'git.commit-style = freeform\nteam.language = German'],
  [RULES, rule('run: [a, b]'), rule('run: [b, a]').replace('No.', 'Never.')],
  [SETTINGS, permissions({ ask: ['Bash(x)'] }), permissions({ deny: ['Bash(x)'] })],
])('in %s, rewording %# loosens nothing', (file, before, after) => {
  expect(looser(file, before, after)).toEqual([]);
});

test('a commit reads as the working tree does, through links and in UTF-16', () => {
  const project = scratchProject({
    'policy/ré gle.yml': rule(),
    [TUNING]: Buffer.from('\ufeffundo.keep = no\r\n', 'utf16le'),
    [LIST]: '\ufeffbad.test\r\n',
  });
  symlinkSync('../policy', project.path('.claude/patterns'));
  project.commit();
  const opened = openProject({ ...realMachine(project.env), home: project.home }, project.root);
  const texts = { [TUNING]: 'undo.keep = no\n', [LIST]: 'bad.test\n', '.claude/patterns/ré gle.yml': rule() };
  expect([policyTextsAt(opened, 'main', []), policyTexts(opened)]).toEqual([texts, texts]);
  expect(() => policyTextsAt(opened, 'nowhere', [])).toThrow('"nowhere" names no commit here.');
});

test('the verb exits 1 for a looser policy alone', () => {
  const project = scratchProject({ [TUNING]: '' });
  project.commit();
  const given = (text) => {
    project.write({ [TUNING]: text });
    const { status, stdout } = project.cuite(['policy', '--against', 'HEAD']);
    return [status, stdout.split('\n')[0].replace(/ +/g, ' ')];
  };
  expect(given('rule.secrets.read = off')).toEqual([1, 'looser rule secrets.read is off, and was deny']);
  expect(given('rule.git.store = deny')).toEqual([0, 'changed rule git.store is deny, and was ask']);
});
