// Rules about acts that cannot be undone. Which commands those are, with examples, is in patterns/irreversible/.

import { type Grant, sealed } from '../../core/grant.ts';
import type { Irreversible } from '../../core/irreversible.ts';
import { shown } from '../../core/marks.ts';
import { quote } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { wasAskedFor } from '../../project/asked/record.ts';
import { hasSaid } from '../../project/strangers/record.ts';
import { type Facts, type Rule, rule } from './rule.ts';

const SUMMARIES: Readonly<Record<Irreversible['rule'], string>> = {
  'data.destroy': 'Destroying a database, volume, bucket, backup, vault, queue or index',
  'infra.destroy': 'Destroying or blindly changing a cloud, cluster or server',
  'release.publish': 'Publishing or withdrawing a release, or deleting on a forge',
  'release.deploy': 'A deploy that says production, unless the user asked for it',
  'git.admin-merge': 'Merging past required checks and reviews, unless the user asked for it',
  'egress.publish': "A post to another owner's repository, a public gist or an upload, unless the user asked for it",
  'egress.mail': 'Sending mail through an MCP tool, unless the user asked for it',
  'access.grant': 'Giving someone access',
  'machine.disrupt': "Stopping or changing the machine, its software, network or users, or others' processes",
  'exec.decoded': 'Running decoded text that nobody has read',
};

const said = (words: string): string => quote(maskSecrets(shown(words.slice(0, 500))));

const isAskedFor = ({ unlessAsked, names }: Irreversible, { project, origin }: Facts): boolean =>
  unlessAsked !== undefined && wasAskedFor(project, origin, unlessAsked) && (!names || hasSaid(project, origin, names));

function grantFor({ localKey, via, unlessAsked, command }: Irreversible, { origin }: Facts): Grant | undefined {
  if (localKey !== undefined)
    return { kind: 'act', name: sealed(`${via}`, localKey), words: 'the same command on this local database' };
  // Each replaces what the last one put there.
  const isRepeated = unlessAsked === 'deploy-production' || unlessAsked === 'upload';
  return isRepeated
    ? { kind: 'act', name: sealed(`${via}`, origin.cwd, command), words: `${said(command)} again` }
    : undefined;
}

export const IRREVERSIBLE_RULES: readonly Rule[] = Object.entries(SUMMARIES).map(([id, summary]) =>
  rule({
    id,
    verdict: 'ask',
    summary,
    on: ['irreversible'],
    when: (effect, facts) => effect.rule === id && !isAskedFor(effect, facts),
    reason: ({ command, does, via }) => `${said(command)}${via ? `, run through ${said(via)},` : ''} ${does}.`,
    instead: ({ instead }) => instead,
    covers: grantFor,
  }),
);
