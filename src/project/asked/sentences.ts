// Cuts a text into sentences, and puts roundabout ways of asking and forbidding into the plain one.

/** A request stands at the start or the end of a long text. */
const MOST_READ = 20_000;

const DONE = '(commit|push|merg)t?ed(?: (?:and|or) (push|merg)ed)?';
const DOING = '(commit|push|merg)t?(?:ing|e?s)?(?: (?:and|or) (push|merg)(?:ing|es))?';

/** The first that fits counts. The verbs that it finds follow its lead. */
const PHRASINGS: readonly (readonly [phrasing: RegExp, lead: string])[] = (
  [
    [
      `(?:nothing (?:should be|must be|gets|is to be)|(?:must|should)(?: not|n'?t) be|(?:don'?t|do not) want(?: \\w+){1,3}) ${DONE}`,
      'do not',
    ],
    [`${DOING} (?:is|are) (?:not (?:allowed|ok|okay|permitted)|forbidden|off.limits|my job)`, 'do not'],
    [`leave (?:the )?${DOING} to me`, 'do not'],
    [`(?:review|see|check|approve|look)[\\w ]{0,20} before \\w+(?: is| gets|'s) ${DONE}`, 'do not'],
    [`(?:hold|skip|postpone|wait with|hold off on) the ${DOING}\\b`, 'do not'],
    [`rather you (?:didn'?t|did not|not) (commit|push|merg)e?()`, 'do not'],
    [
      `(?:(?:make sure|ensure|get|stop until|i(?:'d)? (?:want|need|like)) (?:(?!not|nothing)[\\w']+ ){1,5}?|(?:should|must|needs? to) be )${DONE}`,
      'please',
    ],
    [`${DOING} (?:is|are) (?:fine|ok|okay|allowed)`, 'please'],
    [
      `(?<!(?:n'?t|not|never|i'll|will) )(?:try|keep|(?:start|finish) by|mind|how about) (commit|push|merg)t?ing(?: and (push|merg)ing)?`,
      'please',
    ],
    [`(?<!(?:n'?t|not|never|i'll|will) )(?:do|retry|approve) the (commit|push|merg)e?()(?=$|,| now| again)`, 'please'],
  ] as const
).map(([phrasing, lead]) => [new RegExp(`\\b${phrasing}`), lead]);

function plain(sentence: string): string {
  const [phrasing, lead] = PHRASINGS.find(([one]) => one.test(sentence)) ?? [];
  const verbs = (...stems: (string | undefined)[]): string =>
    stems.flatMap((stem) => stem?.replace('merg', 'merge') || []).join(' and ');
  return (phrasing ? sentence.replace(phrasing, (_, first, second) => `, ${lead} ${verbs(first, second)}`) : sentence)
    .replace(/\b(force|auto)-(?=push|commit)/g, '$1 ')
    .replace(
      /\b(?:can i (?:get|have)|i(?:'d)? (?:want|need|like)|(?:finish|end) with|turn \w+ into) (?=an? (?:pr|pull request)\b)/,
      ', open ',
    );
}

export function sentencesOf(text: string): string[] {
  const read = text.length > 2 * MOST_READ ? `${text.slice(0, MOST_READ)}\n${text.slice(-MOST_READ)}` : text;
  return read
    .toLowerCase()
    .replace(/[‘’]/g, "'")
    .replace(/[`"“”]|\*\*/g, '')
    .split(/[.!?;]{1,9}(?=\s|$)|[\n。！？]/)
    .map((sentence) => plain(sentence.replace(/\s+/g, ' ').replace(/^ ?([-*#•$]+|\d+\))? ?(\[.\] )?| $/g, '')));
}
