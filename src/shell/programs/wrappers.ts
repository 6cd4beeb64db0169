// Programs that run another command.

import { parseOptions } from '../options.ts';
import { type Program, type Table, table } from '../program.ts';
import { runScript, runWords } from '../running.ts';
import { subshell } from '../scope.ts';
import { runMatching } from '../scripts/packages.ts';
import { killFound } from './processes.ts';
import { wrapper, wrappers } from './wrapper.ts';

/** `prisma@6` and `ruff==0.9` run prisma and ruff, and `@railway/cli` runs railway. */
const packageProgram = ([spec = '', ...args]: readonly string[]): string[] =>
  spec === ''
    ? []
    : [
        spec
          .replace(/^npm:|(?<=.)(@|==)[^/]*$/g, '')
          .replace(/^@([\w-]+)\/cli$/, '$1')
          .replace(/^changesets$/, 'changeset'),
        ...args,
      ];

/** `uv run` takes a Python script, or one on stdin, in place of a command. */
const orPython = (words: readonly string[]): readonly string[] =>
  /^-$|\.py$/.test(words[0] ?? '') ? ['python', ...words] : words;

const PYTHON_TOOL = { valued: '-p -w --from --spec --with --python --index', rewrite: packageProgram };

/** `su user -c script` takes its flags anywhere, and without a script reads one from stdin. */
const su: Program = ({ args, scope, stdin }) => {
  const options = parseOptions(args, '-c -s -u -g --command --shell --user');
  if (options.afterDashes) return runWords(subshell(scope), options.afterDashes, stdin);
  return runScript(scope, options.values('-c --command')[0] ?? stdin);
};

export const WRAPPERS: Table = table({
  'sudo doas pkexec run0': wrapper({
    valued: '-u -g -h -p -C -r -t -T -U --user --group',
    folder: '-D --chdir',
    inert: '-l -v',
  }),
  'su runuser sg': su,
  env: wrapper({ valued: '-u --unset', folder: '-C --chdir', script: '-S --split-string' }),
  'nohup setsid caffeinate unbuffer chronic busybox toybox noglob nocorrect corepack spring lvm fakeroot cross-env shx torsocks proxychains proxychains4 winpty':
    wrapper(),
  'nice ionice stdbuf': wrapper({ valued: '-n -c -i -o -e --adjustment --class' }),
  time: wrapper({ valued: '-f --format', log: '-o --output' }),
  'timeout taskset chrt chroot': wrapper({ valued: '-s -k --signal --kill-after', skips: 1 }),
  flock: wrapper({ valued: '-w -E --timeout', script: '-c --command', skips: 1 }),
  // With -x it runs its words as they are, and otherwise hands them to a shell.
  watch: (call) => {
    const valued = '-n -q -s --interval --equexit --shotsdir';
    const joinsWords = !parseOptions(call.args, valued, { stopsAtOperand: true }).has('-x --exec');
    return wrapper({ valued, joinsWords })(call);
  },
  'strace ltrace': wrapper({ valued: '-e -p -s -u', log: '-o' }),
  script: wrapper({ script: '-c --command', skips: 1 }),
  'xvfb-run unshare nsenter systemd-run firejail': wrapper({ valued: '-s -n -t --target --unit' }),
  sshpass: wrapper({ valued: '-p -f -d' }),
  'dotenv dotenvx env-cmd': wrapper({
    valued: '-c -p',
    variable: '-v',
    envFile: '-e -f --file --env-file',
    afterDashes: true,
    rewrite: (words) => words.slice(words[0] === 'run' ? 1 : 0),
  }),
  'npx bunx pnpx pnx': wrapper({
    valued: '-p -w --package --workspace --registry',
    script: '-c --call',
    rewrite: packageProgram,
  }),
  'npm pnpm yarn bun': wrapper({
    verbs: [/^(exec|x|dlx)$/],
    valued: '-p -F --package --filter --workspace --registry',
    folder: '-C --dir --cwd',
    script: '--call',
    rewrite: (words) => packageProgram(words.filter((word, at) => at !== 1 || word !== '--')),
  }),
  'uv poetry pipenv pdm hatch rye conda mamba micromamba pixi': wrappers(
    {
      verbs: [/^run$/],
      valued: '-n -p -e -w --name --python --with --with-requirements --extra --group --package --project',
      envFile: '--env-file',
      folder: '--directory --cwd',
      rewrite: orPython,
    },
    { verbs: [/^tool$/, /^run$/], ...PYTHON_TOOL },
  ),
  uvx: wrapper(PYTHON_TOOL),
  pipx: wrapper({ verbs: [/^run$/], ...PYTHON_TOOL }),
  'bundle bundler rbenv pyenv nodenv asdf fnm composer': wrapper({
    verbs: [/^(exec|x)$/],
    valued: '--using --gemfile',
  }),
  'mise rtx': wrapper({ verbs: [/^(exec|x)$/], folder: '-C --cd', script: '-c --command', afterDashes: true }),
  'doppler op infisical bws devbox volta': wrapper({
    verbs: [/^run$/],
    valued: '-p -c --project --config --node --env --env-file',
    script: '--command',
    afterDashes: true,
  }),
  'direnv nvm aws-vault chamber': wrapper({ verbs: [/^exec$/], skips: 1, afterDashes: true }),
  // It runs the program that it is given and shortens the output. A few of its verbs name no program.
  rtk: wrapper({
    rewrite: ([verb = '', ...rest]) =>
      /^(proxy|err|test|summary)$/.test(verb) ? rest : [verb === 'read' ? 'cat' : verb, ...rest],
  }),
  // `-arm64e` is one flag.
  arch: (call) => {
    const args = call.args.filter((arg, at) => at > 0 || !/^-(arm|x86|i386|32|64)/.test(arg));
    return args.length > 0 ? wrapper({ valued: '-arch -d', variable: '-e' })({ ...call, args }) : undefined;
  },
  wsl: wrapper({
    valued: '-d -u --distribution --user',
    folder: '--cd',
    inert: '-l -t -s --list --unregister --terminate --export --import --install --set-default --set-version',
  }),
  symfony: wrapper({
    rewrite: (words) =>
      words[0] === 'console'
        ? words
        : /^(run|php)$/.test(words[0] ?? '')
          ? words.slice(words[0] === 'run' ? 1 : 0)
          : [],
  }),
  'microk8s k3s k0s minikube': wrapper({
    verbs: [/^kubectl$/],
    afterDashes: true,
    rewrite: (words) => ['kubectl', ...words],
  }),
  repeat: wrapper({ skips: 1 }),
  'kill stop-process': killFound,
  'nix-shell': wrapper({ valued: '-p -I', script: '--run --command' }),
  screen: wrapper({ valued: '-S -c' }),
  concurrently: (call) =>
    parseOptions(call.args, '-n -c -p -s --names --prefix-colors --success')
      .operands.map((script) => {
        const named = /^(?:p?npm|yarn|bun):(.+)/.exec(script)?.[1];
        return named ? runMatching(call, [named]) : runScript(call.scope, script);
      })
      .join(''),
  yes: ({ args }) => `${args[0] ?? 'y'}\n`,
  tmux: wrapper({
    verbs: [/^(new|new-session|new-window|split-window|run-shell|send-keys)$/],
    valued: '-s -n -t -L',
    folder: '-c',
    joinsWords: true,
  }),
  'at batch': ({ scope, stdin }) => runScript(scope, stdin),
});
