// Notes what the user's own rules will need to know: what was asked for, and which checks have passed.
import type { Module } from '../module.ts';

export const ruleTracking: Module = async (event, { project }) =>
  event.name === 'UserPromptSubmit'
    ? { changes: (await import('../../project/asked/prompt.ts')).noteAsked(event, project) }
    : {};
