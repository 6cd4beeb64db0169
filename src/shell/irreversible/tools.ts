// What an MCP tool would do for good, told from its name and from the statements that it is given.

import type { Irreversible, Loss } from '../../core/irreversible.ts';
import { at, entriesAt, textAt } from '../../core/text/data.ts';
import { lossIn, partsOf } from './services.ts';
import { destructiveStatement, EMPTIES } from './statements.ts';

/** A tool that deletes a note, a page or a file is the server's ordinary work. */
const LASTING =
  /^(database|db|table|collection|dataset|schema|volume|bucket|backup|snapshot|vault|secret|queue|topic|cluster|namespace|stack|droplet|instance|server|service|app|application|repository|repo|index)s?$/;
/** On a hosted service these are gone for good too. In an editor or a document they are parts of a file. */
const HOSTED =
  /^(workflow|pipeline|deployment|function|worker|domain|zone|credential|user|account|customer|organization|workspace|channel|calendar|dashboard|board|base|release|e?mail)s?$/;
const EDITS_FILES =
  /doc|word|sheet|excel|slide|code|figma|notion|serena|^ide$|editor|memory|playwright|ghidra|blender/i;
const HOSTS = /supabase|neon|planetscale|turso|railway|vercel|netlify|render|heroku|firebase|cloudflare|fly|atlas/i;
const RUNS_STATEMENTS = /^(sql|query|execute|exec|migration|transaction|statement|cypher|run)$/;
const ONLY_READS = /^(search|docs?|explain|validate|lint|format|analy[sz]e|read|get|list|generate|prepare|library)$/;
const STATEMENT_FIELD = /^(sql|query|queries|statements?|sql_?statements?|command|cypher|ddl|script|migration_?sql)$/i;

const GRANTS =
  /^(add|create|invite|grant)-(\w+-){0,2}(collaborator|webhook|(deploy|ssh|api|access)-key|(access|api|deploy)-token|(org|organization|team|project|repository|workspace)-member)s?$/;
const ACCESS: Loss = {
  rule: 'access.grant',
  does: 'adds a collaborator, a key, a token or a webhook, which keeps its access until someone removes it',
  instead: 'Tell the user who asked for it, and leave this to them.',
};

const MAIL_SERVER = /mail|smtp|imap|outlook|resend|sendgrid|postmark|brevo|(^|[-_])ses($|[-_])/i;
/** Mail that a test server catches reaches nobody. */
const CATCHES_MAIL = /mail(pit|hog|dev|catcher)|agent.?mail/i;
const MAIL: Loss = {
  rule: 'egress.mail',
  does: 'sends mail, which cannot be called back',
  instead: 'Save it as a draft or show it to the user, and let them send it.',
  unlessAsked: 'send-mail',
};
const GIST: Loss = {
  rule: 'egress.publish',
  does: 'publishes what it is given, for anyone to find and copy',
  instead: 'Leave it unlisted, or let the user decide.',
  unlessAsked: 'public-gist',
};
const DEPLOY: Loss = {
  rule: 'release.deploy',
  does: 'changes what runs in production, where users meet it at once',
  instead: 'Deploy a preview or to staging, and let the user confirm production.',
  unlessAsked: 'deploy-production',
};

function outwardLoss(server: string, parts: readonly string[], input: unknown): Loss | undefined {
  const says = (words: RegExp): boolean => parts.some((part) => words.test(part));
  const isMail = (MAIL_SERVER.test(server) || says(/^[eg]?mails?$/)) && !CATCHES_MAIL.test(server);
  const onlyDrafts = (says(/^drafts?$/) && !says(/^send$/)) || at(input, 'draft') === true;
  if (isMail && says(/^(send|sendmail|reply|forward)$/) && !onlyDrafts && !says(/^(as|settings?)$/)) return MAIL;
  if (parts.join('-').endsWith('create-gist') && at(input, 'public') === true) return GIST;
  const saysProduction = entriesAt(input).some(([key, value]) =>
    value === true
      ? /^prod(uction)?$/i.test(key)
      : /^(target|env(ironment)?|stage)$/i.test(key) && /^(prod(uction)?|live)$/i.test(`${value}`),
  );
  const deploys = says(/^(re)?deploy$/) || parts.join('-').endsWith('create-deployment');
  return deploys && (saysProduction || says(/^prod(uction)?$/)) ? DEPLOY : undefined;
}

