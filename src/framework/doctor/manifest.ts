// Checks a framework folder against the hashes that its build wrote.
import { MANIFEST } from '../../core/layout.ts';
import { hashOfFile, parseChecksums } from '../../machine/checksums.ts';
import type { Project } from '../../project/project.ts';
import { filesIn } from '../install/disk.ts';
import { runtimeVersion } from '../install/framework-copy.ts';
import { ENTRY, QUIET_ENTRY } from '../install/installed-form.ts';
import { listed } from '../install/step.ts';
import { type Check, passed } from './check.ts';

/** What runs, or is on an agent's PATH. */
const isCode = (file: string): boolean => /^(bin|lib|hooks|npm)\//.test(file) || file === 'package.json';

/** `running` is the folder of this program, whose manifest counts where both are one build. */
export function checkManifest(project: Project, folder: string, running: string, id: string, advice: string): Check[] {
  const { paths, root, readText, machine } = project;
  const version = runtimeVersion(readText(`${folder}/package.json`));
  // Earlier releases have no manifest, and no build's name in their version.
  if (!version?.includes('+') && !project.exists(`${folder}/${MANIFEST}`)) return [];
  const hashes = parseChecksums(readText(`${version === CUITE_VERSION ? running : folder}/${MANIFEST}`) ?? '');
  if (hashes.size === 0)
    return [{ id, severity: 'high', message: `${folder}/${MANIFEST} is missing or empty.`, advice }];

  const top = paths.resolve(root, folder);
  const entry = machine.files.exists(`${top}/${ENTRY}`) ? ENTRY : QUIET_ENTRY;
  const expected = new Map([...hashes].map(([file, hash]) => [file === ENTRY ? entry : file, hash]));
  const added = filesIn(top).filter((file) => /^(bin|lib)\/[^.]/.test(file) && !expected.has(file));
  const changed = [...expected].flatMap(([file, hash]) => (hashOfFile(`${top}/${file}`) === hash ? [] : file));
  const differing = [...changed, ...added].sort((a, b) => Number(isCode(b)) - Number(isCode(a)));
  if (differing.length === 0) return [passed(id, `All ${expected.size} files in ${folder} match their hashes.`)];
  const message = `In ${folder}, these differ from what build ${version} shipped: ${listed(differing)}.`;
  return [{ id, severity: differing.some(isCode) ? 'high' : 'medium', message, advice }];
}
