// The order and the groups in which --help lists the verbs.
import type { Command } from 'commander';

const GROUPS = {
  'Every day:': ['explain', 'undo', 'report', 'allow', 'block', 'unblock', 'audit', 'vet'],
  'Setting up:': [
    'init',
    'doctor',
    'status',
    'scan',
    'rules',
    'policy',
    'sandbox',
    'link',
    'settings',
    'envrc',
    'uninstall',
  ],
  'Domains and expertise:': ['domain', 'expertise', 'learn', 'learnings', 'route', 'spec'],
  "A team's fork:": ['pull', 'push', 'log', 'diff'],
};
const REST = 'Other commands:';

/** Called once the verbs are added, so that their own help is left as it is. */
export function groupVerbs(program: Command): void {
  const grouped = (verbs: readonly Command[]): Map<string, Command[]> => {
    const named = (name: string): Command[] => verbs.filter((verb) => verb.name() === name);
    const groups = new Map(Object.entries(GROUPS).map(([heading, names]) => [heading, names.flatMap(named)]));
    const placed = [...groups.values()].flat();
    return groups.set(
      REST,
      verbs.filter((verb) => !placed.includes(verb)),
    );
  };
  program.configureHelp({
    subcommandTerm: (verb) => verb.name(),
    groupItems: <Item>(_: Item[], shown: Item[]) =>
      shown.includes(program.commands[0] as Item)
        ? (grouped(shown as Command[]) as Map<string, Item[]>)
        : new Map([['Options:', shown]]),
  });
}
