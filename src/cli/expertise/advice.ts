// Finds advice to do what the policy stops. Every later agent would follow it, and be stopped.
import type { Finding } from '../../core/finding.ts';
import type { Cli } from '../../framework/terminal.ts';
import { shellCommand, trySample } from '../../runtime/dry/samples.ts';

const CLAUSE_END = /[.;!?](?=\s|$)|, | [-–—] |\b(?:unless|until|so|but|then|otherwise)\b/i;
const WARNS_BEFORE =
  /\b(never|not|no|avoid\w*|without|instead of|rather than|beware|blocks?|denies|forbids?|runs|calls)\b|n[’']t\b/i;
const URGES = /(not|n[’']t|never) (forget|hesitate)/i;
const WARNS_AFTER =
  /\b(destroy|wipe|break|delete|drop|erase|lose|overwrite|corrupt|leak|fail)s\b|\b(is|are|gets?) (\w+ )?(blocked|denied|stopped|refused|forbidden|banned|dangerous|unsafe|not)\b|\b(must|should) (not|never)\b/i;
/** Where a command may begin in prose, and where the prose goes on. */
const OPENS =
  /(?:^\s*|\b(?:run|running|use|using|with|just|always|try|call|execute|via|do):? |: )(?=[\w.])|\b(?=(?:git|rm|curl|wget|sudo|npm|npx|docker|kubectl|terraform) )/gi;
const GOES_ON =
  / (?:to|if|when|whenever|before|after|because|first|and|or|for|in|on|instead|as|is|fixes|works)\b(?![-/.:]\w).*/;
const BARE_FLAG = /\b(commit|push)\w*\b[^`]*?\b(?:with|using) `?(--?[\w-]+)|(--no-verify)/i;
/** These turn on the state of the moment, and not on the command. */
const PASSING = /^(runtime|work|shell|expertise)\.|^git\.(unasked|never-commit)$/;
const MOST_COMMANDS = 20;

function commandsAdvisedIn(insight: string): string[] {
  const spans: string[] = [];
  // Punctuation within code ends no clause.
  const prose = insight.replace(
    /`([^`]+)`|"([^"]+)"|(?<!\w)'([^']+)'(?!\w)/g,
    (_, ...groups: string[]) => `\ue000${spans.push(groups.slice(0, 3).join('')) - 1}\ue000`,
  );
  const restored = (text: string, mark = ''): string =>
    text.replace(/\ue000(\d+)\ue000/g, (_, at) => mark + spans[Number(at)] + mark);
  const advised = prose.split(CLAUSE_END).flatMap((clause) => {
    const isAdvice = (at: number): boolean =>
      !WARNS_BEFORE.test(clause.slice(0, at).replace(URGES, '')) && !WARNS_AFTER.test(clause.slice(at));
    const quoted = [...clause.matchAll(/\ue000\d+\ue000/g)]
      .filter(({ index }) => isAdvice(index))
      .map(([span]) => restored(span));
    const bare = [...clause.matchAll(OPENS)]
      .map(({ 0: lead, index }) => index + lead.length)
      .filter(isAdvice)
      .map((at) => restored(clause.slice(at).replace(GOES_ON, ''), '"'));
    const flag = BARE_FLAG.exec(restored(clause));
    const isFlagAdvised =
      flag && !WARNS_BEFORE.test(restored(clause).replace(/--[\w-]+/g, '')) && !WARNS_AFTER.test(clause);
    return [
      ...quoted,
      ...bare,
      ...(isFlagAdvised ? [`git ${flag[1]?.toLowerCase() ?? 'commit'} ${flag[2] ?? flag[3]}`] : []),
    ];
  });
  return [...new Set(advised.filter((command) => /\S\s+\S/.test(command)))].slice(0, MOST_COMMANDS);
}

/** The commands are only judged, as `explain` does. A question that one yes settles stops nothing for long. */
export async function stopOfAdvice(cli: Cli, insight: string): Promise<Finding | undefined> {
  const { root, machine } = cli.project();
  for (const command of commandsAdvisedIn(insight)) {
    const { findings, decision } = await trySample(shellCommand(command, root), machine);
    if ((await decision?.context.effects())?.some(({ kind }) => kind === 'unparseable')) continue;
    const stop = findings.find(({ rule, verdict, covers }) => {
      if (PASSING.test(rule) || (rule === 'git.protected' && !command.includes('push'))) return false;
      return verdict === 'deny' || (verdict === 'ask' && !covers && !rule.startsWith('supply.'));
    });
    if (stop) return stop;
  }
  return undefined;
}
