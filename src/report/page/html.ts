// Puts a report, its diffs and the page's program into one file.
import { createHash } from 'node:crypto';
import { maskSecrets } from '../../core/text/secrets.ts';
import { settingsInForce } from '../../policy/in-force.ts';
import type { Project } from '../../project/project.ts';
import type { PageData, RepositoryReport } from '../model.ts';
import assets from './assets.build.ts';
import { diffsOf } from './diffs.ts';

/** Tells a page that may be written again from a file of the user's. */
export const MAKER = '<meta name="generator" content="cuite report">';

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Without a `<`, no text can end the element. */
const asData = (value: unknown): string =>
  `<script type="application/json">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>\n`;

function policyOf({ policy }: Project): PageData['policy'] {
  const settings = settingsInForce(policy.tuning()).map(({ key, value, layer, file, line }) => ({
    key,
    value: value || 'none',
    source: layer === 'project' ? `${file}:${line}` : layer,
  }));
  return [
    ...settings,
    {
      key: 'allowed hosts',
      value: policy.settings().allowedDomains.join(', ') || 'none',
      source: "the client's settings",
    },
    ...policy
      .blockList()
      .slice(0, 200)
      .map(({ written, layer }) => ({ key: 'blocked', value: written, source: layer })),
    ...policy
      .teamRuleFiles()
      .map(({ file, layer }) => ({ key: 'team rules', value: file.replace(/.*\//, ''), source: layer })),
  ].map((row) => ({ ...row, value: maskSecrets(`${row.key}=${row.value}`).slice(row.key.length + 1) }));
}

export function* pageOf(project: Project, { sessions, ...account }: RepositoryReport): Generator<string> {
  const made = project.machine.now().toISOString();
  const data: PageData = { ...account, made, diffs: diffsOf(project, sessions), policy: policyOf(project) };
  // The browser itself then refuses any other script, and all traffic.
  const only = `default-src 'none'; script-src ${hashOf(assets.script)}; style-src ${hashOf(assets.style)}; base-uri 'none'`;
  yield `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
${MAKER}
<meta http-equiv="Content-Security-Policy" content="${only}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>cuite report</title><style>${assets.style}</style></head>
<body><noscript>This page needs JavaScript. cuite report --all prints the same as text.</noscript>
${asData(data)}`;
  for (const session of sessions) yield asData(session);
  yield `<script>${assets.script}</script></body></html>\n`;
}
