// Reads what a command printed about the sandbox: the verbs that it handed over, and what was refused.
import { effectsOfKind, isCuite } from '../../core/effect.ts';
import type { Event } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { hostOf } from '../../core/hosts.ts';
import { parsedOrNothing } from '../../core/text/data.ts';
import { quote } from '../../core/text/quote.ts';
import { HANDED_OVER, handOversIn, ticketFor } from '../../project/sandbox/hand-over.ts';
import { sandboxInForce } from '../../project/sandbox/in-force.ts';
import type { Context } from '../module.ts';
import { isOwnTree } from './git-jobs.ts';
import { found, HAND_OVER, REFUSED } from './rules.ts';

const MOST_TOLD = 3;
const REFUSED_HOST = /^deny network-outbound ([\w.:[\]-]{1,260}):\d+ /gm;
/** As the C library, Node, Python, Go and Rust word it. A search that only finds these words has no such punctuation. */
const REFUSED_WRITE = /: read-only file system( \(os error 30\))?['"]?$|EROFS: read-only file system, |\[Errno 30\] /i;
const REFUSED_ON_MACOS = /: operation not permitted( \(os error 1\))?$|EPERM: operation not permitted, |\[Errno 1\] /i;
const NAMED = /['‘"]([^'’"]+)['’"](?=: |$| ->)|([^\s:'"]+): (?:read-only|operation)(?![a-z -]+, )/i;

/** Any program can print such a line, so the hook runs only what the command itself spells out. */
async function handedOver(output: string, { project, effects }: Context): Promise<Finding[]> {
  const tickets = handOversIn(output);
  const runs = tickets.size > 0 ? effectsOfKind(await effects(), 'run').filter(({ program }) => isCuite(program)) : [];
  return runs.flatMap(({ args }) => {
    const [verb = '', ticket] = [args[0], ticketFor(args)];
    const written = parsedOrNothing(decodeURIComponent, tickets.get(ticket) ?? '');
    const folder = written && project.paths.real(written);
    tickets.delete(ticket);
    if (!folder || !HANDED_OVER.includes(verb) || !isOwnTree(project, folder)) return [];
    return { ...found(HAND_OVER, `The result of cuite ${verb}, run outside the sandbox:\n`), errand: { args, folder } };
  });
}

function refusedHosts(output: string): Finding[] {
  const listed = output.split('<sandbox_violations>').slice(1).at(-1) ?? '';
  const hosts = new Set([...listed.matchAll(REFUSED_HOST)].flatMap(([, host = '']) => hostOf(host) ?? []));
  return [...hosts].slice(0, MOST_TOLD).map((name) => ({
    ...found(
      REFUSED,
      `The sandbox refused a connection to ${quote(name)}.`,
      `If the work needs it, tell the user, who can run "cuite allow ${name}". Do not look for a way round.`,
    ),
    about: { kind: 'host', name },
  }));
}

function refusedWrites(event: Event, output: string, { project }: Context): Finding[] {
  const sign = project.machine.platform === 'darwin' ? REFUSED_ON_MACOS : REFUSED_WRITE;
  const lines = output.split('\n').filter((line) => line.length < 2000 && sign.test(line.trimEnd()));
  const settings = lines.length > 0 ? sandboxInForce(project, event) : undefined;
  if (!settings?.isOn) return [];
  const names = new Set(lines.map((line) => NAMED.exec(line.trimEnd())?.slice(1).find(Boolean) ?? ''));
  return [...names].slice(0, MOST_TOLD).map((written) => {
    const name = written && project.paths.real(event.cwd, written);
    const inside = name ? project.relative(name) : undefined;
    const isProtected = [...settings.readOnly, '.git/config', '.git/hooks', '.git/worktrees'].some((one) =>
      `${inside}/`.startsWith(`${one}/`),
    );
    const remedy = isProtected
      ? 'make the change, or allow this one command outside the sandbox'
      : `${inside === undefined ? 'add its folder to scope.writable in .claude/tuning.conf and ' : ''}run "cuite sandbox on"`;
    const alone = /^\.git\/(worktrees|index)/.test(inside ?? '') ? 'Try the git command in a call of its own. ' : '';
    const reason = `The sandbox refused a write${name && ` to ${quote(name)}`}.`;
    const finding = found(REFUSED, reason, `${alone}If the work needs it, tell the user, who can ${remedy}.`);
    return name ? { ...finding, about: { kind: 'path', name } } : finding;
  });
}

export const afterCommand = async (event: Event, output: string, context: Context): Promise<Finding[]> => [
  ...(await handedOver(output, context)),
  ...refusedHosts(output),
  ...refusedWrites(event, output, context),
];
