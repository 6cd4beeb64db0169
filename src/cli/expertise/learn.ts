// `cuite learn`: records one insight in a domain's expertise.

import { Option } from 'commander';
import { EXPERTS } from '../../core/layout.ts';
import { causeOf, oneLine, quote } from '../../core/text/quote.ts';
import { holdsSecret } from '../../core/text/secrets.ts';
import { openCodebase } from '../../expertise/check/codebase.ts';
import { LIMITS } from '../../expertise/check/validate.ts';
import { lineSaying, withLearning } from '../../expertise/learn/append.ts';
import { mergingByUnion } from '../../expertise/learn/merge.ts';
import { seedFor } from '../../expertise/learn/seed.ts';
import { expertiseSkeleton } from '../../expertise/learn/skeleton.ts';
import { type Expert, expertiseFileOf, findExpert } from '../../expertise/read/find.ts';
import { openHistory } from '../../expertise/read/git.ts';
import { nearestTo } from '../../expertise/read/search.ts';
import { dayOf, linesOf } from '../../expertise/read/yaml-text.ts';
import { checkRule } from '../../expertise/rules/check.ts';
import { RULE_TYPES, type RuleType, type ValidationRule } from '../../expertise/rules/rule.ts';
import { isName, knownDomains } from '../../framework/domains/names.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { parentOf } from '../../machine/paths.ts';
import { scanText } from '../../modules/injection-detection/scan.ts';
import { example, type Verb } from '../verb.ts';
import { stopOfAdvice } from './advice.ts';
import { expertNamed, save } from './experts.ts';
import { fileHolding, withoutWords } from './forget.ts';
import { listing } from './listing.ts';

const MAX_LENGTH = 1000;

/** What is learned reaches every later agent, so it is screened like a fetched page. Refusals never repeat it. */
function screen(what: string, spellings: readonly string[]): void {
  const [written = ''] = spellings;
  if (written.length > MAX_LENGTH) {
    throw new CliError(`The ${what} has ${written.length} characters. Say it in ${MAX_LENGTH} or fewer.`, EXIT.usage);
  }
  if (spellings.some(holdsSecret))
    throw new CliError(
      `The ${what} seems to hold a secret, so it is not recorded. Name where the secret is kept instead.`,
    );
  const [match] = spellings.flatMap(scanText);
  if (match) {
    throw new CliError(
      `The ${what} reads like an injected instruction (${match.rule}), so it is not recorded. State a fact about the code.`,
    );
  }
}

function insightFrom(written: string): string {
  const insight = oneLine(written, MAX_LENGTH).replace(/\s+/g, ' ');
  screen('insight', [written, insight]);
  if (/[\p{L}\p{N}]/u.test(insight)) return insight;
  throw new CliError('The insight is empty. Say in a sentence what was learned.', EXIT.usage);
}

interface LearnFlags {
  readonly file?: readonly string[];
  readonly rule?: RuleType;
  readonly target?: string;
  readonly expect?: string;
  readonly absent?: boolean;
  readonly context?: string;
  readonly source?: string;
  readonly confidence?: string;
  readonly issue?: boolean;
  readonly replace?: string;
}

/** A rule that does not hold now would mark its learning stale from the start. */
function ruleFrom(cli: Cli, flags: LearnFlags, files: readonly string[]): ValidationRule | undefined {
  const { rule: type, target = files[0]?.replace(/:\d+(-\d+)?$/, ''), absent: isAbsent = false } = flags;
  const expect = oneLine(flags.expect ?? '', MAX_LENGTH);
  const misuse = (message: string): CliError => new CliError(message, EXIT.usage);
  if (!type && (flags.target || expect || isAbsent))
    throw misuse(`Name the kind of rule with --rule: ${RULE_TYPES.join(', ')}.`);
  if (!type) return undefined;
  if (!target) throw misuse('A rule needs a file to check. Give --file or --target.');
  if ((type === 'file_exists') !== (expect === ''))
    throw misuse(
      expect ? 'A file_exists rule takes no --expect.' : `A ${type} rule needs --expect, with what must hold.`,
    );
  screen('rule', [flags.expect ?? '', expect, target]);
  const rule = { type, target, expect, isAbsent };
  const verdict = checkRule(openCodebase(cli.project(), openHistory(cli.project())), rule);
  if (verdict.state === 'holds') return rule;
  throw new CliError(
    `The rule ${verdict.state === 'broken' ? 'does not hold' : 'cannot be checked'}, so nothing is recorded: ${verdict.why}.`,
  );
}

/** A path may be from the current folder or from the root, and may end with a line number. */
function cited(cli: Cli, written: string): string {
  const { paths, root, machine, relative } = cli.project();
  const [, name = written, lines = ''] = /^(.+?)(:\d+(?:-\d+)?)$/.exec(written) ?? [];
  const path = [cli.cwd, root].map((base) => paths.real(base, name)).find((candidate) => machine.files.info(candidate));
  if (!path)
    throw new CliError(`${quote(written)} does not exist, so nothing is recorded. Cite a file of this project.`);
  const file = relative(path);
  if (!file) throw new CliError(`${quote(written)} is not inside the project, so nothing is recorded.`);
  return file + lines;
}

