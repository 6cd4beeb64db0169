// Finds the text of the slash command, skill or workflow that a prompt starts.
import { entriesAt, listAt, parsedOrNothing, textAt } from '../../core/text/data.ts';
import type { Project } from '../project.ts';

/** A transcript holds a command in tags, and a hook gets it as typed. */
const TYPED = /^\s*[/$](\w[\w:.-]*)(?=\s|$)/;
const TAGGED = /^\s*(?:<command-message>[^<]*<\/command-message>\s*)?<command-name>\/?(\w[\w:.-]*)</;

function pluginFolders(project: Project, plugin: string): string[] {
  const list = parsedOrNothing(
    JSON.parse,
    project.readText(`${project.clientFolder()}/plugins/installed_plugins.json`) ?? '',
  );
  return entriesAt(list, 'plugins')
    .filter(([name]) => name.split('@')[0] === plugin)
    .flatMap(([, installs]) => listAt({ installs }, 'installs').flatMap((one) => textAt(one, 'installPath') ?? []));
}

function textOf(project: Project, name: string): string | undefined {
  const [first = '', ...rest] = name.split(':');
  const within = (folders: readonly string[], path: string): string[] =>
    folders.flatMap((folder) =>
      [`commands/${path}.md`, `skills/${path}/SKILL.md`, `workflows/${path}.js`].map((file) => `${folder}/${file}`),
    );
  const own = [`${project.start}/.claude`, '.claude', project.clientFolder(), '.agents', `${project.home()}/.agents`];
  const files = [
    ...within(own, name.replaceAll(':', '/')),
    ...(rest.length > 0 ? within(pluginFolders(project, first), rest.join('/')) : []),
  ];
  const file = files.find(project.exists);
  return file && project.readText(file);
}

/** What the command says that it does: its name read as words, then its file. */
export function commandStartedBy(prompt: string, project: Project): { name: string; text?: string } | undefined {
  const name = (TYPED.exec(prompt) ?? TAGGED.exec(prompt))?.[1];
  return name && !name.includes('..') ? { name, text: textOf(project, name) } : undefined;
}
