// Lines up rows of text in columns.
import { stripVTControlCharacters } from 'node:util';

const widthOf = (cell = ''): number => stripVTControlCharacters(cell).length;

export function tabulate(rows: readonly (readonly string[])[], indent = ''): string {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0),
  );
  const line = (row: readonly string[]): string =>
    row.map((cell, column) => cell + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(cell)))).join('  ');
  return rows.map((row) => indent + line(row).trimEnd()).join('\n');
}
