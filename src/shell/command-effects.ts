// The way into the shell analysis.
import type { Project } from '../project/project.ts';
import type { Tool } from '../protocol/event.ts';
import { analyse } from './analysis.ts';
import { connect } from './connect.ts';
import type { Effect } from './effect.ts';
import { withoutMarks } from './marks.ts';
import { newScope } from './scope.ts';
import { walkText } from './walk.ts';
import { followPowerShell } from './windows/powershell.ts';

export const commandEffects = (project: Project, cwd: string, tool: Extract<Tool, { kind: 'shell' }>): Effect[] =>
  analyse(project, (analysis) => {
    const scope = newScope(analysis, project.paths.resolve(cwd));
    const command = withoutMarks(tool.command).replaceAll('\0', '');
    if (tool.socketUrl) connect(scope, withoutMarks(tool.socketUrl));
    if (tool.dialect === 'posix') walkText(command, scope);
    else followPowerShell(scope, command);
  });
