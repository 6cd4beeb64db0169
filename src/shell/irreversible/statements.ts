// Finds the statement that drops or empties something, in the languages that database clients take.
import type { Loss } from '../../core/irreversible.ts';
import type { QueryLanguage } from './act-index.ts';
import { destructiveSql } from './sql.ts';

export const EMPTIES: Loss = {
  rule: 'data.destroy',
  does: 'drops or overwrites data that only a backup could bring back',
  instead: 'Name the rows with a condition, or take a dump first and let the user confirm.',
};

/** Strings are matched first and whole, so that a call written inside one stays text. Unclosed ones end with their line. */
const outsideStrings =
  (call: RegExp) =>
  (text: string): string | undefined => {
    const tokens = new RegExp(String.raw`(${call.source})|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|//.*`, 'g');
    for (const [, found] of text.matchAll(tokens)) if (found) return found.replace(/\($/, '()');
    return undefined;
  };

const NO_FILTER = String.raw`\(\s{0,9}(?:\{\s{0,9}(?:where:\s?\{\s?\}\s?)?\}\s{0,9}[,)]|\))`;
const NAME = String.raw`(?<![\w.:])\w[\w.]{0,60}`;

/** Calls that empty a table or a store, in Django, SQLAlchemy, Rails, Laravel, Prisma, Drizzle, Sequelize and the drivers. */
export const EMPTYING_CALL = new RegExp(
  [
    String.raw`${NAME}\.objects(?:\.all\(\))\.delete\(`,
    String.raw`${NAME}\.query(?:\(\w+\))?\.delete\(\)`,
    String.raw`\b[A-Z][\w:]{0,60}(?:\.all|\.unscoped)?\.(?:delete_all|destroy_all)\b`,
    String.raw`\b[A-Z]\w{0,60}::(?:truncate|query\(\)->delete|dropAllTables|dropIfExists|drop)\(`,
    String.raw`\b(?:db|tx)\.delete\((?:schema\.\w+|\w+(?:s|Table))\)(?!\s{0,40}\.where)`,
    String.raw`->truncate\(\)`,
    String.raw`\.(?:deleteMany|delete_many)${NO_FILTER}`,
    String.raw`\.(?:drop_all|dropDatabase|drop_database|dropCollection|drop_collection|flush(?:all|All|db|Db))\(`,
    String.raw`\.sync\(\{\s?force:\s?true`,
  ].join('|'),
);

const MONGO = new RegExp(
  String.raw`\.(?:dropDatabase|dropAllUsers|drop)\(|\.(?:deleteMany|remove|updateMany)${NO_FILTER}|\{\s?(?:dropDatabase|drop)\s?:`,
);

const first =
  (pattern: RegExp) =>
  (text: string): string | undefined =>
    pattern.exec(text)?.[0].trim();

const FINDERS: Readonly<Record<QueryLanguage, (text: string) => string | undefined>> = {
  sql: destructiveSql,
  mongo: outsideStrings(MONGO),
  orm: outsideStrings(EMPTYING_CALL),
  redis: first(/^[ \t]*flush(all|db)\b/im),
  cypher: first(
    /(?<=^|;)\s{0,99}(match \(\w+(:\w+)?\)\s+(detach )?delete \w+|(drop|create or replace) database \w+)/im,
  ),
  graphql: (text) =>
    /\bmutation\b/.test(text)
      ? /\b(delete(Project|Volume|App|Database|Ref|PackageVersion)\w*|(project|volume|service|environment|database)Delete)(?=\s*\()/.exec(
          text,
        )?.[0]
      : undefined,
};

/** A few words of the first statement that loses data. */
export const destructiveStatement = (language: QueryLanguage, text: string): string | undefined =>
  FINDERS[language](text);
