// Reads a hook's input as JSON, and tells what can be told of one that is broken.
import { precedesTool } from '../core/event.ts';
import { causeOf } from '../core/text/quote.ts';

export class PayloadError extends Error {}

export function parsePayload(json: string): unknown {
  if (json.trim() === '') throw new PayloadError('it is empty; pipe in one hook payload as JSON');
  try {
    return JSON.parse(json);
  } catch (error) {
    // V8 quotes the text around the fault, which may be suspect.
    throw new PayloadError(`it is not valid JSON (${causeOf(error).replace(/, .*is not valid JSON$/, '')})`);
  }
}

/** Whether text that could not be read still shows that no tool is waiting on the answer. */
export function plainlyHarmless(json: string): boolean {
  const names = [...json.matchAll(/"hook_event_name"\s{0,9}:\s{0,9}"(\w{1,40})"/g)].map((match) => match[1] ?? '');
  return names.length > 0 && !names.some((name) => precedesTool(name) || /^(Pre|Before)Tool/.test(name));
}
