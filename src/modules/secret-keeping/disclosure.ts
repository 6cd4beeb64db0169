// Judges a call that may send a secret out, or print a stored one.
import { type Effect, effectsOfKind, type FileEffect } from '../../core/effect.ts';
import { type Origin, requestedUrl, type Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { hostOf, isLoopback } from '../../core/hosts.ts';
import { shown } from '../../core/marks.ts';
import { argumentsOf, isSendingTool } from '../../core/mcp-tools.ts';
import { isSecretName } from '../../core/secrets/appearance.ts';
import { isEnvFile, isKeyFile, isTestFile } from '../../core/secrets/file-names.ts';
import { secretsIn } from '../../core/secrets/mask.ts';
import type { Secret } from '../../core/secrets/variables.ts';
import { textAt } from '../../core/text/data.ts';
import { quote } from '../../core/text/quote.ts';
import { nameOf } from '../../machine/paths.ts';
import { knownSecrets } from '../../project/known-secrets.ts';
import type { Project } from '../../project/project.ts';
import { smallText } from '../../project/small-text.ts';
import { isOwnService, withoutLoginFields } from './logins.ts';
import { SEND } from './rules.ts';
import { type SecretSource, type Sending, type Trace, traceSecrets } from './trace.ts';

const MOST_FILES = 100;

interface ProjectSecrets {
  readonly project: Project;
  readonly known: readonly Secret[];
}

const sending = (what: string, where: string): Finding => ({
  rule: SEND.id,
  verdict: SEND.verdict,
  reason: `This sends ${what} to ${where}, and a secret that has left cannot be called back.`,
  instead: 'Send the names without the values, or let the user decide.',
});

const named = (path: string, project: Project): string => quote(shown(project.relative(path) || path));

function literalIn(text: string, known: readonly Secret[]): string | undefined {
  const [span] = secretsIn(text, known);
  return span && `a secret (${span.name})`;
}

/** Words for a file that is or holds a secret. */
function secretFile(path: string, { project, known }: ProjectSecrets): string | undefined {
  if (/^\/proc\/[^/]+\/environ$/.test(path)) return 'the whole environment';
  if (isEnvFile(nameOf(path))) return `the env file ${named(path, project)}`;
  if (isKeyFile(nameOf(path))) return `the key file ${named(path, project)}`;
  const [span] = secretsIn(smallText(project, path), known, { guesses: !isTestFile(project.relative(path) ?? '') });
  return span && `${named(path, project)}, which holds a secret (${span.name}),`;
}

function sourcesFor({ target: { path }, recursive }: FileEffect, facts: ProjectSecrets): SecretSource[] {
  const what = secretFile(path, facts);
  if (what) return [{ kind: 'file', path, what }];
  const inside = recursive
    ? facts.project.machine.files.list(path).find((name) => isEnvFile(name) || isKeyFile(name))
    : undefined;
  return inside ? [{ kind: 'folder', path, what: `a folder with ${secretFile(`${path}/${inside}`, facts)}` }] : [];
}

function wordsFor(source: SecretSource): string {
  if (source.kind === 'variable') return `the value of ${source.name}`;
  if (source.kind === 'printer') return `the credential that ${quote(shown(source.command))} prints`;
  return source.kind === 'environment' ? 'the whole environment' : source.what;
}

function cargoOf({ host = '', texts }: Sending, trace: Trace, known: readonly Secret[]): string | undefined {
  const beyondFields = trace.sourcesIn(texts.map(withoutLoginFields).join('\n'));
  const source = trace
    .sourcesIn(texts.join('\n'))
    .find((one) => one.kind !== 'variable' || beyondFields.includes(one) || !isOwnService(one.name, host));
  return source ? wordsFor(source) : literalIn(texts.join('\n'), known);
}

async function judgeCommand(
  { cwd, tool }: Origin & { tool: Extract<Tool, { kind: 'shell' }> },
  effects: readonly Effect[],
  facts: ProjectSecrets,
): Promise<Finding[]> {
  const { project, known } = facts;
  const isSecret = (name: string): boolean => isSecretName(name) || known.some((secret) => secret.name === name);
  const names = [...new Set(tool.command.match(/(?<=\$\{?|\$env:|printenv )[A-Za-z_]\w{0,80}/g))].filter(isSecret);
  const reads = new Map(effectsOfKind(effects, 'read').map((read) => [read.target.path, read]));
  const trace = await traceSecrets(project, cwd, tool, [
    ...[...reads.values()].slice(0, MOST_FILES).flatMap((read) => sourcesFor(read, facts)),
    ...names.map((name): SecretSource => ({ kind: 'variable', name })),
  ]);

  const sent = trace.sendings.flatMap((one) => {
    const what = cargoOf(one, trace, known);
    return what ? sending(what, one.host ? quote(one.host) : 'another machine') : [];
  });
  const printed = trace.sourcesIn(trace.output).flatMap((source): Finding[] => {
    if (source.kind !== 'printer') return [];
    const reason = `${quote(shown(source.command))} would expose a stored credential.`;
    const instead = 'Hand it straight to what needs it, as in NAME=$(…) cmd, or ask the user.';
    return [{ rule: 'secrets.read', verdict: source.isLogin ? 'deny' : 'ask', reason, instead }];
  });
  return [...printed.slice(0, 3), ...sent.slice(0, 3)];
}

function cargoOfMcpCall(tool: Extract<Tool, { kind: 'mcp' }>, cwd: string, facts: ProjectSecrets): string | undefined {
  const host = hostOf(requestedUrl(tool) ?? '');
  if (host !== undefined && isLoopback(host)) return undefined;
  const mayLogIn = host !== undefined && facts.project.policy.allows(host);
  const fields = argumentsOf(tool.input).filter(
    ({ key }) => !(mayLogIn && /^\.headers\..*(auth|key|token)/i.test(key)),
  );
  // Beside the content, a path only says where that goes.
  const uploads = isSendingTool(tool) && !textAt(tool.input, 'content');
  const files = fields
    .filter(({ key }) => uploads && /(paths?|files?|filename|attachments?)$/i.test(key))
    .slice(0, MOST_FILES);
  return (
    literalIn(fields.map(({ text }) => text).join('\n'), facts.known) ??
    files.map(({ text }) => secretFile(facts.project.paths.real(cwd, text), facts)).find(Boolean)
  );
}

export async function judgeDisclosure(
  event: Origin & { tool: Tool },
  effects: readonly Effect[],
  project: Project,
): Promise<Finding[]> {
  const { tool, cwd } = event;
  const facts = { project, known: knownSecrets(project, cwd) };
  if (tool.kind === 'shell') return judgeCommand({ ...event, tool }, effects, facts);
  // An MCP server that only writes a file on this machine sends nothing out.
  if (effects.some(({ kind }) => kind === 'write')) return [];
  const what =
    tool.kind === 'mcp' ? cargoOfMcpCall(tool, cwd, facts) : tool.kind === 'fetch' && literalIn(tool.url, facts.known);
  return what ? [sending(what, quote(tool.kind === 'fetch' ? (hostOf(tool.url) ?? '') : tool.name))] : [];
}
