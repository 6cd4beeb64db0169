// Asks before an issue, a comment or a file goes to a repository that belongs to someone else.
import type { Effect, EffectOf } from '../../core/effect.ts';
import type { Origin, Tool } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { quote } from '../../core/text/quote.ts';
import { findRepository } from '../../git/repository.ts';
import { hasApprovals } from '../../policy/tuning.ts';
import { wasAskedFor } from '../../project/asked/record.ts';
import { isOwnRepository, ownerOf, remoteUrls } from '../../project/own-repositories.ts';
import type { Project } from '../../project/project.ts';
import { hasSaid } from '../../project/strangers/record.ts';
import { recipientsOf } from './recipients.ts';

/** These make the user's own copy, or change no text that others read. */
const POSTS_NOTHING =
  /^(repo|secret|variable|workflow|run|label|project) |\/(forks|starred|subscription|dispatches|reactions)\b/;
const POSTING_TOOL = /issue|comment|pull|merge.?request|review|discussion|note|file|release/i;

function posts({ program, args }: EffectOf<'run'>, project: Project): boolean {
  // A remote's name leads where the clone was told to send it, and a project without one is pushed to its first home.
  if (program === 'git') return args.some((arg) => /:\/\/|@.+:/.test(arg)) && remoteUrls(project).size > 0;
  return !POSTS_NOTHING.test(args.filter((arg) => !/\s/.test(arg)).join(' '));
}

function postingEffects(effects: readonly Effect[], project: Project): Effect[] {
  let isPosting = false;
  return effects.filter((effect) => {
    if (effect.kind === 'run') isPosting = posts(effect, project);
    return isPosting;
  });
}

export function foreignPosts(event: Origin & { tool: Tool }, effects: readonly Effect[], project: Project): Finding[] {
  const { machine, paths, root } = project;
  // A recorded session's folder may be gone, and with it all that says whose its repositories were.
  if (!machine.files.exists(root) || (event.tool.kind === 'mcp' && !POSTING_TOOL.test(event.tool.name))) return [];
  // A folder of several projects is no repository itself.
  const folders = [event.cwd, ...(project.repository ? [] : machine.files.list(root).slice(0, 100))];
  const clones = (): ReturnType<typeof findRepository>[] =>
    folders.map((folder) => findRepository(machine.files, paths, paths.real(root, folder)));
  const isOwn = (name: string): boolean =>
    isOwnRepository(project, name) || clones().some((clone) => isOwnRepository(project, name, clone));
  const isAskedFor = (name: string): boolean =>
    wasAskedFor(project, event, 'post-elsewhere') &&
    hasSaid(project, event, [name, ownerOf(name), name.slice(name.indexOf('/') + 1), 'upstream']);

  const names = recipientsOf(event.tool, postingEffects(effects, project), project).flatMap(({ name, owner }) =>
    owner ? name : [],
  );
  return [...new Set(names)]
    .filter((name) => !isOwn(name) && !isAskedFor(name))
    .map((name) => ({
      rule: 'egress.publish',
      verdict: 'ask',
      reason: `This posts to ${quote(name)}, which is neither a remote of the project nor a repository of its owner. Others may read it at once.`,
      instead: 'Show the user the text and where it would go, and let them decide.',
      ...(hasApprovals(project.policy.tuning()) && {
        covers: { kind: 'act', name: `post ${name.toLowerCase()}`, words: `posting to ${quote(name)}` },
      }),
    }));
}
