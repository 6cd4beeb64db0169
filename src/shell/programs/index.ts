// Finds what is known about a program by its name.
import { INSTALLERS } from '../installs/index.ts';
import type { Program } from '../program.ts';
import { WINDOWS_SHELLS } from '../windows/shells.ts';
import { ARCHIVERS } from './archives.ts';
import { COPIERS } from './copy.ts';
import { DISK_TOOLS } from './disks.ts';
import { DOWNLOADERS } from './download.ts';
import { FILE_TOOLS, OTHER_PROGRAM } from './files.ts';
import { FINDERS } from './find.ts';
import { git } from './git.ts';
import { INTERPRETERS } from './interpreters.ts';
import { NETWORK_TOOLS } from './network.ts';
import { PRINTERS } from './printers.ts';
import { SERVICE_CLIENTS } from './services.ts';
import { TEXT_TOOLS } from './text.ts';
import { WRAPPERS } from './wrappers.ts';

/** `python3.12` is `python`, `mkfs.ext4` is `mkfs`, and Homebrew's `gsed` is `sed`. */
const familyOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^(python|pypy|pip|perl|ruby|php|node|lua)[\d.]+$/, '$1')
    .replace(/^(mkfs|newfs)[._].*/, '$1')
    .replace(/^g(sed|rm|cp|mv|find|xargs|tar|timeout|dd|cat|grep|ln|chmod|shred)$/, '$1');

/** A program may be in several tables: `npm` installs, publishes and runs other commands. */
export function programNamed(name: string): Program {
  const family = familyOf(name);
  if (family === 'git') return git;
  const known = [
    WRAPPERS,
    INTERPRETERS,
    WINDOWS_SHELLS,
    PRINTERS,
    FILE_TOOLS,
    TEXT_TOOLS,
    COPIERS,
    ARCHIVERS,
    FINDERS,
    DISK_TOOLS,
    DOWNLOADERS,
    NETWORK_TOOLS,
    SERVICE_CLIENTS,
    INSTALLERS,
  ].flatMap((programs) => programs.get(family) ?? []);
  if (known.length === 0) return OTHER_PROGRAM;
  return (call) =>
    known.map((program) => program({ ...call, program: family }) ?? undefined).find((output) => output !== undefined);
}
