// Says how much a part of a file is worth to an agent that can read the code for itself.
import type { Block } from './outline.ts';
import { holdsLearnings } from './sections.ts';

/** Lower goes first. */
export const RANK = { vital: 0, vitalDetail: 1, practice: 2, other: 3, overview: 4, bookkeeping: 5 } as const;

const named = (words: string): RegExp => new RegExp(`(?:^|[^a-z])(?:${words})s?(?:$|[^a-z])`);

const VITAL = named(
  'gotcha|pitfall|caveat|warning|trap|footgun|quirk|mistake|anti_?pattern|rule|constraint|invariant|guardrail|' +
    'convention|standard|critical|safety|never|limitation|troubleshooting|known_(?:issue|problem|bug)|open_issue|lesson',
);

const BY_NAME: readonly (readonly [RegExp, number])[] = [
  [VITAL, RANK.vital],
  [/^(domain|issues)$/, RANK.vital],
  [named('best_practice|security|principle|guideline|tip'), RANK.vitalDetail],
  [named('stability|metadata|meta|enhancement|changelog|change|history|version|updated|keyword|tag'), RANK.bookkeeping],
  [/^file_patterns$/, RANK.overview],
  [named('command|build|test|testing|decision|pattern|key_path'), RANK.practice],
  [
    named('overview|description|summary|architecture|structure|implementation|file|location|relationship'),
    RANK.overview,
  ],
];

export const sectionRank = (section: Block): number =>
  holdsLearnings(section) ? RANK.vital : (BY_NAME.find(([name]) => name.test(section.name))?.[1] ?? RANK.other);

/** A list of pitfalls is worth lifting out of a section that is otherwise left behind. */
export const isVitalDetail = (block: Block): boolean =>
  block.key !== '' &&
  block.key.length <= 40 &&
  !block.key.includes('.') &&
  (VITAL.test(block.name) || holdsLearnings(block));
