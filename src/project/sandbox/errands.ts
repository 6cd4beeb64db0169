// Runs the verbs of cuite that findings ask for. Hooks run outside the client's sandbox.
import type { Finding } from '../../core/finding.ts';
import { cut } from '../../core/text/quote.ts';
import { logMask } from '../known-secrets.ts';
import type { Project } from '../project.ts';

/** For all of them together, well within the shim's own limit. */
const ALLOWED_MS = 10_000;

/** Each finding gains what its verb printed, and goes if that was nothing. */
export function withErrandsRun(findings: readonly Finding[], project: Project): Finding[] {
  const { machine } = project;
  const deadline = machine.now().getTime() + ALLOWED_MS;
  return findings.flatMap((finding): Finding[] => {
    if (!finding.errand) return [finding];
    const result = machine.run(process.execPath, [process.argv[1] ?? '', ...finding.errand.args], {
      cwd: finding.errand.folder,
      env: { SANDBOX_RUNTIME: undefined },
      timeoutMs: Math.max(1, deadline - machine.now().getTime()),
    });
    const said = result
      ? `${result.stdout}${result.stderr}${result.status === 0 ? '' : `It failed, with exit code ${result.status}.`}`
      : `cuite ${finding.errand.args[0]} did not finish in time. The user can run it in a terminal.`;
    return said ? [{ ...finding, reason: finding.reason + cut(logMask(project)(said.trim()), 8000) }] : [];
  });
}
