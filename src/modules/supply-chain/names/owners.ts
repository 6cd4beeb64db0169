// Look-alikes of an npm scope or a Go account.
import type { Ecosystem } from '../../../core/install.ts';
import { levenshtein } from '../../../core/libraries.ts';
import { joined, oneEdit, outline } from './spelling.ts';
import { FILLERS, type KnownName, VAGUE_WORDS } from './targets.ts';

/** The owner is the part that one party controls: an npm scope, or a Go host and account. */
function ownerAndRest(ecosystem: Ecosystem, key: string): [string, string] {
  const parts = key.split('/');
  const length =
    ecosystem === 'go' && /^(github\.com|gitlab\.com|bitbucket\.org)\/|^[^/]*git[^/]*\/.+\//.test(key) ? 2 : 1;
  return [parts.slice(0, length).join('/'), parts.slice(length).join('/')];
}

/** Only its owner can publish under a scope or an account, so there it is the owner that gets imitated. */
export function imitatedOwner(
  ecosystem: Ecosystem,
  key: string,
  targets: readonly KnownName[],
  isExact: boolean,
): KnownName | undefined {
  const [owner, rest] = ownerAndRest(ecosystem, key);
  if (isExact && targets.some((target) => target.key.startsWith(`${owner}/`))) return undefined;
  const letters = joined(owner);
  const fillers = [...FILLERS[ecosystem], ...VAGUE_WORDS];
  return targets.find((target) => {
    if (!target.key.includes('/')) return false;
    const [theirOwner, theirRest] = ownerAndRest(ecosystem, target.key);
    const isSameRest = rest === theirRest || (ecosystem === 'go' && rest.startsWith(`${theirRest}/`));
    if (!isSameRest && !(ecosystem === 'go' && oneEdit(rest, theirRest))) return false;
    const meant = joined(theirOwner);
    const account = joined(theirOwner.split('/').at(-1) ?? '');
    const isPadded = fillers.some(
      (word) => letters === meant + word || letters === meant.slice(0, -account.length) + word + account,
    );
    const isNear = account.length > (ecosystem === 'go' ? 2 : 4) && oneEdit(letters, meant) !== undefined;
    const isFar = ecosystem === 'go' && account.length > 7 && levenshtein().distance(letters, meant) === 2;
    return outline(letters) === outline(meant) || isPadded || isNear || isFar;
  });
}
