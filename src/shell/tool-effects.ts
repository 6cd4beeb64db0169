// Turns any tool call into effects, so that one rule covers the shell and the file tools alike.

import type { Connect, Effect, FileEffect } from '../core/effect.ts';
import type { Tool } from '../core/event.ts';
import { requestedUrl } from '../core/event.ts';
import { hostOf } from '../core/hosts.ts';
import { withoutMarks } from '../core/marks.ts';
import { hasApprovals } from '../policy/tuning.ts';
import type { Project } from '../project/project.ts';

function fileEffect(project: Project, cwd: string, kind: FileEffect['kind'], written: string): FileEffect {
  const { paths, machine } = project;
  const path = withoutMarks(written).replace(/^~(?=$|[/\\])/, () => machine.home);
  const target = { kind: 'exact', path: paths.real(cwd, path), named: paths.resolve(cwd, path) } as const;
  return { kind, target, recursive: false };
}

function grepEffect(project: Project, cwd: string, searched: string, glob: string | undefined): FileEffect {
  const effect = fileEffect(project, cwd, 'read', searched);
  if (!glob || project.machine.files.info(effect.target.path)?.kind === 'file') return { ...effect, recursive: true };
  const path = `${effect.target.path}/**/${glob}`;
  return { ...effect, target: { kind: 'pattern', path, named: path } };
}

async function patchEffects(project: Project, cwd: string, patch: string): Promise<Effect[]> {
  const { changesOf } = await import('./patch/changes.ts');
  const changes = changesOf(project, patch, (path) => fileEffect(project, cwd, 'write', path).target.path);
  return changes.map(({ path, ...act }) => ({ ...fileEffect(project, cwd, act.kind, path), ...act }));
}

// The client upgrades http to https, so a fetch is never plain text.
const fetchEffect = (address: string): Connect => ({
  kind: 'connect',
  address,
  host: hostOf(address),
  route: 'web-fetch',
  sendsData: false,
  plaintext: false,
  configured: false,
  only: 'reads',
});

const uploadEffects = (
  project: Project,
  cwd: string,
  { name, paths, host }: Extract<Tool, { kind: 'upload' }>,
): Effect[] => [
  ...paths.map((path) => fileEffect(project, cwd, 'read', path)),
  { ...fetchEffect(host), sendsData: true, configured: true, only: undefined },
  {
    kind: 'irreversible',
    rule: 'egress.publish',
    command: [name, ...paths].join(' '),
    does: `uploads from this machine to a page on ${host}, whose link can be shared`,
    instead: 'Give the user the path of the file, and let them decide.',
    unlessAsked: 'upload',
  },
];

async function mcpEffects(project: Project, cwd: string, tool: Extract<Tool, { kind: 'mcp' }>): Promise<Effect[]> {
  const { losses, files, command, folder, opensUrl, onlyReads } = (await import('./mcp-calls.ts')).readMcpCall(
    tool.name,
    tool.input,
  );
  const url = requestedUrl(tool);
  // The user chose the server, so its hosts ask only where one yes settles it. The block list always applies.
  const configured = !(opensUrl && hasApprovals(project.policy.tuning()));
  const shell = { name: tool.name, kind: 'shell', dialect: 'posix', command: command ?? '' } as const;
  return [
    ...losses,
    ...files.map(({ path, ...act }) => ({ ...fileEffect(project, cwd, act.kind, path), ...act })),
    ...(command ? await effectsOf(project, project.paths.resolve(cwd, folder), shell) : []),
    ...(url ? [{ ...fetchEffect(url), configured, only: onlyReads ? ('reads' as const) : undefined }] : []),
  ];
}

/** `undefined` unless running a command is all that the call does. */
export async function commandOfMcpCall(
  project: Project,
  cwd: string,
  { name, input }: Extract<Tool, { kind: 'mcp' }>,
): Promise<{ cwd: string; tool: Tool } | undefined> {
  const { losses, files, command, folder } = (await import('./mcp-calls.ts')).readMcpCall(name, input);
  if (!command || losses.length + files.length > 0) return undefined;
  return { cwd: project.paths.resolve(cwd, folder), tool: { name, kind: 'shell', dialect: 'posix', command } };
}

export async function effectsOf(project: Project, cwd: string, tool: Tool): Promise<Effect[]> {
  switch (tool.kind) {
    case 'shell':
      return (await import('./command-effects.ts')).commandEffects(project, cwd, tool);
    case 'write':
      return [{ ...fileEffect(project, cwd, 'write', tool.path), content: tool.content }];
    case 'edit':
      return [{ ...fileEffect(project, cwd, 'write', tool.path), content: tool.newText, replaces: tool.oldText }];
    case 'notebook':
      return [fileEffect(project, cwd, 'write', tool.path)];
    case 'read':
      return [fileEffect(project, cwd, 'read', tool.path)];
    case 'patch':
      return patchEffects(project, cwd, withoutMarks(tool.patch));
    case 'grep':
      return [tool.path, ...(tool.more ?? [])].map((path) => grepEffect(project, cwd, path, tool.glob));
    case 'mcp':
      return mcpEffects(project, cwd, tool);
    case 'upload':
      return uploadEffects(project, cwd, tool);
    case 'fetch':
      return [tool.url, ...(tool.more ?? [])].map(fetchEffect);
    default:
      return [];
  }
}
