// docker and podman, which pull the image that they are asked to run.

import type { WantedPackage } from '../../core/install.ts';
import { connect } from '../connect.ts';
import { parseOptions } from '../options.ts';
import type { Program } from '../program.ts';
import { containerOptions } from '../programs/container-options.ts';
import type { Scope } from '../scope.ts';
import { type Family, recordInstalls, recordSetup, splitVerb } from './record.ts';

const IMAGES: Family = { ecosystem: 'docker' };

const GLOBAL_VALUED =
  '-H -c -l --host --context --config --log-level --connection --url --root --tlscacert --tlscert --tlskey';

/** Docker Hub's own prefixes are dropped, so an official image has no slash. */
export function imageSpec(reference: string): WantedPackage {
  const [tagged = '', digest] = reference.replace(/^docker:\/\//, '').split('@');
  const colon = tagged.lastIndexOf(':');
  const hasTag = colon > tagged.lastIndexOf('/');
  const name = (hasTag ? tagged.slice(0, colon) : tagged)
    .replace(/^((index|registry-1)\.)?docker\.io\//i, '')
    .replace(/^library\/(?=[^/]+$)/, '');
  return { name, version: hasTag ? tagged.slice(colon + 1) : digest };
}

/** The images that earlier steps of the command build or tag. */
function madeEarlier({ analysis }: Scope): string[] {
  return analysis.effects.flatMap((effect) => {
    if (effect.kind !== 'run' || !/^(docker|podman|nerdctl)$/.test(effect.program)) return [];
    const options = parseOptions(effect.args, '-t --tag');
    const verbs = options.operands.slice(0, 2);
    if (verbs.includes('build')) return options.values('-t --tag');
    return verbs.includes('tag') || verbs.includes('commit') ? options.operands.slice(-1) : [];
  });
}

export const imagePuller: Program = (call) => {
  const { args, scope } = call;
  let { verb, rest } = splitVerb(args, GLOBAL_VALUED);
  if (verb === 'image' || verb === 'container') [verb = '', ...rest] = rest;
  if (!/^(pull|run|create)$/.test(verb)) return;
  const options = containerOptions(verb, rest);
  const [reference] = options.operands;
  if (!reference || options.has('--help --rootfs') || options.values('--pull').includes('never')) return;
  if (/^(sha256:)?[\da-f]{12,64}$|^(localhost\/|(oci|oci-archive|docker-archive|dir):[./])/.test(reference)) return;

  const image = imageSpec(reference);
  if (verb !== 'pull' && madeEarlier(scope).some((made) => imageSpec(made).name === image.name)) return;
  const registry = /^([^/]*[.:][^/]*)\//.exec(image.name)?.[1];
  if (registry) connect(scope, registry);
  recordInstalls(scope, IMAGES, recordSetup(call, IMAGES, []), [image]);
};
