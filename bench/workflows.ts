// Prints what each workflow's own prompts cost, and how many times it brings a domain's expertise.
import { readFileSync } from 'node:fs';

const CHARACTERS_PER_TOKEN = 4;

const command = (name: string): string => `commands/${name}.md`;
const agent = (name: string): string => `agents/${name}-agent.md`;
const own = (name: string): string => `starters/domain/${name}.md.tmpl`;
const [plan, build, improve] = [own('plan-agent'), own('build-agent'), own('improve-agent')];

/** In one domain, with no round of fixes. */
const WORKFLOWS: Readonly<Record<string, readonly [briefings: number, ...prompts: string[]]>> = {
  '/do': [5, command('do'), plan, build, agent('security'), agent('review'), improve],
  '/do-quick': [4, command('do-quick'), plan, build, agent('review'), improve],
  '/do-teams': [3, command('do-teams'), build, agent('review'), improve],
  '/improve': [1, command('improve'), improve],
  '/experts:<d>:question': [1, own('question')],
  '/experts:<d>:plan': [1, own('plan')],
  '/experts:<d>:self-improve': [2, own('self-improve'), improve],
  '/experts:<d>:plan-build-improve': [4, own('plan-build-improve'), plan, build, improve],
};

const tokensOf = (characters: number): string =>
  (Math.round(characters / CHARACTERS_PER_TOKEN / 100) * 100).toLocaleString('en');
const bodyOf = (file: string): string =>
  readFileSync(new URL(`../templates/${file}`, import.meta.url), 'utf8').replace(/^---\n[\s\S]*?\n---\n/, '');

console.log('| Workflow | Prompts | Briefings | Expertise of 2,000 characters | Expertise at the cap |');
console.log('|---|---|---|---|---|');
for (const [name, [briefings, ...prompts]] of Object.entries(WORKFLOWS)) {
  const sizes = [2000, 10_000].map((size) => tokensOf(briefings * size));
  console.log(
    `| \`${name}\` | ${tokensOf(prompts.map(bodyOf).join('').length)} | ${briefings} | ${sizes.join(' | ')} |`,
  );
}
