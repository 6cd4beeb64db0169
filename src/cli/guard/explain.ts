// `cuite explain`: what the hook sees in a command, and what it would answer.

import type { Effect } from '../../core/effect.ts';
import { type Finding, messageOf, strictest } from '../../core/finding.ts';
import { shown } from '../../core/marks.ts';
import { oneLine } from '../../core/text/quote.ts';
import { maskSecrets } from '../../core/text/secrets.ts';
import { shellCommand, trySample } from '../../runtime/dry/samples.ts';
import { tabulate } from '../table.ts';
import { example, paintVerdict, type Verb } from '../verb.ts';

interface ExplainFlags {
  readonly agent?: string;
  readonly powershell?: boolean;
  readonly json?: boolean;
}

function detailOf(effect: Effect): string {
  switch (effect.kind) {
    case 'read':
    case 'write':
    case 'delete':
      return `${effect.target.kind === 'unknown' ? 'an unknown path' : effect.target.path}${effect.recursive ? ' (recursive)' : ''}`;
    case 'connect':
      return `${effect.host ?? (effect.configured ? 'a configured service' : 'an unknown host')}${effect.sendsData ? ' (sends data)' : ''}`;
    case 'run':
      return [effect.program, ...effect.args].join(' ');
    case 'run-indirect':
      return `${[effect.program, ...effect.args].join(' ')} (through ${effect.via})`;
    case 'irreversible':
      return `${effect.command} (${effect.does})`;
    case 'run-remote':
      return `in ${effect.interpreter}`;
    case 'git':
      return `${effect.verb}${effect.loses ? ` (loses ${effect.loses})` : ''}`;
    case 'erase-disk':
      return effect.device;
    case 'install':
      return `${effect.ecosystem}:${effect.name}`;
    default:
      return effect.cause;
  }
}

const block = (title: string, rows: readonly string[][]): string => `${title}\n${tabulate(rows, '  ') || '  none'}\n`;

export const explain: Verb = (parent, cli) => {
  parent
    .command('explain')
    .description("Show a shell command's effects, the rules it meets and the verdict, without running it")
    .argument('<command>', 'the command; quote it if it holds ; | & or a redirection')
    .option('--agent <name>', 'judge it as run by this agent')
    .option('--powershell', 'read it as PowerShell')
    .option('--json', 'print JSON')
    .addHelpText('after', example('cuite explain curl -s https://example.com', "cuite explain 'cd .. && rm -rf *'"))
    .action(async (command: string, flags: ExplainFlags) => {
      const event = {
        ...shellCommand(command, cli.cwd, flags.powershell ? 'powershell' : 'posix'),
        agentType: flags.agent,
      };
      const response = await trySample(event, cli.project().machine);
      const findings: Finding[] = response.findings.filter(({ rule }) => !rule.startsWith('expertise.'));
      const effects = ((await response.decision?.context.effects()) ?? []).map((effect) => ({
        kind: effect.kind,
        detail: oneLine(maskSecrets(shown(detailOf(effect)))),
      }));
      const verdict = strictest(findings);
      if (flags.json) {
        cli.print(
          JSON.stringify({ verdict, rules: [...new Set(findings.map(({ rule }) => rule))], effects, findings }),
        );
        return;
      }
      cli.print(
        block(
          'Effects',
          effects.map(({ kind, detail }) => [kind, detail]),
        ),
      );
      cli.print(
        block(
          'Rules',
          findings.map((finding) => [paintVerdict(finding.verdict), messageOf(finding)]),
        ),
      );
      cli.print(`Verdict: ${paintVerdict(verdict)}`);
    });
};
