// The installation at a glance, a line for each part.

import { DOMAIN_MAP, DOMAINS, FRAMEWORK, LOCAL_SETTINGS, SETTINGS, TUNING } from '../../core/layout.ts';
import type { Project } from '../../project/project.ts';
import { AGENT_REGISTRY } from '../domains/agent-registry.ts';
import { knownDomains } from '../domains/names.ts';
import { latestSquash } from '../fork/subtree.ts';
import { describeUpstream, upstreamOf } from '../fork/upstream.ts';
import { installedVersion } from '../install/framework-copy.ts';
import { hookDifference, ourEntries } from '../install/hook-entries.ts';
import { planLinks } from '../install/links.ts';
import { readSettings } from '../install/settings-files.ts';
import { userVersion } from '../user/files.ts';

function framework(project: Project): string {
  const version = installedVersion(project);
  if (!version && userVersion(project))
    return `none here; your own install, version ${userVersion(project)}, guards it`;
  if (!version) return `${project.exists(FRAMEWORK) ? 'not this runtime' : 'not installed'}; run "cuite init"`;
  const squash = latestSquash(project);
  const changes = project.git(['status', '--porcelain', '--', FRAMEWORK]) ? ', with uncommitted changes' : '';
  return `${version}, ${squash ? `a subtree at ${squash.split.slice(0, 7)}` : 'a copy'}${changes}`;
}

function hooks(project: Project, file: string): string {
  const settings = readSettings(project, file);
  if (ourEntries(settings).length === 0) return 'not registered';
  if (project.policy.settings().disablesHooks) return 'switched off by disableAllHooks';
  const { outdated, missing } = hookDifference(settings);
  return outdated.length + missing.length > 0 ? 'out of date; run "cuite settings"' : 'up to date';
}

function links(project: Project): string {
  if (!installedVersion(project)) return 'none of this runtime';
  const { unlinking, linking } = planLinks(project, `${project.root}/${FRAMEWORK}`);
  return unlinking.length + linking.length > 0 ? 'out of date; run "cuite link"' : 'in place';
}

function files(project: Project): string {
  const missing = [DOMAINS, DOMAIN_MAP, TUNING, AGENT_REGISTRY].filter((file) => !project.exists(file));
  return missing.length > 0 ? `missing ${missing.join(', ')}` : 'all present';
}

export const ROWS: Readonly<Record<string, (project: Project) => string>> = {
  Project: ({ root }) => root,
  Framework: framework,
  Upstream: (project) => (upstreamOf(project).url ? describeUpstream(upstreamOf(project)) : 'none'),
  Hooks: (project) => hooks(project, SETTINGS),
  'Local hooks': (project) => hooks(project, LOCAL_SETTINGS),
  Links: links,
  Files: files,
  Domains: (project) => knownDomains(project).join(', ') || 'none; run "cuite scan"',
};
