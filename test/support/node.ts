// A project on a machine whose PATH has the shim's tools but no Node, until a test puts one in ~/first, ~/shims or ~/last.

import { mkdirSync, symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { need } from './programs.ts';
import { residentProject } from './resident.ts';

const TOOLS = ['sh', 'cat', 'sleep', 'env', 'head', 'mkdir', 'rm', 'readlink', 'mkfifo', 'git', 'sed'];

export function withoutNode(files = {}) {
  const project = residentProject(files);
  mkdirSync(`${project.home}/tools`);
  for (const tool of TOOLS.map(need)) symlinkSync(tool, `${project.home}/tools/${basename(tool)}`);
  const PATH = ['first', 'shims', 'tools', 'last'].map((folder) => `${project.home}/${folder}`).join(':');
  return {
    ...project,
    PATH,
    hookWith: (payload, env = {}) =>
      project.fire(payload, { env: { PATH, CUITE_DEBUG: '0', CUITE_RESIDENT: '0', ...env } }),
    verb: (...args) => project.run('.claude/cuite/bin/cuite', args, { env: { PATH } }),
  };
}
