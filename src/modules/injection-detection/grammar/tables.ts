// The form that word patterns are compiled to. A hook starts cold, so it only parses these and builds nothing.

/** A step is one number: `argument * STEP_KINDS + kind`. */
export const STEP = {
  /** The argument is a choice: a set of words and sequences. */
  choice: 0,
  optional: 1,
  not: 2,
  /** The argument is a mark. */
  mark: 3,
  notMark: 4,
  /** The argument is the most words to skip. */
  skipInSentence: 5,
  skipAnywhere: 6,
} as const;

/** Added to the kind of a step that may start a new sentence. */
export const OPENS = 8;
export const STEP_KINDS = 16;

/** What a word can do. */
export type WordClass = readonly [
  /** The choices that it satisfies alone. */
  completes: readonly number[],
  /** The sequences that it can begin, and the choice that each belongs to. */
  begins: readonly number[],
  owners: readonly number[],
  roots: readonly number[],
];

/** A place before a word. It holds if the gap there matches `gap`, or the word before it is among `after`. */
export interface Mark {
  readonly gap?: string;
  readonly after?: string;
  /** The gaps besides one space that `after` looks across. */
  readonly across?: string;
}

export interface Tables {
  /** An index into `classes`, by word. Class 0 is for every other word. */
  readonly lexicon: Readonly<Record<string, number>>;
  /** Each is a WordClass in JSON, since a page needs few of them. */
  readonly classes: readonly string[];
  /** The steps of each sequence. The roots come first, in the order given. */
  readonly sequences: readonly (readonly number[])[];
  readonly marks: readonly (Mark & { readonly name: string })[];
  /** The choice for each term that is asked for by name. */
  readonly terms: Readonly<Record<string, number>>;
}
