// Turns any tool call into effects, so that one rule covers the shell and the file tools alike.
import { hostOf } from '../project/hosts.ts';
import type { Project } from '../project/project.ts';
import type { Tool } from '../protocol/event.ts';
import { analyse } from './analysis.ts';
import { connect } from './connect.ts';
import type { Effect, FileEffect } from './effect.ts';
import { withoutMarks } from './marks.ts';
import { newScope } from './scope.ts';
import { walkText } from './walk.ts';
import { followPowerShell } from './windows/powershell.ts';

function fileEffect(project: Project, cwd: string, kind: FileEffect['kind'], written: string): FileEffect {
  const { paths, host } = project;
  const path = withoutMarks(written).replace(/^~(?=$|[/\\])/, () => host.home);
  const target = { kind: 'exact', path: paths.real(cwd, path), named: paths.resolve(cwd, path) } as const;
  return { kind, target, recursive: false };
}

export function effectsOf(project: Project, cwd: string, tool: Tool): Effect[] {
  switch (tool.kind) {
    case 'shell':
      return analyse(project, (analysis) => {
        const scope = newScope(analysis, project.paths.resolve(cwd));
        const command = withoutMarks(tool.command).replaceAll('\0', '');
        if (tool.socketUrl) connect(scope, withoutMarks(tool.socketUrl));
        if (tool.dialect === 'posix') walkText(command, scope);
        else followPowerShell(scope, command);
      });
    case 'write':
      return [{ ...fileEffect(project, cwd, 'write', tool.path), content: tool.content }];
    case 'edit':
      return [{ ...fileEffect(project, cwd, 'write', tool.path), content: tool.newText }];
    case 'notebook':
      return [fileEffect(project, cwd, 'write', tool.path)];
    case 'read':
      return [fileEffect(project, cwd, 'read', tool.path)];
    case 'grep': {
      const effect = fileEffect(project, cwd, 'read', tool.path);
      if (!tool.glob || project.host.files.info(effect.target.path)?.kind === 'file')
        return [{ ...effect, recursive: true }];
      const path = `${effect.target.path}/**/${tool.glob}`;
      return [{ ...effect, target: { kind: 'pattern', path, named: path } }];
    }
    case 'fetch':
      // The client upgrades http to https, so a fetch is never plain text.
      return [
        {
          kind: 'connect',
          address: tool.url,
          host: hostOf(tool.url),
          route: 'web-fetch',
          sendsData: false,
          plaintext: false,
          configured: false,
        },
      ];
    default:
      return [];
  }
}
