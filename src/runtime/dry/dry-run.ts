// Responds as the hook would, but with its state in memory and with no network.
import { recognise } from '../../clients/table.ts';
import { type Finding, strictest, VERDICTS } from '../../core/finding.ts';
import type { Files, Machine } from '../../machine/machine.ts';
import { nameOf, parentOf } from '../../machine/paths.ts';
import { MASKED } from '../../modules/secret-keeping/rules.ts';
import type { Store } from '../commit.ts';
import { type Responder, respond } from '../respond.ts';

export const REPLAY_VERDICTS = [...VERDICTS, 'mask'] as const;

export interface DryRun {
  readonly verdict: (typeof REPLAY_VERDICTS)[number];
  readonly rules: readonly string[];
  readonly output: object | null;
}

/** Later events see what earlier ones have changed. `kept` holds it by path; `undefined` is removed. */
export function inMemory(machine: Machine, kept = new Map<string, string | undefined>()): Responder {
  const { files: below } = machine;
  const files: Files = {
    ...below,
    readText: (path) => (kept.has(path) ? kept.get(path) : below.readText(path)),
    exists: (path) => (kept.has(path) ? kept.get(path) !== undefined : below.exists(path)),
    info(path) {
      const text = kept.get(path);
      if (text !== undefined) return { kind: 'file', size: text.length, modifiedAt: machine.now().getTime() };
      return kept.has(path) ? undefined : below.info(path);
    },
    list(folder) {
      const added = /\/\.cache\/|\/patterns$/.test(folder)
        ? [...kept.keys()].filter((path) => parentOf(path) === folder)
        : [];
      return added.length === 0
        ? below.list(folder)
        : [...new Set([...below.list(folder), ...added.map(nameOf)])]
            .filter((name) => files.exists(`${folder}/${name}`))
            .sort();
    },
  };
  const store: Store = {
    isDry: true,
    apply({ paths, root }, change) {
      const path = paths.resolve(root, change.file);
      const text = change.kind === 'append' || change.kind === 'update' ? (files.readText(path) ?? '') : '';
      if (change.kind === 'write') kept.set(path, change.text);
      if (change.kind === 'append') kept.set(path, `${text.slice(-change.maxBytes)}${change.line}\n`);
      if (change.kind === 'update') kept.set(path, change.update(text));
      if (change.kind === 'remove') kept.set(path, undefined);
      return change.kind !== 'update' || kept.get(path) !== text;
    },
  };
  return { machine: { ...machine, files, http: undefined }, store: () => store };
}

/** Scripts take `withhold` to mean that the model saw none of the output. With a mask it sees all but the secrets. */
function verdictOf(findings: readonly Finding[]): DryRun['verdict'] {
  const verdict = strictest(findings);
  const isMask = verdict === 'withhold' && findings.every((one) => one.verdict !== verdict || one.rule === MASKED.id);
  return isMask ? 'mask' : verdict;
}

/** Throws PayloadError for a payload that cannot be read. */
export async function dryRun(payload: unknown, responder: Responder, cwd: string): Promise<DryRun> {
  const { findings, output } = await respond(payload, recognise(payload, responder.machine.env), cwd, responder);
  return { verdict: verdictOf(findings), rules: [...new Set(findings.map(({ rule }) => rule))], output };
}
