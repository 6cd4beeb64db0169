// Gives an agent its domain's tips and expertise.
import { findExperts } from '../../expertise/find.ts';
import type { Module } from '../module.ts';

export const expertiseInjection: Module = (event, { project }) => {
  if (event.name !== 'SubagentStart') return {};
  const name = `-${event.agentType?.split(':').at(-1)}-`;
  const [expert] = findExperts(project)
    .filter(({ domain }) => name.includes(`-${domain}-`))
    .sort((a, b) => b.domain.length - a.domain.length);
  if (!expert) return {};
  const reason = expert.files.map((file) => `=== ${file} ===\n${project.readText(file)}`).join('\n');
  return { findings: [{ rule: 'expertise.inject', verdict: 'context', reason }] };
};
