// Whom a call sends something to.
import type { Connect, Effect, EffectOf } from '../../core/effect.ts';
import type { Tool } from '../../core/event.ts';
import { isLoopback } from '../../core/hosts.ts';
import { argumentsOf, isSendingTool, wordsOf } from '../../core/mcp-tools.ts';
import {
  ownerOf,
  remoteUrls,
  repositoriesIn,
  repositoriesNamedBy,
  repositoryIn,
} from '../../project/own-repositories.ts';
import type { Project } from '../../project/project.ts';
import { parseOptions } from '../../shell/options.ts';
import { MAIL_ADDRESS } from './names.ts';

export interface Recipient {
  readonly name: string;
  /** The account that a repository belongs to. */
  readonly owner?: string;
}

const ADDRESSEE = /^(to|cc|bcc|recipients?|attendees?|invitees?|guests?|e?mails?|address(es)?|destination|members?)$/;
const ACCOUNT = /^\.(user_?name|login|account|collaborator|handle|screen_name|new_?owner|to|recipient)s?$/i;
const REPOSITORY = /^\.(repo|repository|project)_?(full_?name|name|id|path|url)?$/i;
const ADDRESSEE_FIELD = /\b(?:to|cc|bcc|recipients?)\\?["']?\s{0,3}[:=]([^\n&}]{1,300})/gi;

const repository = (name: string): Recipient => ({ name, owner: ownerOf(name) });
const addresses = (text: string): Recipient[] => (text.match(MAIL_ADDRESS) ?? []).map((name) => ({ name }));

function ofMcpCall(input: unknown): Recipient[] {
  const fields = argumentsOf(input);
  const owner = fields.find(({ key }) => /^\.(owner|org|organization|workspace)$/.test(key))?.text;
  return fields.flatMap(({ key, text }) => {
    if (REPOSITORY.test(key))
      return repositoryIn(owner && !text.includes('/') ? `${owner}/${text}` : text).map(repository);
    if (ACCOUNT.test(key) && /^@?[\w.-]+$/.test(text)) return { name: text.replace('@', '') };
    return wordsOf(key).some((word) => ADDRESSEE.test(word)) ? addresses(text) : [];
  });
}

function ofCommand(run: EffectOf<'run'>, { address }: Connect, remotes: Map<string, string[]>): Recipient[] {
  const { program, args } = run;
  if (program === 'git') {
    const urls = args.flatMap((arg) => remotes.get(arg) ?? arg);
    return [address, ...urls].flatMap(repositoriesIn).map(repository);
  }
  if (program === 'gh' || program === 'glab') return repositoriesNamedBy(run).map(repository);
  const fields = [...args.join('\n').matchAll(ADDRESSEE_FIELD)].map(([, value = '']) => value);
  const mailed = /mail|mutt/.test(program) ? [address] : parseOptions(args, '--mail-rcpt').values('--mail-rcpt');
  return [...repositoriesIn(address).map(repository), ...[...fields, ...mailed].flatMap(addresses)];
}

export function recipientsOf(tool: Tool, effects: readonly Effect[], project: Project): Recipient[] {
  if (tool.kind === 'mcp') return isSendingTool(tool) ? ofMcpCall(tool.input) : [];
  const remotes = remoteUrls(project);
  let run: EffectOf<'run'> | undefined;
  return effects.flatMap((effect) => {
    if (effect.kind === 'run') {
      run = effect;
      const [, name, url] = /^git remote (?:add|set-url) (\S+) (\S+)$/.exec([run.program, ...run.args].join(' ')) ?? [];
      if (name && url) remotes.set(name, [url]);
    }
    const sendsOut = effect.kind === 'connect' && effect.sendsData && !isLoopback(effect.host ?? '');
    return sendsOut && run ? ofCommand(run, effect, remotes) : [];
  });
}
