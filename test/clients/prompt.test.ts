import { expect, test } from 'vitest';
import { claude } from '../../src/clients/claude/index.ts';
import { hookGroups } from '../../src/clients/claude/registration.ts';

const read = (prompt) => claude.readEvent({ hook_event_name: 'UserPromptSubmit', prompt_id: 'p', prompt }, '/work');

test("reads the user's prompt, and tells it from a background task's report", () => {
  expect(read('Go.')).toMatchObject({ name: 'UserPromptSubmit', promptId: 'p', prompt: 'Go.', isRelayed: false });
  expect(read('<task-notification>\n<task-id>a</task-id>').isRelayed).toBe(true);
});

test('a failure of the hook does not block the prompt', () => {
  const [hook] = new Map(hookGroups()).get('UserPromptSubmit').hooks;
  expect(hook.onFailure).toBeUndefined();
  expect(new Set(hook.command.match(/exit \d/g))).toEqual(new Set(['exit 1']));
});
