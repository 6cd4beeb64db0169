// Keeps a copy of a project's framework folder, from which hooks/kept.sh answers when the folder is gone.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { digest, FRAMEWORK, MANIFEST } from '../../core/layout.ts';
import { hashOfFile, parseChecksums, sha256 } from '../../machine/checksums.ts';
import { parentOf } from '../../machine/paths.ts';
import { makePrivateFolder } from '../../machine/private-folder.ts';
import type { Project } from '../../project/project.ts';
import { keptFolder } from './places.ts';

const SUMS = 'KEPT.sha256';
/** Another session may be about to name a build that it has just made. */
const GRACE_MS = 3_600_000;

export function writePrivately(path: string, content: string | Buffer, mode = 0o600): void {
  mkdirSync(parentOf(path), { recursive: true, mode: 0o700 });
  const partial = `${parentOf(path)}/.${process.pid}.partial`;
  writeFileSync(partial, content, { mode });
  renameSync(partial, path);
}

const noteOf = ({ machine, repository }: Project): string =>
  `${keptFolder(machine)}/repositories/${digest(repository?.gitFolder ?? '')}`;

function sweep({ machine: { files, now } }: Project, kept: string): void {
  const used = files.list(`${kept}/repositories`).flatMap((name) => {
    const [folder = '', build = ''] = (files.readText(`${kept}/repositories/${name}`) ?? '').split('\n');
    if (name.startsWith('.') || files.exists(folder)) return build;
    rmSync(`${kept}/repositories/${name}`, { force: true });
    return [];
  });
  for (const name of files.list(`${kept}/builds`).filter((build) => !used.includes(build))) {
    const age = now().getTime() - (files.info(`${kept}/builds/${name}`)?.modifiedAt ?? 0);
    if (age > GRACE_MS) rmSync(`${kept}/builds/${name}`, { recursive: true, force: true });
  }
}

/** Unless it is `thorough`, it takes a copy with the same manifest for sound. Throws with the cause. */
export function keepBuild(project: Project, thorough: boolean): void {
  const { machine, repository, root, readText } = project;
  const [kept, source] = [keptFolder(machine), `${root}/${FRAMEWORK}`];
  const manifest = repository && readText(`${source}/${MANIFEST}`);
  if (!manifest) return;
  const last = readText(noteOf(project))?.split('\n')[1];
  if (!thorough && project.exists(`${kept}/kept.sh`) && readText(`${kept}/builds/${last}/${MANIFEST}`) === manifest)
    return;

  makePrivateFolder(kept);
  const contents = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => !/[\r\n]/.test(file) && statSync(`${source}/${file}`, { throwIfNoEntry: false })?.isFile())
    .sort()
    .map((file) => ({ file, content: readFileSync(`${source}/${file}`) }));
  const sums = contents.map(({ file, content }) => `${sha256(content)}  ${file}\n`).join('');
  const [name, hashes] = [sha256(sums).slice(0, 16), parseChecksums(sums)];
  const place = (path: string, file: string, content: Buffer): void => {
    if (hashOfFile(path) !== hashes.get(file)) writePrivately(path, content, file.startsWith('bin/') ? 0o700 : 0o600);
  };
  for (const { file, content } of contents) {
    place(`${kept}/builds/${name}/${file}`, file, content);
    if (file.startsWith('hooks/kept.')) place(`${kept}/${file.slice('hooks/'.length)}`, file, content);
  }
  writePrivately(`${kept}/builds/${name}/${SUMS}`, sums);
  writePrivately(noteOf(project), `${repository.gitFolder}\n${name}\n`);
  if (name !== last) sweep(project, kept);
}

export const forgetBuild = (project: Project): void => rmSync(noteOf(project), { force: true });