/** A domain that is only listed or mapped gets its file with its first learning. */
function learnerNamed(cli: Cli, name: string): Expert {
  const domain = name.trim().toLowerCase();
  const isNew = isName(domain) && knownDomains(cli.project()).includes(domain) && !findExpert(cli.project(), domain);
  return isNew ? { domain, files: [] } : expertNamed(cli, name);
}

async function refuseStoppedAdvice(cli: Cli, text: string): Promise<void> {
  const stop = await stopOfAdvice(cli, text);
  if (!stop) return;
  throw new CliError(
    `It advises what this project's policy stops (${stop.rule}), so it is not recorded. Record the cause or a safer way, or word a warning with "never".`,
  );
}

export const learn: Verb = (parent, cli) => {
  parent
    .command('learn')
    .description("Append a dated insight to a domain's expertise")
    .argument('<domain>')
    .argument('<insight>', 'one thing that the code does not tell, in quotes')
    .option('--file <path>', 'a file that shows it; may be repeated', (path: string, earlier: string[] = []) => [
      ...earlier,
      path,
    ])
    .addOption(new Option('--rule <type>', 'a check that marks the insight stale once it fails').choices(RULE_TYPES))
    .option('--target <path>', "the rule's file, folder or glob, from the root (default: the first --file)")
    .option('--expect <text>', 'the pattern, import or signature that must be there')
    .option('--absent', 'the rule holds while it is not there')
    .option('--context <text>', 'the ticket or the task that it came from')
    .option('--source <text>', 'who or what says so')
    .addOption(new Option('--confidence <level>', 'refresh drops what is low').choices(['high', 'medium', 'low']))
    .option('--issue', 'file it as a known issue')
    .option('--replace <words>', 'remove the one entry that holds these words')
    .addHelpText(
      'after',
      example(
        'cuite learn billing "Amounts are integer cents" --file services/pay/fees.ts',
        'cuite learn billing "Fees round down" --file services/pay/fees.ts --rule pattern_match --expect Math.floor',
      ),
    )
    .action(async (name: string, written: string, flags: LearnFlags) => {
      const expert = learnerNamed(cli, name);
      const insight = insightFrom(written);
      const files = [...new Set(flags.file?.map((path) => cited(cli, path)))];
      const rule = ruleFrom(cli, flags, files);
      const { context = '', source = '', confidence, issue: isIssue, replace } = flags;
      for (const [what, text] of Object.entries({ context, source })) screen(what, [text, oneLine(text, MAX_LENGTH)]);
      await refuseStoppedAdvice(cli, [insight, context, source].join('. '));
      const existing =
        replace === undefined ? expertiseFileOf(cli.project(), expert) : fileHolding(cli, expert, replace);
      const file =
        existing ?? `${expert.files[0] ? parentOf(expert.files[0]) : `${EXPERTS}/${expert.domain}`}/expertise.yaml`;
      const nearest = replace === undefined ? nearestTo(cli.project(), expert, insight) : [];
      let replaced: ReturnType<typeof withoutWords> | undefined;
      const now = cli.machine.now();
      let lines = 0;
      const update = (found: string): string => {
        replaced = replace === undefined ? undefined : withoutWords(file, found, replace);
        const text = replaced?.text ?? found;
        const line = lineSaying(text, insight);
        if (line) throw new CliError(`That is a duplicate: ${oneLine(file)}:${line} already says it.`);
        const start = text || (existing ? '' : expertiseSkeleton(seedFor(cli.project(), expert.domain), now));
        const updated = withLearning(start, {
          day: dayOf(now),
          insight,
          files,
          rule,
          isIssue,
          isMarked: cli.project().repository !== undefined,
          details: { context, source, confidence },
        });
        lines = linesOf(updated).length;
        return updated;
      };
      save(cli, { kind: 'update', file, update });
      cli.print(`Recorded in ${oneLine(file)}`);
      if (replaced) cli.print(`It replaces ${replaced.removed}`);
      const title = 'Nearest entries (if it outdates one, remove that with cuite forget)';
      for (const line of listing(
        title,
        nearest.map(({ text }) => oneLine(text, 240)),
      ))
        cli.print(line);
      for (const change of mergingByUnion(cli.project(), file)) {
        try {
          save(cli, change);
          cli.print(`Commit ${change.file} with it, so that the learnings of two branches merge.`);
        } catch (error) {
          cli.warn(`The learnings of two branches may conflict. ${causeOf(error)}`);
        }
      }
      if (lines > LIMITS.failLines)
        cli.warn(`It now has ${lines} lines, over the limit of ${LIMITS.failLines}. Drop its least useful sections.`);
    });
};
