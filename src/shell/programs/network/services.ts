// The tools of a service that the user has set up. The allowlist does not judge them, but what they fetch and send counts.

import { REMOTE, UNKNOWN } from '../../../core/marks.ts';
import { remotesOf } from '../../../git/repository.ts';
import { connect, isUrl } from '../../connect.ts';
import { read, write } from '../../file-acts.ts';
import { type Options, parseOptions } from '../../options.ts';
import { type Call, type Program, type Table, table } from '../../program.ts';
import type { Scope } from '../../scope.ts';
import { repositoryAt } from '../git/remote.ts';
import { described } from '../usage.ts';

const BODY_FLAGS = '-f -F --field --raw-field --input';
const SENDING_VERB = /^(create|comment|edit|upload|review|merge|close|reopen|set|add|note|update|run)$/;

/** The page that `gh issue view 7` shows, so that it can be blocked by itself. */
function viewedPage(scope: Scope, options: Options): string | undefined {
  const [, noun, number] = /^(issue|pr) view #?(\d+)$/.exec(options.operands.join(' ')) ?? [];
  const repository = number ? repositoryAt(scope) : undefined;
  const remotes = repository && remotesOf(scope.analysis.project.machine.files, repository);
  // gh prefers upstream to origin.
  const [url = ''] = remotes?.get('upstream') ?? remotes?.get('origin') ?? [];
  const name = options.values('-R --repo')[0] ?? /github\.com[:/](.+?)(?:\.git)?$/.exec(url)?.[1] ?? '';
  if (!number || !/^[\w.-]+\/[\w.-]+$/.test(name)) return undefined;
  return `https://github.com/${name}/${noun === 'pr' ? 'pull' : 'issues'}/${number}`;
}

function forge(home: string): Program {
  const text = `${BODY_FLAGS} -X -H -R -q -t -b -m --method --header --repo --jq --json --title --body --hostname`;
  return described(
    { flags: { text, read: '--body-file --notes-file' } },
    ({ program, scope }: Call, options: Options) => {
      const [noun = '', verb = '', ...rest] = options.operands;
      if (/^(|help|config|alias|completion|version)$/.test(noun)) return UNKNOWN;
      const method = options.values('-X --method')[0] ?? (options.has(BODY_FLAGS) ? 'POST' : 'GET');
      const isQuery = verb === 'graphql' && !options.values(BODY_FLAGS).some((field) => /mutation|^\S*@/.test(field));
      const sendsData = noun === 'api' ? !/^GET$/i.test(method) && !isQuery : SENDING_VERB.test(verb);
      const named = [...options.values('--hostname'), ...[verb, rest[0] ?? ''].filter(isUrl)];
      for (const address of named.length > 0 ? named : [(program === 'gh' && viewedPage(scope, options)) || home]) {
        const isHome = address === home || address.startsWith(`https://${home}/`);
        connect(scope, address, { sendsData, configured: isHome });
      }
      if (/^(gist|snippet|release)$/.test(noun) && sendsData) for (const file of rest) read(scope, file);
      for (const field of options.values(BODY_FLAGS)) read(scope, /^[\w[\]]+=@(.+)/.exec(field)?.[1] ?? '');
      // Outside `api`, -F is short for --body-file.
      for (const file of options.values(noun === 'api' ? '--input' : '-F')) read(scope, file);
      if (noun === 'repo' && verb === 'clone') write(scope, rest[1] ?? '');
      if (noun === 'repo' && verb === 'delete')
        scope.analysis.effects.push({ kind: 'git', verb: 'repo delete', loses: 'remote branch' });
      return REMOTE;
    },
  );
}

/** The destination comes from the tool's configuration, and is not looked up here. */
const publisher =
  (verbs: RegExp): Program =>
  ({ args, scope }) => {
    const options = parseOptions(args, '--tag --access --filter -w -p');
    const publishes = verbs.test(`${options.operands.slice(0, 2).join(' ')} `) && !options.has('--dry-run --help');
    if (publishes) connect(scope, UNKNOWN, { sendsData: true, configured: true });
  };

function bucketCopy({ scope }: Call, { operands }: Options): undefined {
  const verb = operands.findIndex((word) => /^(cp|mv|sync|rsync|copy|copyto|move)$/.test(word));
  const [source, destination] = verb === -1 ? [] : operands.slice(verb + 1);
  if (source === undefined || destination === undefined) return;
  const isBucket = (word: string): boolean => /^[\w-]{2,}:/.test(word);
  connect(scope, UNKNOWN, { sendsData: isBucket(destination), configured: true });
  if (!isBucket(source)) read(scope, source, { recursive: true });
  if (!isBucket(destination)) write(scope, destination, { content: REMOTE });
}

export const SERVICE_TOOLS: Table = table({
  gh: forge('github.com'),
  glab: forge('gitlab.com'),
  'npm pnpm yarn bun cargo poetry uv flit hatch deno': publisher(/^(npm )?publish /),
  'twine gem docker podman helm cuite': publisher(/^(image )?(upload|push) /),
  'aws gsutil gcloud rclone': described(
    {
      dryRun: '--dryrun --dry-run',
      flags: { text: '--profile --region --exclude --include --acl', connect: '--endpoint-url' },
    },
    bucketCopy,
  ),
});
