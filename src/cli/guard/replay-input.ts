// Reads the payloads and fixtures that `cuite replay` is given.
import * as z from 'zod/mini';
import { PayloadError, parsePayload } from '../../clients/payload.ts';
import { MAIN_CLIENT, recognise } from '../../clients/table.ts';
import { isRecord } from '../../core/text/data.ts';
import { quote } from '../../core/text/quote.ts';
import { nearest } from '../../core/text/suggest.ts';
import { REPLAY_VERDICTS } from '../../runtime/dry/dry-run.ts';

export interface Input {
  readonly label: string;
  readonly json: string;
}

const fixtureSchema = z.object({
  payload: z.unknown(),
  /** The project that the payload is judged in: text by path. */
  files: z.optional(z.record(z.string(), z.string())),
  expect: z.object({
    verdict: z.enum(REPLAY_VERDICTS),
    rules: z.optional(z.array(z.string())),
    output: z.optional(z.unknown()),
  }),
});

export type Fixture = z.output<typeof fixtureSchema>;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** One JSON value, however it is laid out, or JSON Lines. */
export function splitInputs(label: string, text: string): Input[] {
  const lines = text.split('\n').map((json, index) => ({ label: `${label}:${index + 1}`, json }));
  const filled = lines.filter(({ json }) => json.trim() !== '');
  const isOneValue =
    filled.length <= 1 || (!isJson(filled[0]?.json ?? '') && (filled[0]?.json.trim() === '{' || isJson(text)));
  return isOneValue ? [{ label, json: text }] : filled;
}

/** Real events whose names resemble those that we handle. */
const UNHANDLED = ['PreCompact', 'SubagentStop', 'Setup'];

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

const respelled = (name: unknown, known: readonly string[]): unknown =>
  known.find((one) => typeof name === 'string' && plain(one) === plain(name)) ?? name;

/** In a payload that a person typed, `pretooluse` or `bash` would pass as an event or a tool that nothing guards. */
function withNamesAsMeant(payload: unknown): unknown {
  if (!isRecord(payload) || recognise(payload, {}) !== MAIN_CLIENT) return payload;
  const { groups } = MAIN_CLIENT.setup().own;
  const events = groups.map(([event]) => event);
  const tools = groups.flatMap(([, { matcher }]) => matcher?.match(/[A-Z]\w+/g) ?? []);
  const event = respelled(payload.hook_event_name, events);
  const unknown = typeof event === 'string' && !events.includes(event) && !UNHANDLED.includes(event) ? event : '';
  const meant = unknown && nearest(unknown, events);
  if (meant) throw new PayloadError(`${quote(unknown)} is not an event; did you mean "${meant}"?`);
  return { ...payload, hook_event_name: event, tool_name: respelled(payload.tool_name, tools) };
}

export function parseInput(json: string): Fixture | { readonly payload: unknown; readonly expect?: undefined } {
  const value = parsePayload(json);
  if (typeof value !== 'object' || value === null || !('payload' in value)) return { payload: withNamesAsMeant(value) };
  const { data, error } = fixtureSchema.safeParse(value);
  if (data) return { ...data, payload: withNamesAsMeant(data.payload) };
  throw new PayloadError(`the fixture's "${error.issues[0]?.path.join('.')}" is missing or not valid`);
}
