// The doctor's checks of the sandbox: whether it matches the policy, and what a killed client has left.
import { rmSync } from 'node:fs';
import { LOCAL_SETTINGS } from '../../core/layout.ts';
import { recordsOf } from '../../git/reader.ts';
import type { Project } from '../../project/project.ts';
import { sandboxInForce } from '../../project/sandbox/in-force.ts';
import { PLACEHOLDERS } from '../../project/sandbox/placeholders.ts';
import { type Check, passed } from '../doctor/check.ts';
import { entryAt } from '../install/disk.ts';
import { listed, readOrRefuse } from '../install/step.ts';
import { missingForSandbox } from './proof.ts';
import { driftOf, readNote, writeSandbox } from './switch.ts';
import { wantedLists } from './wanted.ts';

/** bubblewrap makes them empty and read-only, as no editor does, nor git with a lock of its own. */
function isPlaceholder(path: string): boolean {
  const entry = entryAt(path);
  return entry?.isFile() === true && entry.size === 0 && (entry.mode & 0o222) === 0;
}

/** Removing one that a running command has mounted would lift its protection. */
function isMounted({ machine: { files } }: Project, paths: readonly string[]): boolean {
  const processes = files.list('/proc').filter((name) => /^\d+$/.test(name));
  const spelled = paths.map((path) => ` ${path.replaceAll(' ', '\\040')} `);
  return processes.some((id) =>
    files.linesWith(`/proc/${id}/mountinfo`, '/.').some((line) => spelled.some((path) => line.includes(path))),
  );
}

function leftovers(project: Project): string[] {
  const { root, repository, git } = project;
  // A client that started in a subfolder leaves them there.
  const starts = recordsOf(git(['ls-files', '-z', '--others', '--directory'])).flatMap((path) => {
    const name = [...PLACEHOLDERS, '.claude/'].find((one) => path.endsWith(`/${one}`));
    return name ? `${root}/${path.slice(0, -name.length - 1)}` : [];
  });
  const named = [...new Set([...project.worktrees(), ...starts])].flatMap((top) =>
    PLACEHOLDERS.map((name) => `${top}/${name}`),
  );
  const isTracked = (path: string): boolean => Boolean(git(['ls-files', '--', `:(literal)${project.relative(path)}`]));
  const lock = repository ? [`${repository.gitFolder}/config.lock`] : [];
  const found = [...lock, ...named].filter((path) => isPlaceholder(path) && !isTracked(path));
  return found.length > 0 && isMounted(project, found) ? [] : found;
}

export function checkLeftovers(project: Project): Check[] {
  const paths = project.machine.platform === 'linux' ? leftovers(project) : [];
  if (paths.length === 0) return [];
  const names = listed(paths.map((path) => project.relative(path) ?? path));
  const mend = async (): Promise<void> => {
    for (const path of leftovers(project)) rmSync(path);
  };
  return [
    {
      id: 'sandbox.leftovers',
      severity: 'medium',
      message: `A killed client's sandbox left empty files: ${names}.`,
      mend,
    },
  ];
}

export function checkSandbox(project: Project): Check[] {
  const [id, note, { isOn }] = ['sandbox', readNote(project), sandboxInForce(project)];
  const advice = 'Run "cuite sandbox on".';
  if (!isOn)
    return note
      ? [{ id, severity: 'medium', message: 'The sandbox was set up, but a setting has switched it off.', advice }]
      : [];
  const lack = project.machine.platform === 'linux' && missingForSandbox(project);
  if (lack) return [{ id, severity: 'high', message: lack }];
  if (!note)
    return [
      {
        id,
        severity: 'low',
        message: "The sandbox is on, but does not follow cuite's policy or protect its files.",
        advice,
      },
    ];
  const { missing, stale } = driftOf(readOrRefuse(project, LOCAL_SETTINGS), note, wantedLists(project, note.tools));
  if (missing.length + stale.length === 0) return [passed(id, 'The sandbox is on, and matches the policy.')];
  const parts = Object.entries({ lacks: missing, 'still has': stale }).flatMap(([verb, items]) =>
    items.length > 0 ? `${verb} ${listed(items.map(({ item }) => item))}` : [],
  );
  const message = `The sandbox has drifted from the policy: it ${parts.join(', and ')}.`;
  return [{ id, severity: 'medium', message, advice, mend: async () => writeSandbox(project) }];
}
