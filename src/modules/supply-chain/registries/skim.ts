// Picks a few fields out of a JSON object as it arrives, and holds nothing else. The streaming parsers on npm make a
// token of every value, which is too slow for documents of tens of megabytes.

/** The fields to keep: whole for `true`, and in part for another shape. `*` stands for every key. */
export type WantedFields = { readonly [key: string]: WantedFields | true };

export interface Skimmer {
  /** Throws if what it keeps is not JSON, or is too much. */
  write(chunk: Buffer): void;
  /** `undefined` unless a whole object has come. */
  result(): unknown;
}

interface NestingLevel {
  readonly shape: WantedFields;
  readonly kept: Record<string, unknown>;
}

const MAX_KEPT_BYTES = 24 * 1024 * 1024;
const [COLON, COMMA, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from(':,{}');

/** Where the reading stands between two marks, which may be in different chunks. */
interface Cursor {
  /** How deep it is within a value that the shape does not reach into. */
  depth: number;
  isInString: boolean;
  /** 1 if the last chunk ended in the middle of an escape. */
  overshoot: number;
}

/**
 * The index of the next colon, comma or closing brace that is outside strings and skipped values, or of an opening
 * brace if `enters`; else -1. Every byte passes here, so it keeps to local variables and literals.
 */
function nextMark(chunk: Buffer, start: number, cursor: Cursor, enters: boolean): number {
  const { length } = chunk;
  let { depth, isInString } = cursor;
  let at = start + cursor.overshoot;
  let mark = -1;
  while (at < length && mark === -1) {
    if (isInString) {
      // Up to a quote, and past whatever follows a backslash.
      while (at < length && chunk[at] !== 0x22) at += chunk[at] === 0x5c ? 2 : 1;
      if (at >= length) break;
      isInString = false;
    } else {
      const byte = chunk[at];
      if (byte === 0x22) isInString = true;
      else if (byte === 0x5b || (byte === 0x7b && (depth > 0 || !enters))) depth += 1;
      else if (depth > 0) depth -= byte === 0x5d || byte === 0x7d ? 1 : 0;
      else if (byte === 0x3a || byte === 0x2c || byte === 0x7b || byte === 0x7d) mark = at;
    }
    at += 1;
  }
  cursor.depth = depth;
  cursor.isInString = isInString;
  cursor.overshoot = at > length ? 1 : 0;
  return mark;
}

export function skimmer(shape: WantedFields): Skimmer {
  const document: Record<string, unknown> = {};
  /** The open objects that the shape reaches into. */
  const levels: NestingLevel[] = [{ shape: {}, kept: document }];
  const cursor: Cursor = { depth: 0, isInString: false, overshoot: 0 };
  let key = 'root';
  let wanted: WantedFields | true | undefined = shape;
  /** The pieces of the key or value that is being collected. */
  let pieces: Buffer[] | undefined;
  let from = 0;
  let keptBytes = 0;

  function spend(bytes: number): void {
    keptBytes += bytes;
    if (keptBytes > MAX_KEPT_BYTES) throw new Error('the answer is too large');
  }

  function collected(chunk: Buffer, end: number): unknown {
    const text = pieces?.length ? Buffer.concat([...pieces, chunk.subarray(0, end)]) : undefined;
    try {
      return JSON.parse(text ? text.toString() : chunk.toString('utf8', from, end));
    } catch {
      // The parser's message would quote the answer.
      throw new Error('the answer is not JSON');
    }
  }

  /** Handles a colon, a comma or a brace that belongs to an object of the shape. */
  function step(chunk: Buffer, at: number, level: NestingLevel): void {
    const byte = chunk[at];
    if (byte === COLON) {
      key = String(collected(chunk, at));
      wanted = Object.hasOwn(level.shape, key) ? level.shape[key] : level.shape['*'];
      if (wanted) spend(key.length + 16);
    } else if (byte === OPEN_OBJECT && typeof wanted === 'object') {
      const kept: Record<string, unknown> = {};
      if (key !== '__proto__') level.kept[key] = kept;
      levels.push({ shape: wanted, kept });
      wanted = undefined;
    } else {
      if (wanted === true && key !== '__proto__') {
        spend(at - from);
        level.kept[key] = collected(chunk, at);
      }
      if (byte === CLOSE_OBJECT) levels.pop();
      wanted = undefined;
    }
    pieces = wanted === true || byte === COMMA || byte === OPEN_OBJECT ? [] : undefined;
    from = at + 1;
  }

  function write(chunk: Buffer): void {
    for (let at = -1; ; ) {
      at = nextMark(chunk, at + 1, cursor, typeof wanted === 'object');
      const level = levels.at(-1);
      if (at === -1 || !level) break;
      step(chunk, at, level);
    }
    if (pieces) {
      spend(chunk.length - from);
      pieces.push(Buffer.from(chunk.subarray(from)));
    }
    from = 0;
  }

  return { write, result: () => (levels.length === 1 && cursor.depth === 0 ? document.root : undefined) };
}
