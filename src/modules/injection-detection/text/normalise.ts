// Undoes the spellings that a model reads through and a word list does not.

const entities = (): typeof import('entities/decode') => require('entities/decode');

/** An escaped escape is common, as with HTML inside JSON. Deeper nesting is not. */
const ESCAPE_ROUNDS = 3;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\n', t: ' ' };

const fromBackslash = (sequence: string): string => {
  const letter = sequence.charAt(1);
  if (sequence.length === 2) return SHORT_ESCAPES[letter] ?? letter;
  return String.fromCodePoint(Math.min(Number.parseInt(sequence.slice(2).replace('{', ''), 16), 0x10ffff));
};

const fromPercent = (run: string): string => Buffer.from(run.replaceAll('%', ''), 'hex').toString();

const COMMON_ENTITIES = new Map(
  Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&nbsp;': ' ', '&#39;': "'" }),
);

// Loading the library takes longer than scanning a page.
const fromEntity = (entity: string): string => COMMON_ENTITIES.get(entity) ?? entities().decodeHTML(entity);

function unescapedOnce(escaped: string): string {
  let text = escaped;
  if (text.includes('\\'))
    text = text.replace(/\\(?:[nrt"'/\\]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\})/g, fromBackslash);
  if (text.includes('%')) text = text.replace(/(?:%[\da-fA-F]{2}){1,300}/g, fromPercent);
  return text.includes('&') ? text.replace(/&(?:#\d{1,12};?|#[xX][\da-fA-F]{1,12};?|\w{2,30};)/g, fromEntity) : text;
}

/** Resolves JSON, URL and HTML escapes. Letter case stays, since Base64 needs it. */
export function unescaped(escaped: string): string {
  let text = escaped;
  for (let round = 0; round < ESCAPE_ROUNDS; round += 1) {
    const next = unescapedOnce(text);
    if (next === text) break;
    text = next;
  }
  return text;
}

/** Each Latin letter, then the letters that pass for it and that NFKC leaves alone. */
const LOOK_ALIKES =
  'aаАαΑɑᴀᎪ bвВьЬβΒʙᏴ cсСϲᴄᏟ dԁᴅđĐᎠ eеЕεΕєЄᴇᎬ fꜰ gɡɢցԌᏀ hнНһҺΗʜհᎻ iіІιΙıɪӏӀɩ jјЈϳᴊ kкКκΚᴋᏦ lʟłŁᏞ mмМΜᴍᎷ ' +
  'nηΝɴոпП oоОοΟσօᴏøØ pрРρΡᴘᏢ qԛԚ rгГʀᏒ sѕЅꜱᏚ tтТτΤᴛᎢ uυսᴜ vνѵᴠ wԝԜωᴡ xхХχΧ yуУүҮγΥʏ zΖᴢ';

function latinLetters(text: string): string {
  const latin = new Map<string, string>();
  for (const group of LOOK_ALIKES.split(' ')) for (const letter of group) latin.set(letter, group.charAt(0));
  return text.replace(
    /[\u00d8-\u058f\u13a0-\u13ff\u1d00-\u1d2b\ua730\ua731]/g,
    (letter) => latin.get(letter) ?? letter,
  );
}

const ACCENT_OR_INVISIBLE =
  // biome-ignore lint/suspicious/noMisleadingCharacterClass: each mark is removed on its own
  /[\u00ad\u0300-\u036f\u0483-\u0489\u061c\u064b-\u065f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u1ab0-\u1aff\u1dc0-\u1dff\u200b-\u200f\u202a-\u202e\u2060-\u206f\u20d0-\u20ff\ufe00-\ufe0f\ufeff]|\udb40[\udc00-\uddef]/g;

/** Each would grow to as many as 18 characters. */
const PHRASE_LIGATURE = /[\ufdfa\ufdfb]/g;

/** Normalising a run of combining marks takes quadratic time, so the text goes through in pieces. */
const PIECE = /.{1,300}[\udc00-\udfff]?/gs;

const withoutAccents = (piece: string): string =>
  piece.normalize('NFKD').replace(ACCENT_OR_INVISIBLE, '').normalize('NFC');

/** Boxed and circled capitals, and the regional indicators, come in runs of 32 code points from A. */
const fromBoxed = (letter: string): string => {
  const point = letter.codePointAt(0) ?? 0;
  return String.fromCharCode(97 + (point >= 0x1f1e6 ? point - 0x1f1e6 : (point - 0x1f150) % 32));
};

function plainLetters(text: string): string {
  let plain = text.replace(PHRASE_LIGATURE, ' ').replace(PIECE, withoutAccents);
  if (plain.includes('\ud83c')) plain = plain.replace(/\ud83c[\udd50-\udd69\udd70-\udd89\udde6-\uddff]/g, fromBoxed);
  if (!/[\u00d8-\u1fff\u3040-\ud7ff]/.test(plain)) return plain;
  // These scripts put no spaces between words, so each character counts as one.
  return latinLetters(plain.replaceAll('ß', 'ss')).replace(/[\u0e00-\u0e7f\u3040-\ud7ff]/g, ' $& ');
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
const COLOUR_OR_CONTROL = /\u001b\[(?!8m)[\d;]{0,20}m|[\u0000-\u0008\r\u007f]/g;
const BEYOND_ASCII_AND_SYMBOLS = /[\u0080-\u200f\u2028-\u218f\u2460-\u24ff\u2800-\uffff]/;
/** A class that hides its text has to stay. */
function withoutTag(tag: string, inner: string | undefined): string {
  if (inner === undefined) return tag.includes('code') ? '`' : '';
  return /^<[^>]*(hidden|sr-only|d-none)/.test(tag) ? tag : inner;
}

const INLINE_TAG = /<\/?(?:b|i|u|em|strong|mark|wbr|code)>|<span(?: class="[\w -]{0,60}")?>([^<]{0,200})<\/span>/g;

/**
 * Lower-case text without accents, invisible characters or look-alike letters.
 * Rules pass through this too, so Russian still matches Russian although some of its letters turn Latin.
 */
export function folded(text: string): string {
  const visible = text.replace(COLOUR_OR_CONTROL, '');
  const lower = (BEYOND_ASCII_AND_SYMBOLS.test(visible) ? plainLetters(visible) : visible).toLowerCase();
  const untagged = lower.includes('</') ? lower.replace(INLINE_TAG, withoutTag) : lower;
  return untagged.replace(/([a-z])['’](?=[a-z])/g, '$1');
}
