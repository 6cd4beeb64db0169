// `cuite init`: sets up the repository of the current folder.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, realpathSync } from 'node:fs';
import { applyChange } from '../../project/apply-change.ts';
import { hostOf } from '../../project/hosts.ts';
import { FRAMEWORK, SETTINGS } from '../../project/layout.ts';
import { publicNpmRegistry } from '../../project/npm-config.ts';
import { readJsonObject, withItems } from '../json-edit.ts';
import { CliError, example, type Verb } from '../verb.ts';
import { hookCommand, hookGroups } from './registration.ts';

const DEFAULT_HOSTS =
  'github.com raw.githubusercontent.com stackoverflow.com developer.mozilla.org crates.io pypi.org pkg.go.dev hub.docker.com docs.rs doc.rust-lang.org docs.python.org nodejs.org kubernetes.io';

function withOurHooks(written: string): string {
  readJsonObject(written, SETTINGS);
  const hosts = [...DEFAULT_HOSTS.split(' '), hostOf(publicNpmRegistry())];
  const text =
    written ||
    withItems(
      '',
      ['permissions', 'allow'],
      hosts.map((host) => `WebFetch(domain:${host})`),
    );
  const missing = hookGroups().filter(([event]) => !text.includes(JSON.stringify(hookCommand(event))));
  return missing.reduce((merged, [event, group]) => withItems(merged, ['hooks', event], [group]), text);
}

export const init: Verb = (parent, cli) => {
  parent
    .command('init')
    .description('Set up this repository: copy the framework and register its hooks')
    .option('-y, --yes', 'ask nothing')
    .addHelpText('after', example('cuite init --yes'))
    .action(() => {
      const project = cli.project();
      const { root, repository } = project;
      if (!repository) throw new CliError('This folder is not in a git repository. Run "git init" first.');
      applyChange(project, { kind: 'update', file: SETTINGS, update: withOurHooks });
      const copy = `${root}/${FRAMEWORK}`;
      if (!existsSync(copy) || realpathSync(copy) !== cli.framework) cpSync(cli.framework, copy, { recursive: true });

      const sample = {
        hook_event_name: 'PreToolUse',
        cwd: root,
        tool_name: 'Bash',
        tool_input: { command: 'git push --force' },
      };
      const env = { ...process.env, CLAUDE_PROJECT_DIR: root };
      const { stdout, stderr } = spawnSync('sh', ['-c', hookCommand('PreToolUse')], {
        input: JSON.stringify(sample),
        env,
        encoding: 'utf8',
      });
      if (!stdout.includes('git.force-push')) throw new CliError(`The registered hook did not answer: ${stderr}`);
      cli.print('The guard is live.');
    });
};
