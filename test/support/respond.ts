// Takes a payload the way that the hook takes it, in this process.
import { recognise } from '../../src/clients/table.ts';
import { applyChange } from '../../src/project/state/apply-change.ts';
import { inMemory } from '../../src/runtime/dry/dry-run.ts';
import { respond } from '../../src/runtime/respond.ts';

export const respondTo = (payload, responder, cwd = responder.machine.env.CLAUDE_PROJECT_DIR) =>
  respond(payload, recognise(payload, responder.machine.env), cwd, responder);

export const onDisk = (machine) => ({ machine, store: () => ({ apply: applyChange }) });

/** For a made-up machine of these `files`, which get what the payload changes. */
export async function respondInto(files, payload, machine, options = {}) {
  const kept = new Map();
  const response = await respondTo(payload, { ...inMemory(machine, kept), ...options });
  for (const [path, text] of kept) {
    const file = path.slice(response.decision.context.project.root.length + 1);
    if (text === undefined) delete files[file];
    else files[file] = text;
  }
  return response;
}
