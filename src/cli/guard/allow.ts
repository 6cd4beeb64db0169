// `cuite allow`: adds a host to the allowlist, or marks a package as trusted.

import { hasOneOwner, hostOf } from '../../core/hosts.ts';
import { LOCAL_SETTINGS, SETTINGS } from '../../core/layout.ts';
import { appendLines, withUnixLineEnds } from '../../core/text/lines.ts';
import { quote } from '../../core/text/quote.ts';
import { readJsonObject, withItems } from '../../framework/json-edit.ts';
import { type Cli, CliError, EXIT } from '../../framework/terminal.ts';
import { inProjectStyle } from '../../framework/tools/json-layout.ts';
import { editPolicyFile, type LayerFlags, meansUser, userSettings } from '../../framework/user/files.ts';
import { blockedAddress, type Listable, sameSubject } from '../../policy/block-list.ts';
import { isAbove, layerIn } from '../../policy/layers.ts';
import { parseSettings } from '../../policy/settings.ts';
import { parseTuning } from '../../policy/tuning.ts';
import { openProject } from '../../project/project.ts';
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
  editPolicyFile(project, file, project.paths.isAbsolute(file) ? update : inProjectStyle(project, file, update));
  cli.print(`${quote(host)} is on the allowlist in ${file}.`);
  const blocked = blockedAddress(project.policy.blockList(), host);
  if (blocked) throw new CliError(`The block list still wins. Run: cuite unblock ${blocked.written}`);
  if (!openProject(project.machine, cli.cwd).policy.allows(host))
    throw new CliError('An entry under permissions.deny still wins. Remove it.');
}

function trustPackage(cli: Cli, subject: Extract<Listable, { kind: 'package' }>, isUsers: boolean): void {
  const project = cli.project();
  const entry = `${subject.ecosystem}:${subject.name}`;
  if (/[,#"']/.test(entry)) throw new CliError(`${quote(entry)} is not a package name.`, EXIT.usage);
  const file = isUsers ? layerIn('user', project.clientFolder()).tuningFile : project.policy.tuningFile();
  const key = 'security.trusted-packages';
  const higher = project.policy
    .tuning()
    .lines.find((line) => line.key === key && isAbove(line.layer ?? 'project', isUsers ? 'user' : 'project'));
  if (higher && !project.policy.tuning().trustedPackages.includes(entry)) {
    const way = higher.layer === 'user' ? `Run: cuite allow --user ${entry}` : 'Ask its administrator.';
    throw new CliError(`${higher.file} says which packages are trusted, so ${file} cannot add one. ${way}`);
  }
  editPolicyFile(project, file, (text) =>
    parseTuning(withUnixLineEnds(text), () => {}).trustedPackages.includes(entry)
      ? text
      : appendLines(text, [`${key} = ${entry}`]),
  );
  cli.print(
    `${quote(entry)} is trusted in ${file}.${isUsers ? " While that file has such a list, a project's own cannot add to it." : ''}`,
  );
  if (project.policy.blockList().some((listed) => sameSubject(subject, listed.subject))) {
    throw new CliError(`The block list still wins. Run: cuite unblock ${entry}`);
  }
}

export const allow: Verb = (parent, cli) => {
  parent
    .command('allow')
    .description('Put a host on the allowlist, or stop the questions about a package')
    .argument('<entry>', 'a host, or a package such as npm:name')
    .option('--user', 'for all of your repositories; the default where only your own install guards this one')
    .option('--project', 'for this repository')
    .option('--local', `put the host in ${LOCAL_SETTINGS}, for you alone`)
    .addHelpText(
      'after',
      example('cuite allow docs.example.com', 'cuite allow npm:our-new-tool', 'cuite allow host:nas'),
    )
    .action((entry: string, flags: LayerFlags) => {
      const subject = unmistakableSubject(entry);
      const isUsers = meansUser(cli.project(), flags);
      const file = isUsers ? userSettings(cli.project()) : flags.local ? LOCAL_SETTINGS : SETTINGS;
      if (subject.kind === 'package') trustPackage(cli, subject, isUsers);
      else allowHost(cli, hostOf(subject.name) ?? subject.name, file);
    });
};
