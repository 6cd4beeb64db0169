// Looks a path up among the places of all the clients.
import type { Project } from './project.ts';

export const isClientPlace = ({ clients, paths, user }: Project, kind: 'settings' | 'notes', path: string): boolean =>
  clients
    .flatMap((client) => client[kind]?.(user()) ?? [])
    .some(({ path: top, names }) => {
      const rest = paths.relative(paths.resolve(top), path) ?? paths.relative(paths.real(top), path);
      return rest !== undefined && (names?.test(rest) ?? true);
    });

export const clientFiles = ({ clients }: Project, kind: 'hookFiles' | 'mixedFiles'): string[] =>
  clients.flatMap((client) => client[kind] ?? []);

/** The folder of saved outputs that the path is or lies in. */
export function savedOutputsAt({ clients }: Project, path: string): string | undefined {
  const name = clients.find(({ savedOutputs }) => savedOutputs && path.includes(savedOutputs))?.savedOutputs;
  return name && path.slice(0, path.lastIndexOf(name) + name.length);
}
