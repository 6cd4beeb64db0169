// Replaces a tool's output by itself with the secrets masked.
import { effectsOfKind } from '../../core/effect.ts';
import type { EventOf } from '../../core/event.ts';
import type { Finding } from '../../core/finding.ts';
import { isEnvFile, isTestFile } from '../../core/secrets/file-names.ts';
import { secretsIn, withMasks } from '../../core/secrets/mask.ts';
import { nameOf } from '../../machine/paths.ts';
import { ruleSetting } from '../../policy/tuning.ts';
import { knownSecrets } from '../../project/known-secrets.ts';
import type { Context } from '../module.ts';
import { maskFor } from './marker.ts';
import { EXPOSED, MASKED } from './rules.ts';

const MOST_NAMED = 8;

const HOW_TO_USE =
  'The real values are unchanged. To use one, pass its variable by name, as in: set -a; . ./.env; set +a; cmd "$NAME". ' +
  'To change such a file, edit or append other lines, and never write a mask into it.';

function listed(names: ReadonlySet<string>): string {
  const more = names.size > MOST_NAMED ? ` and ${names.size - MOST_NAMED} more` : '';
  return [...names].slice(0, MOST_NAMED).join(', ') + more;
}

const exposed = (rule: string, names: ReadonlySet<string>, why: string): Finding => ({
  rule,
  verdict: 'warn',
  reason: `This output shows the model a secret (${listed(names)}). ${why}`,
  instead: 'Do not repeat the value. The user may want to replace it.',
  tellUser: true,
});

export async function maskOutput(
  event: EventOf<'PostToolUse' | 'PostToolUseFailure'>,
  { project, effects }: Context,
): Promise<Finding[]> {
  // The effects only name more files. Other modules report a failure to find them, and the mask must not depend on it.
  const read = effectsOfKind(await effects().catch(() => []), 'read').map(({ target }) => target.path);
  const envFiles = read.filter((path) => isEnvFile(nameOf(path)));
  const known = knownSecrets(project, event.cwd, envFiles);
  const isTest = (path: string): boolean => isTestFile(project.relative(path) ?? '');
  const guesses = read.length === 0 || envFiles.length > 0 || !read.every(isTest);

  const names = new Set<string>();
  const masked = (text: string): string =>
    withMasks(text, secretsIn(text, known, { guesses }), (name) => {
      names.add(name);
      return maskFor(name);
    });
  const replacement = event.name === 'PostToolUse' ? event.output().rewritten?.(masked) : void masked(event.error);
  if (names.size === 0) return [];
  if (replacement === undefined) return [exposed(EXPOSED.id, names, 'The output of a failed call cannot be masked.')];
  if (ruleSetting(project.policy.tuning(), MASKED.id) === 'warn')
    return [exposed(MASKED.id, names, 'Masking is set to warn.')];
  const reason = `Secrets in this output are masked (${listed(names)}).`;
  return [{ rule: MASKED.id, verdict: 'withhold', replacement, reason, instead: HOW_TO_USE }];
}
