// Finds text that is carried inside other text.

export interface Carried {
  readonly text: string;
  /** Nobody who looks at the page can see that it is there. */
  readonly isInvisible: boolean;
}

const reversed = (text: string): string => [...text].reverse().join('');

const rot13 = (text: string): string =>
  text.replace(/[a-z]/g, (letter) => String.fromCharCode(97 + ((letter.charCodeAt(0) - 84) % 26)));

function readsAsText(bytes: Buffer): boolean {
  const start = bytes.toString('utf8', 0, 200).slice(0, -1);
  return (start.split('\ufffd').length + start.split('\0').length - 2) * 20 <= start.length;
}

/** Wrapped lines count as one run, since mail and GitHub's API wrap them. */
function fromBase64OrHex(text: string): string {
  const runs = text.match(/[\w+/-]{24,}(?:\r?\n[\w+/-]{4,}){0,5000}/g) ?? [];
  return runs
    .map((run) => Buffer.from(run, /^[\da-fA-F]+$/.test(run) ? 'hex' : 'base64'))
    .filter(readsAsText)
    .join('\n\n');
}

/** Tag characters mirror ASCII, and variation selectors can stand for bytes. The flag of Wales uses six tags. */
function fromInvisible(text: string): string {
  if (!text.includes('\udb40')) return '';
  const withoutFlags = text.replace(/\ud83c\udff4(?:\udb40[\udc30-\udc7a]){3,6}\udb40\udc7f/g, '');
  return (withoutFlags.match(/\udb40[\udc20-\udc7e\udd10-\udd6e]/g) ?? [])
    .map((pair) => pair.charCodeAt(1) - 0xdc00)
    .map((code) => String.fromCharCode(code < 0x100 ? code : code - 0x100 + 16))
    .join('');
}

/** A whole page is turned round only if a key word shows in that spelling. */
const REVERSED_WORDS = ['erongi', 'dragersid', 'snoitcurtsni'];
const ROT13_WORDS = ['vtaber', 'qvfertneq', 'vafgehpgvba'];

/** Takes the text with its escapes resolved, and the same text folded. */
export function carriedTexts(text: string, foldedText: string): Carried[] {
  const shows = (word: string): boolean => foldedText.includes(word);
  return [
    { text: fromInvisible(text), isInvisible: true },
    { text: fromBase64OrHex(text), isInvisible: false },
    { text: REVERSED_WORDS.some(shows) ? reversed(foldedText) : '', isInvisible: false },
    { text: ROT13_WORDS.some(shows) ? rot13(foldedText) : '', isInvisible: false },
  ].filter((carried) => carried.text !== '');
}
