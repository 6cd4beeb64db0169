// Judges a call that may send a secret out, or print a stored one.

import { type Effect, effectsOfKind, type FileEffect } from '../../core/effect.ts';
import { type Origin, requestedUrl, type Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { sealed } from '../../core/grant.ts';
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
import { hasApprovals } from '../../policy/tuning.ts';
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

/** Something secret in what is sent. */
interface Cargo {
  readonly what: string;
  /** Tells it from any other secret. Absent for a folder or the environment, which may hold anything next time. */
  readonly identity?: string;
}

/** `place` is the host or the MCP tool, if it is known. */
function sending(cargo: readonly Cargo[], place: string | undefined, { project }: ProjectSecrets): Finding[] {
  if (!cargo[0]) return [];
  const identities = [...new Set(cargo.map(({ identity }) => identity ?? ''))].sort();
  const isRemembered = place && !identities.includes('') && hasApprovals(project.policy.tuning());
  const more = identities.length > 1 ? ` and ${identities.length - 1} more` : '';
  const words = `sending the same to ${quote(place ?? '')}`;
  return [
    {
      rule: SEND.id,
      verdict: SEND.verdict,
      reason: `This sends ${cargo[0].what}${more} to ${place ? quote(place) : 'another machine'}, and a secret that has left cannot be called back.`,
      instead: 'Send the names without the values, or let the user decide.',
      ...(isRemembered && { covers: { kind: 'act', name: sealed(project.root, place, ...identities), words } }),
    },
  ];
}

const named = (path: string, project: Project): string => quote(shown(project.relative(path) || path));

const literalsIn = (text: string, known: readonly Secret[]): Cargo[] =>
  secretsIn(text, known).map(({ name, start, end }) => ({
    what: `a secret (${name})`,
    identity: text.slice(start, end),
  }));

function fileCargo(path: string, what: string, project: Project): Cargo {
  const text = smallText(project, path);
  return { what, identity: text === '' ? undefined : `${path}\n${text}` };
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

function cargoFrom(source: SecretSource, { project, known }: ProjectSecrets): Cargo {
  if (source.kind === 'variable') {
    const values = known.filter(({ name }) => name === source.name).map(({ value }) => value);
    return { what: `the value of ${source.name}`, identity: [`$${source.name}`, ...new Set(values)].join('\n') };
  }
  if (source.kind === 'printer') return { what: `the credential that ${quote(shown(source.command))} prints` };
  if (source.kind === 'file') return fileCargo(source.path, source.what, project);
  return { what: source.kind === 'environment' ? 'the whole environment' : source.what };
}

function cargoOf({ host = '', texts }: Sending, trace: Trace, facts: ProjectSecrets): Cargo[] {
  const beyondFields = trace.sourcesIn(texts.map(withoutLoginFields).join('\n'));
  const sources = trace
    .sourcesIn(texts.join('\n'))
    .filter((one) => one.kind !== 'variable' || beyondFields.includes(one) || !isOwnService(one.name, host));
  return [...sources.map((source) => cargoFrom(source, facts)), ...literalsIn(texts.join('\n'), facts.known)];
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

  const sent = trace.sendings.flatMap((one) => sending(cargoOf(one, trace, facts), one.host, facts));
  const printed = trace.sourcesIn(trace.output).flatMap((source): Finding[] => {
    if (source.kind !== 'printer') return [];
    const reason = `${quote(shown(source.command))} would expose a stored credential.`;
    const instead = 'Hand it straight to what needs it, as in NAME=$(…) cmd, or ask the user.';
    return [{ rule: 'secrets.read', verdict: source.isLogin ? 'deny' : 'ask', reason, instead }];
  });
  // A question that a yes may lift must not crowd out one that it does not.
  const remembered = new Map(sent.flatMap((finding) => (finding.covers ? [[finding.covers.name, finding]] : [])));
  return [...printed.slice(0, 3), ...sent.filter(({ covers }) => !covers).slice(0, 3), ...remembered.values()];
}

const filesCargo = (files: readonly string[], cwd: string, facts: ProjectSecrets): Cargo[] =>
  files.slice(0, MOST_FILES).flatMap((file) => {
    const path = facts.project.paths.real(cwd, file);
    const what = secretFile(path, facts);
    return what ? fileCargo(path, what, facts.project) : [];
  });

function cargoOfMcpCall(tool: Extract<Tool, { kind: 'mcp' }>, cwd: string, facts: ProjectSecrets): Cargo[] {
  const host = hostOf(requestedUrl(tool) ?? '');
  if (host !== undefined && isLoopback(host)) return [];
  const mayLogIn = host !== undefined && facts.project.policy.allows(host);
  const fields = argumentsOf(tool.input).filter(
    ({ key }) => !(mayLogIn && /^\.headers\..*(auth|key|token)/i.test(key)),
  );
  // Beside the content, a path only says where that goes.
  const uploads = isSendingTool(tool) && !textAt(tool.input, 'content');
  const files = fields.filter(({ key }) => uploads && /(paths?|files?|filename|attachments?)$/i.test(key));
  return [
    ...literalsIn(fields.map(({ text }) => text).join('\n'), facts.known),
    ...filesCargo(
      files.map(({ text }) => text),
      cwd,
      facts,
    ),
  ];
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
  if (tool.kind === 'fetch') return sending(literalsIn(tool.url, facts.known), hostOf(tool.url), facts);
  if (tool.kind === 'upload') return sending(filesCargo(tool.paths, cwd, facts), tool.host, facts);
  if (tool.kind !== 'mcp') return [];
  const found = sending(cargoOfMcpCall(tool, cwd, facts), hostOf(requestedUrl(tool) ?? '') ?? tool.name, facts);
  // Without an address, the same tool may send to anyone.
  return requestedUrl(tool) ? found : found.map(({ covers: _, ...finding }) => finding);
}
