// The ways in which people really save a text file.
const utf16 = (text) => Buffer.from(text, 'utf16le');

export const SAVED_AS = {
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a BOM': utf16,
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'no last newline': (text) => Buffer.from(text.trimEnd()),
};
