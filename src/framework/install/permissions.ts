// The permissions that a new settings file starts with. None is a blanket Bash, Write or Edit.

import { hostOf } from '../../core/hosts.ts';
import { SETTINGS } from '../../core/layout.ts';
import { isRecord } from '../../core/text/data.ts';
import { publicNpmRegistry } from '../../policy/npm-config.ts';
import type { Project } from '../../project/project.ts';
import { readJsonObject, withItems } from '../json-edit.ts';
import { editing, type Step } from './step.ts';

const DEFAULT_HOSTS = [
  'github.com',
  // githubusercontent.com is a public suffix, so one entry would not cover these.
  'raw.githubusercontent.com',
  'gist.githubusercontent.com',
  'objects.githubusercontent.com',
  'patch-diff.githubusercontent.com',
  'release-assets.githubusercontent.com',
  'media.githubusercontent.com',
  'user-images.githubusercontent.com',
  'private-user-images.githubusercontent.com',
  'avatars.githubusercontent.com',
  'code.claude.com',
  'docs.claude.com',
  'platform.claude.com',
  'docs.anthropic.com',
  'stackoverflow.com',
  'developer.mozilla.org',
  'crates.io',
  'pypi.org',
  'pkg.go.dev',
  'hub.docker.com',
  'docs.rs',
  'doc.rust-lang.org',
  'docs.python.org',
  'nodejs.org',
  'kubernetes.io',
];

/** Verbs that only read, or that validate what they write. The workflows run them at every step. */
export const ROUTINE_VERBS = [
  'route',
  'spec save',
  'learn',
  'forget',
  'learnings',
  'expertise list',
  'expertise show',
  'expertise diff',
  'expertise validate',
];

export function withStarterPermissions(text: string, file = SETTINGS): string {
  const { permissions } = readJsonObject(text, file);
  // What the user has put under `deny` or `ask` is a decision too.
  const decided = Object.values(isRecord(permissions) ? permissions : {})
    .flat()
    .map((entry) => String(entry).toLowerCase());
  const starters = [
    ...[...DEFAULT_HOSTS, hostOf(publicNpmRegistry())].map((host) => `WebFetch(domain:${host})`),
    ...ROUTINE_VERBS.map((verb) => `Bash(cuite ${verb}:*)`),
  ];
  const missing = starters.filter((entry) => !decided.includes(entry.toLowerCase()));
  return withItems(text, ['permissions', 'allow'], missing, file);
}

export const planPermissions = (project: Project): Step[] =>
  editing(
    project,
    SETTINGS,
    `allow the default hosts and the routine cuite commands in ${SETTINGS}`,
    withStarterPermissions,
  );
