// Reads what a text asks for and what it forbids.

import { type AskedAct, NEEDS, NO_OBJECT, RULES_OUT, WORDINGS, type Wording } from './acts.ts';
import type { Wish } from './record.ts';
import { sentencesOf } from './sentences.ts';
import { type Stance, stanceOf } from './stance.ts';

const REACH = 200;
/** Within one text a limit beats a request, and both beat what is only implied. */
const WEAKEST_FIRST: readonly (Stance | 'implies')[] = ['presumes', 'implies', 'recalls', 'asks', 'forbids'];

const WHOLE = new RegExp(
  `^( (it|this|that|these|them|anything|anywhere|everything|nothing|up|upstream|any of|(the |any |your |my |these |this )?(changes?|(hot)?fix|patch|work|code|commits?|branch|pr|pull request)))*(${NO_OBJECT}| (to|on) | right now| #?\\d)`,
);
const TO_BRANCH =
  /^(?: [\w-]+){0,3}? (?:to|on|into|onto) (?:(?:the|an?|my|your) )?(?:branch )?(?:origin[ /])?([\w./-]*\w)( branch)?(?: n?or (?:to )?([\w./-]*\w))?/;
const NO_BRANCH = /^(remote|origin|upstream|git|github|gitlab|repo|repository|server|it|this|that|any|own|current)$/;
const PATH = /^ (?:the |my |any )?([\w*.-]*[./*][\w*./-]*)/;

type Found = Wish & { readonly stance: (typeof WEAKEST_FIRST)[number] };

/** Gives the sentence on both sides of each use of the words. Part of a name, as in `list.push(x)`, is no use. */
function* usesOf(says: string, sentences: readonly string[]): Generator<[before: string, after: string, verb: string]> {
  const pattern = new RegExp(`(?<![\\w.-])(?:${says})(?![\\w(=]|[.-]\\w)`, 'g');
  for (const sentence of sentences) {
    for (const { index, 0: verb } of sentence.matchAll(pattern)) {
      const end = index + verb.length;
      yield [sentence.slice(Math.max(0, index - REACH), index), sentence.slice(end, end + REACH), verb];
    }
  }
}

function gitWishes(act: AskedAct, stance: Stance, after: string): Found[] {
  const isLimit = stance === 'forbids' || stance === 'recalls';
  const path = act === 'commit' ? PATH.exec(after)?.[1] : undefined;
  const [, name, saysBranch, other] = TO_BRANCH.exec(after) ?? [];
  const isBranch = name && !NO_BRANCH.test(name) && !/^ on your\b/.test(after);
  const base = { act, stance, isLimit };
  if (!isLimit) {
    const isOnlyThere = Boolean(isBranch && (saysBranch || name.includes('/')));
    // "Push it, but not to main".
    const spared = /\b(?:not|never) (?:directly )?(?:(?:to|on) )?(main|master|develop)\b/.exec(after)?.[1];
    const limit: Found[] = spared ? [{ act, stance: 'forbids', isLimit: true, branch: spared }] : [];
    return [{ ...base, path, branch: isBranch ? name : undefined, isOnlyThere }, ...limit];
  }
  if (path) return [{ ...base, path }];
  // "Don't commit secrets" forbids no commit.
  if (!WHOLE.test(after)) return [];
  return isBranch ? [name, other ?? []].flat().map((branch) => ({ ...base, branch })) : [base];
}

function wishesFor(act: AskedAct, { says, object, forbids }: Wording, sentences: readonly string[]): Found[] {
  const found: Found[] = sentences.some((one) => forbids?.test(one)) ? [{ act, stance: 'forbids', isLimit: true }] : [];
  for (const [before, after, verb] of usesOf(says.source, sentences)) {
    const stance = stanceOf(before, after);
    const isLimit = stance === 'forbids' || stance === 'recalls';
    if (!stance || !(object?.test(after) !== false || /^ nothing\b/.test(after))) continue;
    // "Pushing fails" and "commits are slow" ask for nothing.
    if (
      stance === 'asks' &&
      /^(\w+ing|commits|pushes)\b/.test(verb) &&
      !/\b(make|create|small|atomic|separate) $/.test(before)
    )
      continue;
    found.push(...(/^(commit|push|merge)$/.test(act) ? gitWishes(act, stance, after) : [{ act, stance, isLimit }]));
  }
  return found;
}

function implied({ act, stance, isLimit, branch, path, isOnlyThere }: Found): Found[] {
  if (isLimit && (branch || path)) return [];
  const others = (isLimit ? RULES_OUT : NEEDS)[act as AskedAct] ?? [];
  const scope = isOnlyThere ? { branch, isOnlyThere } : {};
  return others.map((other) => ({ act: other, isLimit, ...scope, stance: stance === 'presumes' ? stance : 'implies' }));
}

const inOrder = (found: readonly Found[]): Wish[] =>
  found
    .toSorted((a, b) => WEAKEST_FIRST.indexOf(a.stance) - WEAKEST_FIRST.indexOf(b.stance))
    .map(({ stance, ...wish }) => (stance === 'presumes' ? { ...wish, isWeak: true } : wish));

/** The later of two that disagree counts. */
export function wishesIn(text: string): Wish[] {
  const sentences = sentencesOf(text);
  const found = (Object.keys(WORDINGS) as AskedAct[]).flatMap((act) => wishesFor(act, WORDINGS[act], sentences));
  return inOrder([...found, ...found.flatMap(implied)]);
}

/** For the words of a team's own: any use of them counts, but for a limit, a question or a report. */
export function wishesInWords(text: string, phrases: readonly string[], actOf: (phrase: string) => string): Wish[] {
  const sentences = sentencesOf(text);
  return inOrder(
    phrases.flatMap((phrase) => {
      const stem = phrase
        .toLowerCase()
        .trim()
        .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
      return [...usesOf(`${stem.replace(/\s+/g, ' ')}(?:s|ing)?`, sentences)].flatMap(([before, after]): Found[] => {
        if (before === '' && /^ (is|was|has|fail\w*|breaks|broke|does\w*)\b/.test(after)) return [];
        // The words may be the object of the request, as in "run the seed script".
        const verbAt =
          /\b(?:re-?)?(?:run|do(?! not)|use|start|make|apply|update|change|edit|add|write|touch|fix)\b(?!.*[,:])/.exec(
            before,
          )?.index;
        const stance =
          stanceOf(before, after) ?? (verbAt === undefined ? undefined : stanceOf(before.slice(0, verbAt), after));
        const isLimit = stance === 'forbids' || stance === 'recalls';
        return stance ? [{ act: actOf(phrase), stance, isLimit }] : [];
      });
    }),
  );
}
