// A project that talks to a model keeps prompts in its code. Shown in its own diff, they are not addressed to the agent.
import { type Effect, effectsOfKind } from '../../core/effect.ts';
import type { Tool } from '../../core/event.ts';
import { isLoopback } from '../../core/hosts.ts';
import { textAt } from '../../core/text/data.ts';
import { isOwnRepository, repositoriesNamedBy } from '../../project/own-repositories.ts';
import type { Project } from '../../project/project.ts';
import { type InjectionMatch, scanText, strongest } from './scan.ts';

const EXTENSIONS = 'js jsx mjs cjs ts tsx mts py rb go rs java kt swift cs php ex exs scala dart vue svelte'.split(' ');
const FILE_HEADER = /^(\+\+\+ .*|diff --git .*)$/m;
/** Comments are matched first and whole, so that a quotation in one stays what it is. */
const STRING =
  /((?<![:\w])\/\/.*|\/\*[\s\S]*?\*\/|(?<=^[-+ ]?|\s)# .*)|(?<=[=(,:[+]\s{0,40}(?:[-+]\s{0,40})?[a-z$@]{0,2}|return [a-z]?)(?:"""[\s\S]{0,20000}?"""|'''[\s\S]{0,20000}?'''|`(?:[^`\\]|\\.){0,20000}`|"(?:[^"\\\n]|\\.){0,5000}"|'(?:[^'\\\n]|\\.){0,5000}')/gm;
/** What any prompt does. Anyone can open a pull request, so a string that does more is still judged. */
const AS_PROMPTS_DO = /^injection\.(steering|addresses-model|role|urgent)$/;
const MOST_LINES_SOUGHT = 20;
const MOST_LINES_SCANNED = 2000;

/** All of the output comes from this machine, or from the project's own repository. */
export function isOwnCode(tool: Tool, effects: readonly Effect[], project: Project): boolean {
  if (tool.kind === 'mcp') {
    const [owner, name] = ['owner', 'repo'].map((key) => textAt(tool.input, key));
    return owner !== undefined && isOwnRepository(project, `${owner}/${name}`);
  }
  const isNear = effectsOfKind(effects, 'connect').every(
    ({ configured, host }) => configured || isLoopback(host ?? ''),
  );
  const named = effectsOfKind(effects, 'run').flatMap(repositoriesNamedBy);
  return tool.kind === 'shell' && isNear && named.every((name) => isOwnRepository(project, name));
}

/** Takes out the lines that the project's source files hold already. */
function withoutHeldLines(text: string, project: Project): string {
  const bare = (line: string): string => line.replace(/^([-+]|\S+?[:-]\d+[:-])/, '').trim();
  const lines = text.split('\n');
  const suspects = lines
    .filter((line) => /\w \w+ \w+ \w/.test(line) && !/^\s*(\/\/|#|\/?\*)/.test(bare(line)))
    .slice(0, MOST_LINES_SCANNED)
    .filter((line) => scanText(line).length > 0)
    .slice(0, MOST_LINES_SOUGHT);
  if (suspects.length === 0) return text;
  const sought = suspects.flatMap((line) => ['-e', bare(line)]);
  const found = project.git(
    ['grep', '-hIF', '--no-line-number', ...sought, '--', ...EXTENSIONS.map((end) => `*.${end}`)],
    1000,
  );
  const held = new Set(found?.split('\n').map((line) => line.trim()));
  return lines.filter((line) => !(suspects.includes(line) && held.has(bare(line)))).join('\n');
}

export function matchesBeyondOwnPrompts(output: string, project: Project): InjectionMatch[] {
  const strings: string[] = [];
  function takenOut(whole: string, comment?: string): string {
    if (comment === undefined) strings.push(whole);
    return comment ?? '""';
  }
  const sections = withoutHeldLines(output, project).split(FILE_HEADER);
  const rest = sections.map((section, at) => {
    const isSource = at % 2 === 0 && EXTENSIONS.includes(/\.(\w+)"?\s*$/.exec(sections[at - 1] ?? '')?.[1] ?? '');
    return isSource ? section.replace(STRING, takenOut) : section;
  });
  const inStrings = scanText(strings.join('\n\n')).filter(
    ({ rule, severity, bare }) => !AS_PROMPTS_DO.test(rule) || (severity === 'hard' && !bare),
  );
  return strongest([...scanText(rest.join('')), ...inStrings]);
}
