// Notes what a prompt asks for. Only the user's own words count, and the commands that they start.
import type { EventOf } from '../../core/event.ts';
import type { Project } from '../project.ts';
import type { Change } from '../state/change.ts';
import { commandStartedBy } from './commands.ts';
import { notePromptStart, noteWishes, ownWords, type Wish } from './record.ts';
import { wishesIn, wishesInWords } from './wishes.ts';

/** Reports, summaries and output that a client sends, or records, as if the user had typed them. */
const NOT_TYPED =
  /^\s*(<(task-notification|teammate-message|agent-message|channel|local-command-\w+|bash-(input|stdout|stderr))\b|This session is being continued from|\[Request interrupted|Stop hook feedback)/;
const ATTACHED = /<(system[-_]\w+|ide_\w+|pasted_\w+|command-(?:name|message))\b[^>]*>[\s\S]*?(<\/\1>|$)/g;
const FENCED = /(\b(?:run|execute)\b[^\n.]{0,40}\n\s*)?```[\s\S]*?(```|$)/gi;

/** Without what is pasted or quoted, which someone else wrote. */
export const ownText = (prompt: string): string =>
  prompt
    .replace(ATTACHED, '\n')
    .replace(/<\/?command-args>|^\s*[/$]\w[\w:.-]*(?=\s|$)/g, '\n')
    .replace(FENCED, (block, isToRun) => (isToRun ? block : '\n'))
    .replace(/^[ \t]*>.*/gm, '')
    .replace(/\b(says?|said|reads?|prints?|wrote|message|error|label(?:led)?|text):? ["“][^"”]{0,500}["”]/gi, '$1');

function wishesOf({ prompt }: EventOf<'UserPromptSubmit'>, project: Project, read: (text: string) => Wish[]): Wish[] {
  const command = commandStartedBy(prompt, project);
  const named = command?.name.replace(/.*:/, '').replace(/[-_.]/g, ', ') ?? '';
  const described = [...read(named), ...read(command?.text ?? '')];
  return [...described.map((wish) => (wish.isLimit ? { ...wish, isBrief: true } : wish)), ...read(ownText(prompt))];
}

export const isTyped = ({ isRelayed, prompt }: EventOf<'UserPromptSubmit'>): boolean =>
  !isRelayed && !NOT_TYPED.test(prompt);

export const noteAsked = (event: EventOf<'UserPromptSubmit'>, project: Project): Change[] =>
  isTyped(event)
    ? [noteWishes(event, wishesOf(event, project, wishesIn), true), notePromptStart(event, project)]
    : [noteWishes(event, [])];

/** Notes which of a team's `unless-asked` words the prompt asks in. */
export function noteAskedInWords(
  event: EventOf<'UserPromptSubmit'>,
  project: Project,
  phrases: readonly string[],
): Change[] {
  const wishes = isTyped(event) ? wishesOf(event, project, (text) => wishesInWords(text, phrases, ownWords)) : [];
  return wishes.length > 0 ? [noteWishes(event, wishes)] : [];
}
