// What files hold after a command has written or appended to them.
import type { Project } from '../../project/project.ts';
import { analyse } from '../../shell/analysis.ts';
import { isKnown, withoutMarks } from '../../shell/marks.ts';
import { newScope } from '../../shell/scope.ts';
import { walkText } from '../../shell/walk.ts';

/** An effect does not tell an append from a rewrite, so the command is followed again, starting from `before`. */
export function textsAfter(
  project: Project,
  cwd: string,
  command: string,
  before: ReadonlyMap<string, string>,
): Map<string, string> {
  const after = new Map<string, string>();
  analyse(project, (analysis) => {
    for (const [path, text] of before) analysis.written.set(path, text);
    walkText(withoutMarks(command), newScope(analysis, project.paths.resolve(cwd)));
    for (const path of before.keys()) {
      const lines = (analysis.written.get(path) ?? '').split('\n').filter(isKnown);
      if (lines.some(Boolean)) after.set(path, lines.join('\n'));
    }
  });
  return after;
}
