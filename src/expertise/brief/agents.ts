// Finds the expert that an agent should get, from its name or its definition.
import { EXPERTS } from '../../core/layout.ts';
import { quote } from '../../core/text/quote.ts';
import type { Project } from '../../project/project.ts';
import { type Expert, findExperts } from '../read/find.ts';
import { uncommented, unquoted } from '../read/yaml-text.ts';

export interface AgentMatch {
  readonly expert: Expert;
  readonly why: string;
}

const AGENTS = '.claude/agents';
const BUILT_IN = /^(general-purpose|Explore|Plan|statusline-setup|claude-code-guide)$/;
const ROLE = /(?<=.)-((plan|build|improve|question|review)-agent|agent|specialist|analyst|expert)$/;
const MAX_DEPTH = 5;

const segmentsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[\s._-]+/)
    .filter(Boolean);

/** Where the domain's segments stand in the name. It must begin before the role, or `build` would claim every builder. */
function positionIn(name: string, domain: string): number | undefined {
  const position = `-${name}-`.indexOf(`-${segmentsOf(domain).join('-')}-`);
  return position >= 0 && position < name.replace(ROLE, '').length ? position : undefined;
}

function byName(project: Project, agent: string): Expert | undefined {
  const parts = agent.split(':').map((part) => segmentsOf(part).join('-'));
  const own = parts.at(-1) ?? '';
  // A plugin's name is no domain, but the folder in `kit:experts:billing:helper` is.
  const folder = parts.at(-3) === 'experts' ? parts.slice(-2, -1) : [];
  for (const name of new Set([own.replace(/^agileflow-/, ''), own, ...folder])) {
    const position = ({ domain }: Expert): number => positionIn(name, domain) ?? 0;
    const [longest] = findExperts(project, (domain) => positionIn(name, domain) !== undefined).sort(
      (a, b) => b.domain.length - a.domain.length || position(a) - position(b),
    );
    if (longest) return longest;
  }
  return undefined;
}

function frontMatterField(text: string, key: string): string | undefined {
  const frontMatter = /^\s*---[ \t]*\n([\s\S]*?)\n---/.exec(text)?.[1] ?? '';
  const value = new RegExp(`^${key}[ \\t]*:(.*)`, 'im').exec(frontMatter)?.[1];
  return value && unquoted(uncommented(value.trim()));
}

function* definitionsIn(project: Project, folder: string, depth: number): Generator<string> {
  for (const name of depth > MAX_DEPTH ? [] : project.machine.files.list(`${project.root}/${folder}`)) {
    if (/\.md$/i.test(name)) yield `${folder}/${name}`;
    else if (!/\.(ya?ml|json|tmpl)$/i.test(name)) yield* definitionsIn(project, `${folder}/${name}`, depth + 1);
  }
}

/** The client goes by the `name` inside a definition, so the likely files come first and then all the others. */
function* candidatesFor(project: Project, agent: string, guess: Expert | undefined): Generator<string> {
  if (/^[\w-]+$/.test(agent)) {
    if (guess) yield `${EXPERTS}/${guess.domain}/${agent}.md`;
    yield `${AGENTS}/${agent}.md`;
  }
  if (!agent.includes(':')) yield* definitionsIn(project, AGENTS, 0);
}

function byDefinition(project: Project, agent: string, guess: Expert | undefined): AgentMatch | undefined {
  for (const file of candidatesFor(project, agent, guess)) {
    const isDefinition =
      !file.endsWith('/tips.md') && project.machine.files.info(`${project.root}/${file}`)?.kind === 'file';
    const text = (isDefinition && project.readText(file)) || '';
    if (!text.includes(agent) || frontMatterField(text, 'name') !== agent) continue;
    const declared = segmentsOf(frontMatterField(text, 'expert[-_ ]?domain') ?? '').join('-');
    const [expert] = declared ? findExperts(project, (domain) => segmentsOf(domain).join('-') === declared) : [];
    return expert && { expert, why: `expertDomain in ${file} names it` };
  }
  return undefined;
}

/** Takes the names that the agent goes by, its own first. */
export function expertFor(project: Project, names: readonly string[]): AgentMatch | undefined {
  for (const agent of names.filter((name) => !BUILT_IN.test(name))) {
    const named = byName(project, agent);
    const match = byDefinition(project, agent, named);
    if (match) return match;
    if (named) return { expert: named, why: `it is the longest domain among the whole segments of ${quote(agent)}` };
  }
  return undefined;
}
