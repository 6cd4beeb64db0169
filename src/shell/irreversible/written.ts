// The files of patterns/irreversible/, checked. Only the build and the tests load this.
import * as z from 'zod/mini';
import access from '../../../patterns/irreversible/access.yaml';
import databases from '../../../patterns/irreversible/databases.yaml';
import deploys from '../../../patterns/irreversible/deploys.yaml';
import infrastructure from '../../../patterns/irreversible/infrastructure.yaml';
import machine from '../../../patterns/irreversible/machine.yaml';
import merges from '../../../patterns/irreversible/merges.yaml';
import posts from '../../../patterns/irreversible/posts.yaml';
import releases from '../../../patterns/irreversible/releases.yaml';
import services from '../../../patterns/irreversible/services.yaml';
import stores from '../../../patterns/irreversible/stores.yaml';
import { IRREVERSIBLE_RULE_IDS, type Loss, WISHED_ACTS } from '../../core/irreversible.ts';

const texts = z.array(z.string());
const examples = texts.check(z.minLength(1));
/** Words apart by spaces, shipped as alternatives. */
const words = z.pipe(
  z.string(),
  z.transform((text) => text.trim().split(/\s+/).join('|')),
);
const patterns = z.array(z.string().check(z.regex(/^[\w.|+-]+( |$)/, 'must start with the names of programs')));

const entry = z.strictObject({
  run: patterns,
  unless: z.optional(texts),
  unlessAsked: z.optional(z.enum(WISHED_ACTS)),
  database: z.optional(z.enum(['named', 'configured'])),
  language: z.optional(z.enum(['sql', 'mongo', 'cypher', 'redis', 'orm', 'graphql'])),
  does: z.string(),
  instead: z.string(),
  stops: examples,
  passes: examples,
});

const under = (rule: Loss['rule'], written: unknown): (z.output<typeof entry> & Pick<Loss, 'rule'>)[] =>
  z
    .array(entry)
    .parse(written)
    .map((one) => ({ ...one, rule }));

/** The first entry that matches a command decides. */
export const WRITTEN = [
  ...under('data.destroy', databases),
  ...under('data.destroy', stores),
  ...under('release.publish', releases),
  ...under('access.grant', access),
  ...under('infra.destroy', infrastructure),
  ...under('machine.disrupt', machine),
  ...under('git.admin-merge', merges),
  ...under('egress.publish', posts),
  ...under('release.deploy', deploys),
];

export const SERVICES = z
  .strictObject({
    programs: words,
    destroying: words,
    harmless: words,
    minor: words,
    spared: patterns,
    losses: z.array(
      z.strictObject({ nouns: words, rule: z.enum(IRREVERSIBLE_RULE_IDS), does: z.string(), instead: z.string() }),
    ),
    stops: z.partialRecord(z.enum(IRREVERSIBLE_RULE_IDS), examples),
    passes: examples,
  })
  .parse(services);