/** `kubectl_delete` says in a field what it deletes. */
function withObject(parts: readonly string[], input: unknown): readonly string[] {
  const kind = ['resourceType', 'resource_type', 'kind', 'resource'].map((key) => textAt(input, key)).find(Boolean);
  return kind && /^(\w+-)?(delete|delete-resources?)$/.test(parts.join('-')) ? ['delete', kind.toLowerCase()] : parts;
}

const objectOf = (parts: readonly string[]): string =>
  (/^(delete|destroy|drop|remove|purge)$/.test(parts.at(-1) ?? '') ? parts.at(-2) : parts.at(-1)) ?? '';

function statementIn(input: unknown): string | undefined {
  const texts = entriesAt(input).flatMap(([key, value]) => {
    const inner = key === 'params' ? entriesAt(value) : [[key, value] as const];
    return inner.flatMap(([name, text]) => (STATEMENT_FIELD.test(name) ? [text].flat() : []));
  });
  const text = texts.filter((one) => typeof one === 'string').join(';\n');
  return destructiveStatement('sql', text) ?? destructiveStatement('cypher', text);
}

function namedLoss(server: string, parts: readonly string[], input: unknown): Loss | undefined {
  if (GRANTS.test(parts.join('-'))) return ACCESS;
  const isHosted = HOSTS.test(server) && /^(project|branch|environment|site)$/.test(parts.at(-1) ?? '');
  const hasFilter = entriesAt(input, 'filter').length > 0;
  if ((isHosted && parts[0] === 'reset') || (parts.join('-') === 'delete-many' && !hasFilter)) return EMPTIES;
  const object = objectOf(parts);
  const isLookalike = EDITS_FILES.test(server) && (HOSTED.test(object) || /^(table|index|collection)/.test(object));
  const isForGood = parts.some((part) => /^(permanent(ly)?|forever)$/.test(part)) || at(input, 'permanent') === true;
  const isLasting = isHosted || isForGood || /kube|k8s/i.test(server) || LASTING.test(object);
  // Removing a user or a label from something deletes neither.
  const loss = (isLasting || (HOSTED.test(object) && !parts.includes('remove'))) && !isLookalike && lossIn(parts);
  return loss ? { ...loss, unlessAsked: 'delete' } : undefined;
}

export function toolLoss(server: string, tool: string, input: unknown): Irreversible[] {
  const parts = withObject(partsOf(tool), input);
  if (parts.some((part) => ONLY_READS.test(part))) return [];
  if (entriesAt(input).some(([key, value]) => /^dry[-_]?run$/i.test(key) && value === true)) return [];
  const statement = parts.some((part) => RUNS_STATEMENTS.test(part)) ? statementIn(input) : undefined;
  const loss = statement ? EMPTIES : (outwardLoss(server, parts, input) ?? namedLoss(server, parts, input));
  if (!loss) return [];
  const [, target] =
    entriesAt(input).find(
      ([key, value]) => /(name|id|collection|database|^to)$/i.test(key) && typeof value === 'string',
    ) ?? [];
  const command = statement ? `${tool}: ${statement}` : `${tool} ${target ?? ''}`;
  // Data goes unasked only by its own name. Of other things the user often knows no id, and says what kind they are.
  const noun = loss.rule === 'data.destroy' ? [] : [objectOf(parts), `${objectOf(parts)}s`];
  const { rule, does, instead, unlessAsked } = loss;
  const names = unlessAsked === 'delete' ? [...noun, ...(target ? [`${target}`] : [])] : undefined;
  return [{ kind: 'irreversible', rule, does, instead, unlessAsked, names, command }];
}
