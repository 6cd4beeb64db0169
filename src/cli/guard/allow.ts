// `cuite allow`: adds a host to the allowlist, or marks a package as trusted.

import { hasOneOwner, hostOf } from '../../core/hosts.ts';
import { LOCAL_SETTINGS, SETTINGS } from '../../core/layout.ts';
import { appendLines } from '../../core/text/lines.ts';
import { quote } from '../../core/text/quote.ts';
import { readJsonObject, withItems } from '../../framework/json-edit.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { inProjectStyle } from '../../framework/tools/json-layout.ts';
import { blockedAddress, type Listable, sameSubject } from '../../policy/block-list.ts';
import { parseSettings } from '../../policy/settings.ts';
import { openProject } from '../../project/project.ts';
import { applyChange } from '../../project/state/apply-change.ts';
import { example, type Verb } from '../verb.ts';
import { unmistakableSubject } from './subject.ts';

function allowHost(cli: Cli, host: string, file: string): void {
  if (host.includes('.') && !hasOneOwner(host)) {
    throw new CliError(`${quote(host)} is a suffix that many owners share. Name one host under it.`, EXIT.usage);
  }
  const project = cli.project();
  const update = (text: string): string => {
    readJsonObject(text, file);
    const isListed = parseSettings(text, () => {}).allowedDomains.some((entry) => entry.toLowerCase() === host);
    return isListed ? text : withItems(text, ['permissions', 'allow'], [`WebFetch(domain:${host})`]);
  };
  applyChange(project, { kind: 'update', file, update: inProjectStyle(project, file, update) });
  cli.print(`${quote(host)} is on the allowlist in ${file}.`);
  const blocked = blockedAddress(project.policy.blockList(), host);
  if (blocked) throw new CliError(`The block list still wins. Run: cuite unblock ${blocked.written}`);
  if (!openProject(project.machine, cli.cwd).policy.allows(host))
    throw new CliError('An entry under permissions.deny still wins. Remove it.');
}

function trustPackage(cli: Cli, subject: Extract<Listable, { kind: 'package' }>): void {
  const project = cli.project();
  const entry = `${subject.ecosystem}:${subject.name}`;
  if (/[,#"']/.test(entry)) throw new CliError(`${quote(entry)} is not a package name.`, EXIT.usage);
  const file = project.policy.tuningFile();
  if (!project.policy.tuning().trustedPackages.includes(entry)) {
    applyChange(project, {
      kind: 'update',
      file,
      update: (text) => appendLines(text, [`security.trusted-packages = ${entry}`]),
    });
  }
  cli.print(`${quote(entry)} is trusted in ${file}.`);
  if (project.policy.blockList().some((listed) => sameSubject(subject, listed.subject))) {
    throw new CliError(`The block list still wins. Run: cuite unblock ${entry}`);
  }
}

export const allow: Verb = (parent, cli) => {
  parent
    .command('allow')
    .description('Put a host on the allowlist, or stop the questions about a package')
    .argument('<entry>', 'a host, or a package such as npm:name')
    .option('--local', `put the host in ${LOCAL_SETTINGS}, for you alone`)
    .addHelpText(
      'after',
      example('cuite allow docs.example.com', 'cuite allow npm:our-new-tool', 'cuite allow host:nas'),
    )
    .action((entry: string, { local }: { local?: boolean }) => {
      const subject = unmistakableSubject(entry);
      if (subject.kind === 'package') trustPackage(cli, subject);
      else allowHost(cli, hostOf(subject.name) ?? subject.name, local ? LOCAL_SETTINGS : SETTINGS);
    });
};
