// Where npm and its kin differ in which release they take. test/live/releases.test.ts holds this to the real tools.
import type { ReleasePolicy } from '../config/policy.ts';
import { SCHEMES } from '../versions.ts';
import type { Release } from './registry.ts';

export type ReleaseTest = (release: Release) => boolean;

export interface NpmDifferences {
  /** What it looks for in a release, before the highest number. */
  readonly preferences?: readonly ReleaseTest[];
  /** Within a range it takes the `latest` tag's release always, unless that fails its preferences, or never. */
  readonly takesLatest?: 'always' | 'if it suits' | 'never';
  /** A name without a version is the tag's release, any release, or a caret range from the tag's. */
  readonly bareName?: 'tag' | 'any' | 'caret';
  /** It moves the tags before it looks at a range. */
  readonly movesTagsFirst?: boolean;
  /** Where its gate lets nothing in a range through, it takes the lowest. */
  readonly settlesForLowest?: boolean;
  /** The release that it takes for a tag's own, if its gate holds that back. It is given the others, newest first. */
  readonly standIn?: (others: readonly Release[], held: Release, tag: string) => Release | undefined;
}

/** The first that passes all the tests that any does, the earlier tests weighing more. */
export function preferring(releases: readonly Release[], ...tests: readonly ReleaseTest[]): Release | undefined {
  const firstPassing = (all: readonly ReleaseTest[]): Release | undefined =>
    releases.find((release) => all.every((test) => test(release)));
  const met: ReleaseTest[] = [];
  for (const test of tests) if (firstPassing([...met, test])) met.push(test);
  return firstPassing(met);
}

const { compare, isPrerelease, matcher } = SCHEMES.npm;
const isCurrent: ReleaseTest = ({ deprecated }) => deprecated === undefined;
const isStable: ReleaseTest = ({ version }) => !isPrerelease(version);
/** The hook runs on the Node that PATH gives, and so would npm. */
const suitsNode: ReleaseTest = ({ nodeRange }) => !nodeRange || Boolean(matcher(nodeRange)?.(process.version));
const major = ({ version }: Release): number => Number.parseInt(version, 10);
const below = (others: readonly Release[], held: Release): Release[] =>
  others.filter(({ version }) => compare(version, held.version) < 0);

/** What the range `<=held` allows: a prerelease only of the same version. */
const upTo = (others: readonly Release[], held: Release): Release[] =>
  others.filter(({ version }) => matcher(`<=${held.version}`)?.(version));

/** Only `latest` moves to another major version. */
const isOfItsKind =
  (held: Release, tag: string): ReleaseTest =>
  (other) =>
    isStable(other) === isStable(held) && (tag === 'latest' || major(other) === major(held));

export const NPM_DIFFERENCES: Readonly<Record<NonNullable<ReleasePolicy['differences']>, NpmDifferences>> = {
  npm: {
    preferences: [suitsNode, isCurrent],
    takesLatest: 'if it suits',
    bareName: 'any',
    standIn: (others, held) => preferring(upTo(others, held), suitsNode, isCurrent),
  },
  'pnpm 10': {
    preferences: [isCurrent],
    movesTagsFirst: true,
    standIn: (others, held, tag) => preferring(others.filter(isOfItsKind(held, tag)), isCurrent),
  },
  pnpm: {
    preferences: [isCurrent],
    takesLatest: 'if it suits',
    bareName: 'caret',
    movesTagsFirst: true,
    settlesForLowest: true,
    standIn(others, held, tag) {
      const isSameMajor: ReleaseTest = (other) => major(other) === major(held);
      const mayStandIn: ReleaseTest = (other) =>
        isOfItsKind(held, tag)(other) || (tag === 'latest' && isStable(held) && isSameMajor(other));
      return preferring(below(others, held).filter(mayStandIn), isCurrent, isSameMajor, isStable);
    },
  },
  berry: {
    preferences: [isCurrent],
    takesLatest: 'never',
    standIn: (others, held, tag) =>
      tag === 'latest' ? below(others, held).find((other) => isStable(other) || !isStable(held)) : undefined,
  },
  bun: {
    preferences: [isCurrent],
    takesLatest: 'if it suits',
    bareName: 'any',
    standIn: (others, held, tag) => preferring(below(others, held).filter(isOfItsKind(held, tag)), isCurrent),
  },
  deno: { standIn: (others, held) => upTo(others, held)[0] },
};
