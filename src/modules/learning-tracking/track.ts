// Turns a finished tool call into changes to the session's journal and to CUITE's two cache files, and into what to say of it.

import type { Effect } from '../../core/effect.ts';
import { SESSION_EDITS } from '../../core/layout.ts';
import { once } from '../../core/once.ts';
import { oneLine } from '../../core/text/quote.ts';
import {
  type Journal,
  readJournal,
  reviseJournal,
  reviseSessionDomains,
  sessionDomains,
} from '../../expertise/learn/journal.ts';
import { domainFinder } from '../../expertise/read/coverage.ts';
import { domainsRuling, profilesOf } from '../../expertise/read/profiles.ts';
import { nameOf } from '../../machine/paths.ts';
import { logMask } from '../../project/known-secrets.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import type { Outcome } from '../module.ts';
import { domainsCheckedBy } from './check-commands.ts';
import { type ChangedFile, changedFiles, type FinishedCall } from './edits.ts';
import { askForLesson } from './lesson.ts';
import { recordable, resultOf, withEditsSinceFailure, withResult } from './recoveries.ts';

const MAX_LOG_BYTES = 500_000;

function cacheFileChanges(project: Project, edits: readonly (ChangedFile & { domain: string })[]): Change[] {
  const known = edits.length > 0 ? sessionDomains(project) : [];
  const added = edits.map(({ domain }) => domain).filter((domain) => !known.includes(domain));
  const logged = edits
    .filter(({ isRemoved }) => !isRemoved)
    .map(({ domain, file }): Change => {
      const line = `${project.machine.now().toTimeString().slice(0, 8)} ${domain} ${oneLine(nameOf(file))}`;
      return { kind: 'append', file: SESSION_EDITS, line, maxBytes: MAX_LOG_BYTES };
    });
  return [...(added.length > 0 ? [reviseSessionDomains((domains) => [...domains, ...added])] : []), ...logged];
}

export async function track(
  call: FinishedCall,
  project: Project,
  effects: readonly Effect[],
  commands: readonly string[],
): Promise<Outcome> {
  const shell = call.name === 'PostToolUse' ? call.shell : undefined;
  const changed = changedFiles(call, project, effects, shell?.changedFiles ?? []);
  const profiles = once(() => profilesOf(project).profiles);
  const domainsOf = once(() => domainFinder(project, profiles()));
  const edits = changed.flatMap((change) =>
    domainsOf()(change.file).map((domain) => ({ ...change, domain: oneLine(domain) })),
  );
  const mask = logMask(project, call.cwd);
  const result = commands.length > 0 ? resultOf(call, shell, mask) : undefined;
  if (changed.length === 0 && !result) return {};

  const revise = (journal: Journal): Journal => {
    const fresh = edits.filter(
      ({ file, domain }) => !journal.edits.some((edit) => edit.file === file && edit.domain === domain),
    );
    const edited = withEditsSinceFailure(
      { ...journal, edits: [...journal.edits, ...fresh.map(({ domain, file }) => ({ domain, file }))] },
      changed.map(({ file }) => file),
      edits.map(({ domain }) => domain),
    );
    if (!result || (result.passed && edited.failing.length === 0)) return edited;
    const domains = result.passed ? [] : commands.flatMap((command) => domainsCheckedBy(project, command));
    // A command that every domain shares says nothing about whose failure this is.
    const recorded = commands.slice(0, 10).map((command) => recordable(command, mask));
    return withResult(edited, recorded, domains.length === 1 ? domains : [], result);
  };
  const before = result?.passed ? readJournal(project, call.sessionId) : undefined;
  const mended = before ? revise(before).recovered.slice(before.recovered.length) : [];
  const lesson = askForLesson(
    project,
    call,
    mended.flatMap(({ files }) => files.flatMap((file) => domainsOf()(file))),
  );
  const paths = changed.map(({ file }) => file);
  const ruling = paths.length > 0 ? domainsRuling(profiles(), paths) : [];
  const broken =
    ruling.length > 0 ? (await import('./broken.ts')).brokenRules(project, call, ruling, paths) : undefined;
  const claims = new Map([...(broken?.claims ?? []), ...lesson]);
  const changes = [...cacheFileChanges(project, edits), ...reviseJournal(project, call.sessionId, revise)];
  return { findings: [...claims.keys()], claims, changes: [...changes, ...(broken?.changes ?? [])] };
}
