// What a program's code does that cannot be undone: emptying a database, forking without end, running decoded text.

import { UNKNOWN } from '../../core/marks.ts';
import { databaseLoss } from '../irreversible/database.ts';
import { DECODED_RUN, FORK_BOMB, recordLoss } from '../irreversible/record.ts';
import { destructiveSql, isTestName } from '../irreversible/sql.ts';
import { EMPTIES, EMPTYING_CALL } from '../irreversible/statements.ts';
import type { Call } from '../program.ts';
import type { InlineSource } from './source.ts';

const QUERY =
  /(?:[.>$](?:execute\w{0,9}|query\w{0,9}|exec\w{0,11}|run|prepare|raw|unsafe|statement)|\bsql|\btext)\s{0,9}\(?\s{0,40}§(\d+)§(?!\s{0,9}[+%])/g;
const FORKS =
  /\bfork while fork\b|\b(while (True|1):|loop ?\{|while ?\(1\) ?\{)\s{0,20}(os\.)?fork(\(\))?;?\s{0,9}(\}|$)/;
const RUNS_DECODED =
  /(?<![\w.])(exec|eval)\s?\(\s?[\w.(]{0,60}?(b64decode|atob|base64_decode|decode64|decode_base64)\(/;

export function recordCodeLosses(
  call: Call,
  { code, strings }: InlineSource,
  isReached: (at: number) => boolean,
  file = '',
): void {
  const { program, scope } = call;
  if (FORKS.test(code)) recordLoss(scope, FORK_BOMB, program);
  if (RUNS_DECODED.test(code)) recordLoss(scope, DECODED_RUN, program);

  const reached = (pattern: RegExp): RegExpExecArray[] =>
    [...code.matchAll(pattern)].slice(0, 500).filter(({ index }) => isReached(index));
  const mentionsLoss = strings.some((text) =>
    /^\s*(drop|truncate|delete|update|alter)\b|;\s*(drop|truncate|delete)\b/i.test(text),
  );
  const queries = mentionsLoss
    ? reached(QUERY).map(([, index]) => strings[Number(index)]?.replace(/\0[^\0]*\0/g, UNKNOWN))
    : [];
  const statement =
    destructiveSql(queries.join(';\n')) ?? reached(new RegExp(EMPTYING_CALL, 'g'))[0]?.[0].replace(/\($/, '()');
  if (!statement || isTestName(scope.analysis.project.relative(file) ?? '')) return;
  const databases = strings.filter((text) =>
    /^(:memory:|(postgres\w*|mysql|mongodb\S{0,4}|rediss?|sqlite):\/\/\S+|\S+\.(db|sqlite3?))$/.test(text),
  );
  const loss = databaseLoss(
    { ...call, args: databases },
    databases.length > 0 ? 'named' : 'configured',
    [code, ...strings].join('\0'),
  );
  if (loss) recordLoss(scope, EMPTIES, `${program}: ${statement}`, loss.localKey);
}
