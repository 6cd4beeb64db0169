// Keeps what a registry said about a package that exists. A miss or a failure is asked about again.
import * as z from 'zod/mini';
import type { Install } from '../../core/install.ts';
import { digest, STATE } from '../../core/layout.ts';
import { parsedOrNothing } from '../../core/text/data.ts';
import type { Project } from '../../project/project.ts';
import type { Change } from '../../project/state/change.ts';
import type { Route } from './config/route.ts';
import { type FoundPackage, HOUR_MS, type PackageFacts } from './facts.ts';

const FOLDER = `${STATE}/packages`;
const MAX_ENTRIES = 500;
/** Short, because `latest` moves and a release can be reported as malware at any time. */
const LIFETIME_MS = HOUR_MS / 4;

const time = z.optional(z.number());
const text = z.optional(z.string());
const entrySchema = z.object({
  key: z.string(),
  at: z.number(),
  facts: z.object({
    kind: z.literal('found'),
    host: z.string(),
    name: z.string(),
    release: z.object({
      version: z.string(),
      publishedAt: time,
      installScript: text,
      deprecated: text,
      yanked: text,
      isPlaceholder: z.optional(z.boolean()),
    }),
    latest: z.string(),
    createdAt: time,
    alternative: text,
    rival: text,
    osv: z.enum(['clear', 'not asked']),
  }),
});

export interface Slot {
  readonly kept?: FoundPackage;
  keep(facts: PackageFacts): Change[];
}

export const PRUNE_CACHE: Change = { kind: 'prune', file: FOLDER, keep: MAX_ENTRIES };

export function slotFor(project: Project, { ecosystem, name, version }: Install, route: Route): Slot {
  // An address can hold a token in its path, so only a digest of it is stored.
  const places = route.registries.map(({ host, url, policy }) => [host, digest(url), policy]);
  const choosing = [route.policy, route.takesHighest, project.policy.tuning().minPackageAgeHours];
  const key = JSON.stringify([ecosystem, name, version, places, choosing]);
  const [file, now] = [`${FOLDER}/${digest(key)}.json`, project.machine.now().getTime()];
  const { data } = entrySchema.safeParse(parsedOrNothing(JSON.parse, project.readText(file) ?? ''));
  return {
    kept: data?.key === key && data.at <= now && now - data.at < LIFETIME_MS ? data.facts : undefined,
    keep: (facts) =>
      facts.kind === 'found' && typeof facts.osv === 'string' && !facts.gap
        ? [{ kind: 'write', file, text: JSON.stringify({ key, at: now, facts }) }]
        : [],
  };
}
