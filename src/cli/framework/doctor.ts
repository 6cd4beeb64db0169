// `cuite doctor`: proves that the hooks decide, and checks everything around them.
import { describeProblem } from '../../project/problem.ts';
import { openProject, type Project } from '../../project/project.ts';
import { causeOf, oneLine } from '../../protocol/quote.ts';
import { checkConfiguration } from '../../runtime/catalogue.ts';
import { tabulate } from '../table.ts';
import { type Cli, EXIT, example, paint, type Verb } from '../verb.ts';
import { attempt, type Check, orPassed } from './doctor/check.ts';
import { checkDomains, checkRegistry } from './doctor/domains.ts';
import { checkHooks, checkSettings } from './doctor/hooks.ts';
import { checkFramework, checkLinks, checkNode } from './doctor/installation.ts';
import { checkUpstream } from './doctor/upstream.ts';
import { installedVersion } from './install/framework-copy.ts';

const COLOURS = { ok: paint.green, low: paint.dim, medium: paint.yellow, high: paint.red };

function checkFiles(project: Project): readonly Check[] {
  checkConfiguration(project);
  const faults = [...new Set(project.problems.map((problem) => oneLine(describeProblem(problem), 400)))];
  return orPassed(
    faults.map((message) => ({ id: 'config', severity: 'high', message })),
    'config',
    'The settings, tuning, domain, block-list and pattern files read cleanly.',
  );
}

/** Reads the project afresh. The probes are the slow part, and nothing mends them directly. */
function examine(cli: Cli, withProbes: boolean): Check[] {
  const project = openProject(cli.project().host, cli.project().root);
  const isInstalled = installedVersion(project) !== undefined;
  const checks: Record<string, false | (() => readonly Check[])> = {
    node: () => checkNode(project),
    framework: () => checkFramework(project),
    settings: isInstalled && (() => checkSettings(cli, project)),
    hooks: isInstalled && withProbes && (() => checkHooks(project)),
    links: isInstalled && (() => checkLinks(cli, project)),
    config: () => checkFiles(project),
    domains: () => checkDomains(cli, project),
    registry: isInstalled && (() => checkRegistry(cli, project)),
    upstream: project.repository !== undefined && withProbes && (() => checkUpstream(project)),
  };
  return Object.entries(checks).flatMap(([id, run]) => (run ? attempt(id, run) : []));
}

async function mendAll(cli: Cli): Promise<void> {
  for (const { mend, message } of examine(cli, false)) {
    try {
      await mend?.();
    } catch (error) {
      cli.warn(`Could not mend this: ${message} ${causeOf(error)}`);
    }
  }
}

function report(checks: readonly Check[]): string {
  const rows = checks.map(({ id, severity, message, advice }) => [
    COLOURS[severity](severity),
    id,
    advice ? `${message} ${advice}` : message,
  ]);
  const counts = (['high', 'medium', 'low'] as const).map(
    (level) => `${checks.filter(({ severity }) => severity === level).length} ${level}`,
  );
  const mendable = checks.filter(({ mend }) => mend).length;
  return `${tabulate(rows)}\n\n${counts.join(', ')}.${mendable > 0 ? ` "cuite doctor --fix" mends ${mendable}.` : ''}`;
}

export const doctor: Verb = (parent, cli) => {
  parent
    .command('doctor')
    .description('Prove that the hooks fire and decide, and check the installation and the domains')
    .option('--fix', 'restore links and hook entries, and add what domains lack')
    .option('--json', 'print JSON')
    .addHelpText('after', `${example('cuite doctor --fix')}\n\nExits 1 while a fault of high severity is left.`)
    .action(async ({ fix, json }: { fix?: boolean; json?: boolean }) => {
      if (fix) await mendAll(json ? { ...cli, print: cli.warn } : cli);
      const checks = examine(cli, true);
      const ok = checks.every(({ severity }) => severity !== 'high');
      const entries = checks.map(({ mend, ...check }) => ({ ...check, fixable: mend !== undefined }));
      cli.print(json ? JSON.stringify({ ok, checks: entries }, null, 2) : report(checks));
      cli.exitCode = ok ? EXIT.ok : EXIT.failed;
    });
};
