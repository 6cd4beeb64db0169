// `cuite init`: sets up the repository of the current folder, upgrades it, or moves it from CUITE.

import { otherClients } from '../../clients/table.ts';
import { FRAMEWORK } from '../../core/layout.ts';
import { namedClients } from '../../framework/clients/choose.ts';
import { installFromFork } from '../../framework/fork/adopt.ts';
import { runBuild } from '../../framework/fork/other-build.ts';
import { repositoryOf } from '../../framework/git.ts';
import { type InstallFlags, install, worthKeeping } from '../../framework/install/install.ts';
import { installForUser } from '../../framework/user/install.ts';
import { example, type Verb } from '../verb.ts';

export const init: Verb = (parent, cli) => {
  parent
    .command('init')
    .description('Set up this repository or all of yours, upgrade, or move from CUITE')
    .option('-y, --yes', 'ask nothing')
    .option('--user', 'guard all of your repositories, and change none')
    .option('--local', 'also guard your sessions that start in a subfolder')
    .option('--permissions', 'add the default hosts and the routine cuite commands to existing settings')
    .option('--mcp', 'also register the expertise server in .mcp.json')
    .option(
      '--client <names>',
      `also guard ${otherClients()
        .map(({ name }) => name)
        .join(', ')}; takes commas`,
    )
    .option('--from [git-url]', "install a team's fork as a git subtree (default: CUITE_REPO)")
    .option('--force', "replace a team's fork or a newer version too")
    .addHelpText(
      'after',
      example('cuite init --user', 'cuite init --yes', 'cuite init --from git@git.example.com:team/cuite.git'),
    )
    .action(async (flags: InstallFlags) => {
      if (flags.user) return installForUser(cli, flags);
      const passedOn = (['yes', 'local', 'permissions', 'mcp'] as const).flatMap((name) =>
        flags[name] ? `--${name}` : [],
      );
      if (namedClients(flags.client).length > 0) passedOn.push(`--client=${flags.client}`);
      if (flags.from !== undefined) return installFromFork(cli, flags.from === true ? undefined : flags.from, passedOn);
      const project = repositoryOf(cli);
      const kept = flags.force ? undefined : await worthKeeping(project, cli.framework);
      if (!kept) return install(cli, flags);
      cli.print(`${FRAMEWORK} holds ${kept}, which stays. Add --force to replace it with version ${CUITE_VERSION}.`);
      cli.exitCode = runBuild(project, `${project.root}/${FRAMEWORK}`, ['init', ...passedOn]);
    });
};
