// Notes what a prompt asks for. Only the user's own words count, and the commands that they start.
import type { EventOf, Origin } from '../../core/event.ts';
import { sessionFile } from '../../core/layout.ts';
import type { Project } from '../project.ts';
import type { Change } from '../state/change.ts';
import { commandStartedBy } from './commands.ts';
import { notePromptStart, noteWishes, noteWorksFor, ownWords, storedWishes, type Wish } from './record.ts';
import { wishesIn, wishesInWords } from './wishes.ts';

/** Reports, summaries and output that a client sends, or records, as if the user had typed them. */
const NOT_TYPED =
  /^\s*(<(task-notification|teammate-message|agent-message|channel|local-command-\w+|bash-(input|stdout|stderr))\b|This session is being continued from|\[Request interrupted|Stop hook feedback)/;
const ATTACHED = /<(system[-_]\w+|ide_\w+|pasted_\w+|command-(?:name|message))\b[^>]*>[\s\S]*?(<\/\1>|$)/g;
const FENCED = /(\b(?:run|execute)\b[^\n.]{0,40}\n\s*)?```[\s\S]*?(```|$)/gi;

const OFFER =
  /(?:\b(?:shall|should|can|may) i|\b(?:want|like) me to|\b(?:ready|ok|okay) (?:for me )?to|(?<=^|[.!] )(?=commit|push|merge)) ?([^?\n]{1,200})\?/gim;
const AGREES =
  /^\W*(y|yes|yeah|yep|yup|sure|ok|okay|please( do)?|do it|go( ahead| for it)?|proceed|sounds good|lgtm|ja|oui|s[ií]m?|да|네|응|はい|好的?)(?=\s*($|[.,!]|please|do\b|go\b|and\b))(?!.{0,12}\b(but|not?|wait|first)\b)/i;

/** Without what is pasted or quoted, which someone else wrote. */
export const ownText = (prompt: string): string =>
  prompt
    .replace(ATTACHED, '\n')
    .replace(/<\/?command-args>|^\s*[/$]\w[\w:.-]*(?=\s|$)/g, '\n')
    .replace(FENCED, (block, isToRun) => (isToRun ? block : '\n'))
    .replace(/^[ \t]*>.*/gm, '')
    .replace(/\b(says?|said|reads?|prints?|wrote|message|error|label(?:led)?|text):? ["“][^"”]{0,500}["”]/gi, '$1');

function wishesOf({ prompt }: EventOf<'UserPromptSubmit'>, project: Project, read: (text: string) => Wish[]): Wish[] {
  const command = commandStartedBy(prompt.replace(/^\s*<(system[-_]\w+)>[\s\S]*?<\/\1>/, ''), project);
  const named = command?.name.replace(/.*:/, '').replace(/[-_.]/g, ', ') ?? '';
  const described = [...read(named), ...read(command?.text ?? '')];
  return [...described.map((wish) => (wish.isLimit ? { ...wish, isBrief: true } : wish)), ...read(ownText(prompt))];
}

export const isTyped = ({ isRelayed, prompt }: EventOf<'UserPromptSubmit'>): boolean =>
  !isRelayed && !NOT_TYPED.test(prompt);

const offerFile = ({ sessionId }: Origin): string => sessionFile(sessionId, 'git-offer');

/** An agent that ends its turn with "Shall I push?" has offered the act. Only the user's yes then asks for it. */
export function noteOffer(event: EventOf<'Stop'>, project: Project): Change[] {
  const questions = (event.lastMessage ?? '')
    .slice(-400)
    .match(OFFER)
    ?.filter((question) => !/\bor\b/i.test(question));
  const asked = questions?.map((question) => question.replace(OFFER, '$1')).join('\n') ?? '';
  const wishes = wishesIn(asked).filter(({ isLimit }) => !isLimit);
  const file = offerFile(event);
  if (wishes.length > 0) return [{ kind: 'write', file, text: JSON.stringify(wishes) }];
  return project.exists(file) ? [{ kind: 'remove', file }] : [];
}

/** `phrases` are the `unless-asked` words of the team's rules. */
export function noteAsked(
  event: EventOf<'UserPromptSubmit'>,
  project: Project,
  phrases: readonly string[] = [],
): Change[] {
  if (event.parentSessionId) return [noteWorksFor(event, project)];
  if (!isTyped(event)) return [noteWishes(event, [])];
  const offer = project.readText(offerFile(event));
  const agreed = AGREES.test(event.prompt) ? storedWishes(offer) : [];
  const said = wishesOf(event, project, (text) => [...wishesIn(text), ...wishesInWords(text, phrases, ownWords)]);
  return [
    noteWishes(event, [...agreed, ...said], true),
    notePromptStart(event, project),
    ...(offer === undefined ? [] : [{ kind: 'remove', file: offerFile(event) } as const]),
  ];
}
