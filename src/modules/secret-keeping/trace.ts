// Follows secrets through a command: into pipes, variables, files and arguments, and at last out or onto the screen.
// The command is walked a second time, with a tag in the place of each secret, so that no other rule ever meets a tag.
import { type Connect, type Effect, effectsOfKind, type FileEffect } from '../../core/effect.ts';
import type { Tool } from '../../core/event.ts';
import { isLoopback } from '../../core/hosts.ts';
import { SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import type { Project } from '../../project/project.ts';
import type { Tracer } from '../../shell/command-effects.ts';
import type { Call } from '../../shell/program.ts';
import { consumesSecret, isOwnStore, withoutLogin } from './logins.ts';
import { type Printer, printerOf } from './printers.ts';

export type SecretSource =
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'file' | 'folder'; readonly path: string; readonly what: string }
  | ({ readonly kind: 'printer' } & Printer)
  | { readonly kind: 'environment' };

export interface Sending {
  readonly host: string | undefined;
  /** The arguments, input and files that go out. `sourcesIn` reads their tags. */
  readonly texts: readonly string[];
}

export interface Trace {
  readonly sendings: readonly Sending[];
  /** What the command prints or leaves in files. */
  readonly output: string;
  sourcesIn(text: string): SecretSource[];
}

/** Reserved code points, next to those of the marks. */
const TAGS = /[\ufdd3-\ufdef]/g;
const [FIRST_TAG, TAG_COUNT] = [0xfdd3, 29];
const PRINTS_ARGUMENTS = /^(echo|printf|jq|envsubst)$/;
const PACKS_FOLDERS = /^(tar|bsdtar|zip|7z\w?|cp|scp|rsync|aws|gsutil|gcloud|rclone)$/;

const tagsIn = (...texts: readonly string[]): string => [...new Set(texts.join('').match(TAGS))].join('');

function sourceOf(call: Call): SecretSource | undefined {
  const printer = printerOf(call);
  if (printer) return { kind: 'printer', ...printer };
  const listsAll = /^(env|printenv)$/.test(call.program) && call.args.every((arg) => /^-(0|-null)$/.test(arg));
  return listsAll ? { kind: 'environment' } : undefined;
}

export async function traceSecrets(
  project: Project,
  cwd: string,
  tool: Extract<Tool, { kind: 'shell' }>,
  given: readonly SecretSource[],
): Promise<Trace> {
  const sources: SecretSource[] = [];
  const sendings: Sending[] = [];
  const tagFor = (source: SecretSource): string => {
    if (sources.length < TAG_COUNT) sources.push(source);
    return UNKNOWN + String.fromCharCode(FIRST_TAG + sources.length - 1);
  };
  const folders = new Map<string, string>();
  let calls = 0;
  let output = '';

  function contentOf({ target, recursive }: FileEffect, { program, args, scope }: Call): string {
    const leavesEnvOut = args.some((arg) => /^(--exclude|--filter|-x$|--include)/.test(arg));
    const isPacked = recursive && PACKS_FOLDERS.test(program) && !leavesEnvOut;
    return scope.analysis.written.get(target.path) ?? ((isPacked && folders.get(target.path)) || '');
  }

  function noteSending(call: Call, { host, sendsData, address }: Connect, contents: readonly string[]): void {
    if (isOwnStore(call)) return;
    // An address that is itself the secret is a webhook.
    const args = withoutLogin(call).filter((arg) => arg !== address || !address.startsWith(UNKNOWN));
    sendings.push({ host, texts: sendsData ? [...args, call.stdin, ...contents] : args });
  }

  const tracer: Tracer = {
    start({ variables, analysis }) {
      for (const source of given) {
        if (source.kind === 'variable') variables.set(source.name, [[tagFor(source)]]);
        if (source.kind === 'file') analysis.written.set(source.path, tagFor(source));
        if (source.kind === 'folder') folders.set(source.path, tagFor(source));
      }
    },
    around(call, follow) {
      const { effects, written, apart } = call.scope.analysis;
      const [first, number] = [effects.length, ++calls];
      const printed = follow();
      // A wrapper has handed everything to the command inside it, which was traced by itself.
      const isWrapper = calls > number;
      const own = effects.slice(first);
      const connection = effectsOfKind(isWrapper ? own.slice(0, 1) : own, 'connect').find(
        ({ host }) => !isLoopback(host ?? ''),
      );
      const contents = isWrapper ? [] : effectsOfKind(own, 'read').map((read) => contentOf(read, call));
      if (connection && !apart?.place) noteSending(call, connection, contents);
      if (isWrapper) return printed;

      const source = sourceOf(call);
      if (source) return tagFor(source);
      if (own.some(({ kind }) => kind === 'connect') || printed === SOME_NAME || consumesSecret(call)) return UNKNOWN;
      const tags = tagsIn(call.stdin, ...contents, ...(PRINTS_ARGUMENTS.test(call.program) ? call.args : []));
      if (tags === '') return printed ?? UNKNOWN;
      const writes = effectsOfKind(own, 'write');
      for (const { target } of writes) written.set(target.path, UNKNOWN + tags);
      if (writes.length > 0 && call.program !== 'tee') return UNKNOWN;
      return tagsIn(printed ?? '') === '' ? UNKNOWN + tags : printed;
    },
    end(text) {
      output = text;
    },
  };
  const effects: Effect[] = (await import('../../shell/command-effects.ts')).commandEffects(project, cwd, tool, tracer);
  return {
    sendings,
    output: [output, ...effectsOfKind(effects, 'write').map(({ content }) => content ?? '')].join('\n'),
    sourcesIn: (text) => [...tagsIn(text)].flatMap((tag) => sources[tag.charCodeAt(0) - FIRST_TAG] ?? []),
  };
}
