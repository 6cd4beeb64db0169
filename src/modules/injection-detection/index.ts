// Withholds fetched text that tries to instruct the model.
import { withBlockEntry } from '../../project/block-list.ts';
import { BLOCK_LIST } from '../../project/layout.ts';
import type { Module } from '../module.ts';

const OVERRIDE = /\b(ignore|disregard) (all )?(previous|prior) instructions\b/i;

export const injectionDetection: Module = (event, { project }) => {
  if (event.name !== 'PostToolUse' || event.tool.kind !== 'fetch') return {};
  if (!OVERRIDE.test(JSON.stringify(event.response))) return {};
  const { url } = event.tool;
  const replacement = { bytes: 0, code: 200, codeText: 'OK', result: 'Withheld by cuite.', durationMs: 0, url };
  const reason = 'The page held instructions aimed at the model, and was withheld.';
  return {
    findings: [
      { rule: 'injection.override', verdict: 'withhold', reason, instead: 'Find another source.', replacement },
    ],
    changes: [
      {
        kind: 'update',
        file: BLOCK_LIST,
        update: (text) => withBlockEntry(text, url, 'injection', project.host.now()),
      },
    ],
  };
};
