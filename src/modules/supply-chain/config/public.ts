// Each ecosystem's own registry, whose names are no secret.
import type { Ecosystem } from '../../../core/install.ts';
import { publicNpmRegistry } from '../../../policy/npm-config.ts';

export const PYPI = 'https://pypi.org/simple/';
export const RUBYGEMS = 'https://rubygems.org/';
export const CRATES_IO = 'https://index.crates.io/';
export const GO_PROXY = 'https://proxy.golang.org/';
export const JSR = 'https://jsr.io/';

/** Yarn's default is npm's own registry under Yarn's domain. */
export const publicYarnRegistry = (): string => publicNpmRegistry().replace(/\w+\.\w+\/$/, 'yarnpkg.com/');

/** The usual address first, and then its other official names. */
export const PUBLIC_ADDRESSES: Readonly<Record<Ecosystem, () => readonly string[]>> = {
  npm: () => [publicNpmRegistry(), publicNpmRegistry().replace(/\w+\/$/, 'com/'), publicYarnRegistry()],
  pip: () => [PYPI, 'https://pypi.python.org/simple/', 'https://www.pypi.org/simple/'],
  crate: () => [CRATES_IO],
  go: () => [GO_PROXY],
  gem: () => [RUBYGEMS, 'https://index.rubygems.org/'],
  docker: () => [],
};

export const publicAddressAt = (ecosystem: Ecosystem, host: string): string | undefined =>
  PUBLIC_ADDRESSES[ecosystem]().find((address) => new URL(address).host === host.replace(/\.$/, ''));
