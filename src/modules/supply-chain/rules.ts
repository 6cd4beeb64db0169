// The rules of this module. Examples are judged offline, so only those that need no registry have any.
import type { RuleInfo } from '../../core/rule-info.ts';

export const SUPPLY_RULES = [
  { id: 'supply.blocked', verdict: 'deny', summary: 'A package on the block list' },
  { id: 'supply.missing', verdict: 'deny', summary: 'A package or version that its registry does not have' },
  { id: 'supply.placeholder', verdict: 'deny', summary: "npm's empty placeholder for a name that it has taken over" },
  { id: 'supply.malicious', verdict: 'deny', summary: 'A release that is reported as malware' },
  {
    id: 'supply.lookalike',
    verdict: 'ask',
    summary: 'A name that resembles a well-known package',
    stops: ['npm install exprses', 'pip install reqeusts'],
    passes: ['npm install express', 'pip install Requests'],
  },
  {
    id: 'supply.new',
    verdict: 'ask',
    summary: 'A very young package, or a release younger than security.min-package-age',
  },
  {
    id: 'supply.unverified',
    verdict: 'ask',
    summary: 'A little-known package that could not be verified',
    stops: ['npm install some-unheard-of-tool', 'pip install "$UNSET_NAME"'],
    passes: ['npm ci', 'npm install ./vendor/tool', 'npm install express'],
  },
  {
    id: 'supply.source',
    verdict: 'ask',
    summary: 'A git or URL source, or an unofficial image',
    stops: ['npm install github:someone/tool', 'docker run someone/tool'],
    passes: ['docker run --rm postgres:17'],
  },
  {
    id: 'supply.confusion',
    verdict: 'warn',
    summary: 'A private package that a public one of the same name would replace',
  },
  { id: 'supply.install-script', verdict: 'warn', summary: 'A release that runs code when it is installed' },
  { id: 'supply.deprecated', verdict: 'warn', summary: 'A release that its publisher has deprecated' },
  { id: 'supply.yanked', verdict: 'warn', summary: 'A release that its publisher has yanked or retracted' },
  {
    id: 'supply.unchecked',
    verdict: 'context',
    summary: 'A check that could not be made, on a package that passes without it',
  },
] as const satisfies readonly RuleInfo[];

export type SupplyRule = (typeof SUPPLY_RULES)[number]['id'];
