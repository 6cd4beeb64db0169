// Compiles the notation that patterns/injection.yaml describes. No hook runs this.
import { folded } from '../text/normalise.ts';
import { wordsIn } from '../text/words.ts';
import { type Mark, OPENS, STEP, STEP_KINDS, type Tables, type WordClass } from './tables.ts';

export interface Vocabulary {
  /** Patterns separated by commas, by name. */
  readonly terms: Readonly<Record<string, string>>;
  readonly marks: Readonly<Record<string, Mark>>;
}

interface WordChoice {
  readonly words: Set<string>;
  readonly sequences: number[];
}

function fail(fault: string): never {
  throw new Error(`injection patterns: ${fault}`);
}

/** `rule(s)` is rule or rules, and `polic(y/ies)` is policy or policies. */
function spellings(written: string): string[] {
  const [, stem, endings] = /^([^()<>~?!@]+)(?:\(([^()]+)\))?$/.exec(written) ?? fail(`"${written}" is not a word`);
  const all = endings === undefined ? [''] : endings.includes('/') ? endings.split('/') : ['', endings];
  return all.map((ending) => stem + ending);
}

/** Only "..." or a mark lets a pattern run on into the next sentence. */
function opensSentence(before: readonly string[]): boolean {
  const last = before.findLast((part) => !/^[!~]|\?$/.test(part));
  return last === undefined || /^[<.]/.test(last);
}

export function compile(roots: readonly string[], named: readonly string[], { terms, marks }: Vocabulary): Tables {
  const markNames = Object.keys(marks);
  const choices: WordChoice[] = [];
  const choiceIds = new Map<string, number>();
  const sequences: number[][] = roots.map(() => []);
  const owners: number[] = [];

  function addAlternative(id: number, choice: WordChoice, written: string): void {
    const addSequence = (source: string): void => {
      const sequence = sequences.push(stepsOf(source)) - 1;
      choice.sequences.push(sequence);
      owners[sequence] = id;
    };
    if (/[ |]/.test(written)) addSequence(written);
    else if (written.includes('_')) addSequence(written.replaceAll('_', ' '));
    else if (written.startsWith('@')) {
      const term = terms[written.slice(1)] ?? fail(`${written} is not a term`);
      for (const alternative of term.trim().split(', ')) addAlternative(id, choice, alternative);
    } else {
      for (const pieces of spellings(written).map((word) => wordsIn(folded(word)))) {
        if (pieces.length === 1) choice.words.add(pieces.join(''));
        else addSequence(pieces.join(' '));
      }
    }
  }

  function choiceOf(written: string): number {
    const known = choiceIds.get(written);
    if (known !== undefined) return known;
    const choice: WordChoice = { words: new Set(), sequences: [] };
    const id = choices.push(choice) - 1;
    choiceIds.set(written, id);
    for (const alternative of written.split('|')) addAlternative(id, choice, alternative);
    return id;
  }

  function stepOf(written: string): [kind: number, argument: number] {
    const [, not, mark] = /^(!?)<(.+)>$/.exec(written) ?? [];
    if (mark && !markNames.includes(mark)) fail(`<${mark}> is not a mark`);
    if (mark) return [not ? STEP.notMark : STEP.mark, markNames.indexOf(mark)];
    const [, skip, most] = /^(~|\.\.\.)(\d+)$/.exec(written) ?? [];
    if (skip) return [skip === '~' ? STEP.skipInSentence : STEP.skipAnywhere, Number(most)];
    if (written.startsWith('!')) return [STEP.not, choiceOf(written.slice(1))];
    return written.endsWith('?') ? [STEP.optional, choiceOf(written.slice(0, -1))] : [STEP.choice, choiceOf(written)];
  }

  function stepsOf(source: string): number[] {
    return source.split(' ').map((written, index, all) => {
      const [kind, argument] = stepOf(written);
      return argument * STEP_KINDS + kind + (opensSentence(all.slice(0, index)) ? OPENS : 0);
    });
  }

  function firstWords(steps: readonly number[]): string[] {
    const words: string[] = [];
    for (const step of steps) {
      const kind = step % OPENS;
      if (kind >= STEP.skipInSentence) break;
      const choice = kind <= STEP.optional ? choices[Math.floor(step / STEP_KINDS)] : undefined;
      if (choice) words.push(...choice.words, ...choice.sequences.flatMap((id) => firstWords(sequences[id] ?? [])));
      if (kind === STEP.choice) return words;
    }
    return fail('a pattern must begin with a word');
  }

  for (const [index, source] of roots.entries()) sequences[index] = stepsOf(source);
  const termIds = Object.fromEntries(named.map((name) => [name, choiceOf(`@${name}`)]));

  const unused = (): [number[], number[], number[], number[]] => [[], [], [], []];
  const uses = new Map<string, ReturnType<typeof unused>>();
  const note = (word: string, list: 0 | 1 | 2 | 3, id: number): void => {
    const lists = uses.get(word) ?? unused();
    lists[list].push(id);
    uses.set(word, lists);
  };
  for (const [id, { words }] of choices.entries()) for (const word of words) note(word, 0, id);
  for (const [id, sequence] of sequences.entries()) {
    const owner = owners[id];
    for (const word of new Set(firstWords(sequence))) {
      note(word, owner === undefined ? 3 : 1, id);
      if (owner !== undefined) note(word, 2, owner);
    }
  }
  // Most words of a list are used alike, and share a class.
  const classes = [...new Set([unused(), ...uses.values()].map((lists: WordClass) => JSON.stringify(lists)))];
  return {
    lexicon: Object.fromEntries([...uses].map(([word, lists]) => [word, classes.indexOf(JSON.stringify(lists))])),
    classes,
    sequences,
    marks: Object.entries(marks).map(([name, mark]) => ({ name, ...mark, after: mark.after && ` ${mark.after} ` })),
    terms: termIds,
  };
}
