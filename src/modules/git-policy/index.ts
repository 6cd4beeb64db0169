// Holds an agent to what the user has set and said about git.
import type { Module } from '../module.ts';

export const gitPolicy: Module = () => ({});
