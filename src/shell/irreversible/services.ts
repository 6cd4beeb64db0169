// Finds a destroying verb in any subcommand of a known service's tool, or in the name of an MCP tool.
import type { Loss } from '../../core/irreversible.ts';
import acts from './act-index.build.ts';
import type { Services } from './act-index.ts';
import { type Command, type CommandMatch, isOneOf, matchCommand, operandsOf } from './pattern.ts';

const services = (): Services => JSON.parse(acts.services);

/** `delete-db-cluster`, `apps:destroy` and `deleteBucket` are each several words. */
export const partsOf = (word: string): string[] =>
  word
    .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
    .toLowerCase()
    .split(/[-_:]/)
    .filter(Boolean);

const singular = (noun: string): string => noun.replace(/ies$/, 'y').replace(/(?<=ss|x|ch|alias)es$|(?<![su])s$/, '');

/** `parts` end with the word that holds the verb. What is deleted is named after the verb, or else just before it. */
export function lossIn(
  parts: readonly string[],
  { destroying, minor, losses }: Services = services(),
): Loss | undefined {
  const verb = parts.findIndex((part) => isOneOf(destroying, part));
  if (verb === -1) return undefined;
  const object = parts.length > verb + 1 ? parts.slice(verb + 1) : parts.slice(0, verb);
  const isAmong = (nouns: string, part: string): boolean => isOneOf(nouns, part) || isOneOf(nouns, singular(part));
  // In `remove-role-from-instance-profile` nothing is destroyed.
  if (object.includes('from') || isAmong(minor, object.at(-1) ?? '')) return undefined;
  return losses.find(({ nouns }) => parts.some((part) => isAmong(nouns, part))) ?? losses.at(-1);
}

/** No tool nests its subcommands deeper. */
const DEEPEST_VERB = 6;

export function serviceLoss(command: Command): { loss: Loss; match: CommandMatch } | undefined {
  const known = services();
  const operands = operandsOf(command.args);
  const words: string[] = [];
  for (const [at, { text, after }] of operands.entries()) {
    const parts = partsOf(text);
    const destroys = parts.some((part) => isOneOf(known.destroying, part));
    // After a flag, only a verb that comes before every other operand is believed: `fly -t main destroy-pipeline`.
    if (after && !(words.length === 0 && isOneOf(known.destroying, text))) continue;
    const looks = [parts[0], text.split(':').at(-1)].some((part) => isOneOf(known.harmless, part ?? ''));
    // `aws deploy delete-application` and `gcloud run services delete` start with a noun that reads like a verb.
    const isGroup = words.every((word) => /^(alpha|beta)$/.test(word)) && /^(aws|gcloud|az)$/.test(command.program);
    // So does `hcloud ssh-key delete`, as the verb that follows shows.
    const next = operands[at + 1];
    const precedesVerb = next !== undefined && !next.after && isOneOf(known.destroying, next.text);
    const isNoun = isGroup || (precedesVerb && text.includes('-') && !isOneOf(known.harmless, text));
    if (words.length === DEEPEST_VERB || !/^[a-z][\w:-]*$/i.test(text)) return undefined;
    if (looks && !isNoun && !isOneOf(known.destroying, parts[0] ?? '')) return undefined;
    words.push(text);
    if (!destroys) continue;
    const rest = operands.slice(at + 1);
    // A tool that puts the verb first names the objects next: `kubectl delete pods,pvc` or `pod/a pvc/b`.
    const typed = rest.filter(({ text, after }, place) => place === 0 || (!after && text.includes('/')));
    const objects =
      words.length === 1 && parts.length === 1
        ? typed.flatMap(({ text }) => text.split(/[/.]/)[0]?.split(',') ?? [])
        : [];
    const loss = (objects.length > 0 ? objects : [''])
      .map((object) => lossIn([...words, object].flatMap(partsOf), known))
      .find(Boolean);
    const isSpared = known.spared.some((pattern) => matchCommand(pattern, command));
    return loss && !isSpared ? { loss, match: { words, rest } } : undefined;
  }
  return undefined;
}
