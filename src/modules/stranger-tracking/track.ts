// Notes the names in prompts and in outside text, and judges the calls that use them.
import { type Effect, effectsOfKind } from '../../core/effect.ts';
import { type EventOf, fetchesContent, type Origin, type Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { isLoopback } from '../../core/hosts.ts';
import { shown } from '../../core/marks.ts';
import { quote } from '../../core/text/quote.ts';
import { logMask } from '../../project/known-secrets.ts';
import { ownerOf, remoteUrls, repositoriesIn } from '../../project/own-repositories.ts';
import type { Project } from '../../project/project.ts';
import { strangerFinding } from '../../project/strangers/ask.ts';
import { noteHeard, noteSaid, sourceOf } from '../../project/strangers/record.ts';
import type { Outcome } from '../module.ts';
import { noteAddressesFound, noteAddressesSaid } from './addresses.ts';
import { foreignPosts } from './foreign-posts.ts';
import { everyNameIn, namesIn, packagesIn } from './names.ts';
import { recipientsOf } from './recipients.ts';
import { DEPENDENCY_FOLDER } from './signs.ts';

const MOST_HEARD = 1000;
const MOST_SAID = 10_000;
/** Each may cost a search of the repository. */
const MOST_ASKED = 3;

export function notePrompt(event: EventOf<'UserPromptSubmit'>, project: Project): Outcome {
  const names = event.isRelayed ? [] : [...new Set(everyNameIn(event.prompt))];
  return { changes: [noteSaid(event, names.slice(0, MOST_SAID)), ...noteAddressesSaid(event, project)] };
}

function isOthers(path: string, project: Project): boolean {
  const relative = project.relative(path);
  return relative === undefined
    ? !project.paths.contains(project.clientFolder(), path)
    : DEPENDENCY_FOLDER.test(relative);
}

/** Completes "It came from". `undefined` for the user's own text. */
function outsideSource(tool: Tool, effects: readonly Effect[], project: Project): string | undefined {
  const connection = effectsOfKind(effects, 'connect').find(({ host }) => !isLoopback(host ?? ''));
  if (connection?.host) return `content fetched from ${quote(connection.host)}`;
  if (fetchesContent(tool)) return `the result of ${quote(tool.name)}`;
  const file = effectsOfKind(effects, 'read').find(
    ({ target }) => target.kind !== 'unknown' && isOthers(target.path, project),
  );
  return file && `the file ${quote(shown(project.relative(file.target.path) ?? file.target.path))}`;
}

export function noteOutput(
  event: EventOf<'PostToolUse' | 'PostToolUseFailure'>,
  effects: readonly Effect[],
  project: Project,
): Outcome {
  const { tool } = event;
  const text =
    event.name === 'PostToolUse'
      ? event
          .output()
          .parts.map((part) => part.text)
          .join('\n')
      : event.error;
  const outside = outsideSource(tool, effects, project);
  const printsOwnFiles = effects.some(({ kind }) => kind === 'read');
  const names = outside ? namesIn(text) : printsOwnFiles ? [] : packagesIn(text);
  // What the call itself named did not arrive with its output, and the owners of the project's remotes are no strangers.
  const given = new Set(everyNameIn(JSON.stringify(tool).toLowerCase()));
  const owners = repositoriesIn([...remoteUrls(project).values()].flat().join(' ').toLowerCase()).map(ownerOf);
  const isNew = (name: string): boolean => !given.has(name) && !owners.includes(ownerOf(name));
  const heard = [...new Set(names.map((name) => name.toLowerCase()))].filter(isNew).slice(0, MOST_HEARD);
  const source = (): string => logMask(project, event.cwd)(outside ?? 'the output of a command');

  // The call has run, so the user has agreed to its names.
  const used = [...recipientsOf(tool, effects, project), ...effectsOfKind(effects, 'install')].map(({ name }) => name);
  const agreed = used.slice(0, 100).filter((name) => sourceOf(project, event, [name, ownerOf(name)]));
  return {
    changes: [
      ...(event.name === 'PostToolUse' ? noteAddressesFound(event, project) : []),
      ...(heard.length > 0 ? [noteHeard(event, source(), heard)] : []),
      ...(agreed.length > 0 ? [noteSaid(event, agreed)] : []),
    ],
  };
}

export function judgeUse(event: Origin & { tool: Tool }, effects: readonly Effect[], project: Project): Outcome {
  const recipients = new Map(recipientsOf(event.tool, effects, project).map((one) => [one.name, one.owner]));
  const findings: Finding[] = [];
  for (const [name, owner] of recipients) {
    const finding = findings.length < MOST_ASKED && strangerFinding(project, event, name, owner);
    if (finding) findings.push(finding);
  }
  return { findings: findings.length > 0 ? findings : foreignPosts(event, effects, project) };
}
