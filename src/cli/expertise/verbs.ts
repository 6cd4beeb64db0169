import { mcp } from '../mcp/verb.ts';
import { example, type Verb } from '../verb.ts';
import { create } from './create.ts';
import { diff } from './diff.ts';
import { forget } from './forget.ts';
import { learn } from './learn.ts';
import { learnings } from './learnings.ts';
import { list } from './list.ts';
import { metrics } from './metrics.ts';
import { refresh } from './refresh.ts';
import { search } from './search.ts';
import { show } from './show.ts';
import { validate } from './validate.ts';

const expertise: Verb = (parent, cli) => {
  const group = parent
    .command('expertise')
    .description("Read, check and rebuild the domains' expertise")
    .addHelpText('after', example('cuite expertise validate', 'cuite expertise show --agent billing-build-agent'));
  for (const verb of [list, show, search, validate, diff, metrics, create, refresh]) verb(group, cli);
};

export const EXPERTISE_VERBS: readonly Verb[] = [expertise, learn, forget, learnings, mcp];
