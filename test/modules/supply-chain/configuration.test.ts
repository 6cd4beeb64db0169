import { readFileSync } from 'node:fs';
import http from 'node:http';
import tls from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { memoryMachine } from '../../../src/machine/memory.ts';
import { proxyFor } from '../../../src/machine/proxy.ts';
import { npmRegistryHosts } from '../../../src/policy/npm-config.ts';
import { before } from '../../support/payloads.ts';
import { check, internet, LONG_AGO, listen, NPM_HOST, packument, serve, simplePage } from './servers.ts';

const OLD = { '1.0.0': LONG_AGO };
const HOME = '/home/dev';
const LOGIN = `Basic ${btoa('me:pw')}`;

test.each([
  [
    'a flag over all else',
    'npm i a1 --registry URL/x',
    { '.npmrc': 'registry=URL/no' },
    { npm_config_registry: 'URL/no' },
    '/x/a1',
  ],
  ["the command's variable", 'NPM_CONFIG_REGISTRY=URL/x npm i a1', {}, { npm_config_registry: 'URL/no' }, '/x/a1'],
  [
    "the project's npmrc over the user's",
    'npm i a1',
    { '.npmrc': 'Registry = "URL/x"', [`${HOME}/.npmrc`]: 'registry=URL/no' },
    {},
    '/x/a1',
  ],
  [
    "the user's npmrc for a global install",
    'npm i -g a1',
    { '.npmrc': 'registry=URL/no', [`${HOME}/.npmrc`]: 'registry=URL/x' },
    {},
    '/x/a1',
  ],
  ['the npmrc of another folder', 'cd web && npm i a1', { 'web/.npmrc': 'registry=URL/x' }, {}, '/x/a1'],
  ['an npmrc that the command writes', 'echo registry=URL/x > .npmrc; npm i a1', {}, {}, '/x/a1'],
  ['npm config set', 'npm config set @s:registry URL/x && npm i @s/a', {}, {}, '/x/@s%2fa'],
  [
    'a scope and its token',
    'npm i @s/a',
    { '.npmrc': '@s:registry=URL/x/y\nPLACE/x/:_authToken=${T}' },
    { T: 't' },
    '/x/y/@s%2fa',
    'Bearer t',
  ],
  [
    'an npm password',
    'npm i a1',
    { '.npmrc': `registry=URL\nPLACE/:username=me\nPLACE/:_password=${btoa('pw')}` },
    {},
    '/a1',
    LOGIN,
  ],
  [
    "no token of another host's",
    'npm i a1',
    { '.npmrc': 'registry=URL\n//h.test/:_authToken=t\n_authToken=t' },
    {},
    '/a1',
  ],
  [
    "none of the client's secrets",
    'npm i a1',
    { '.npmrc': 'registry=URL\nPLACE/:_authToken=${ANTHROPIC_API_KEY}' },
    { ANTHROPIC_API_KEY: 'k' },
    '/a1',
  ],
  ['pnpm-workspace.yaml', 'pnpm add a1', { 'pnpm-workspace.yaml': 'registries:\n  default: URL/x' }, {}, '/x/a1'],
  ['.yarnrc', 'yarn add a1', { '.yarnrc': 'registry "URL/x"' }, {}, '/x/a1'],
  [
    '.yarnrc.yml',
    'yarn add @s/a',
    { '.yarnrc.yml': 'npmScopes:\n  s:\n    npmRegistryServer: URL\n    npmAuthToken: t' },
    {},
    '/@s%2fa',
    'Bearer t',
  ],
  [
    'bunfig.toml',
    'bun add a1',
    { 'bunfig.toml': '[install]\nregistry={url="URL",token="$T"}' },
    { T: 't' },
    '/a1',
    'Bearer t',
  ],
  [
    'pip.conf',
    'pip install a1',
    { [`${HOME}/.config/pip/pip.conf`]: '[global]\nindex-url=URL/no\n[install]\nindex_url:\n  URL/x' },
    {},
    '/x/a1/',
  ],
  ['a login in the index address', 'pip install a1', {}, { PIP_INDEX_URL: 'http://me:p%77@HOST/x' }, '/x/a1/', LOGIN],
  [
    'netrc',
    'pip install -i URL a1',
    { [`${HOME}/.netrc`]: 'machine h.test login x password y\nmachine 127.0.0.1\n login me\n password pw' },
    {},
    '/a1/',
    LOGIN,
  ],
  [
    'uv.toml',
    'uv add a1',
    { 'uv.toml': '[[index]]\nname="c-d"\nurl="URL"\ndefault=true' },
    { UV_INDEX_C_D_USERNAME: 'me', UV_INDEX_C_D_PASSWORD: 'pw' },
    '/a1/',
    LOGIN,
  ],
  [
    "uv's pinned index",
    'uv add a1',
    { 'pyproject.toml': '[tool.uv]\nsources.a1.index="c"\nindex=[{name="c",url="URL",explicit=true}]' },
    {},
    '/a1/',
  ],
  ['UV_DEFAULT_INDEX', 'uvx a1', {}, { UV_DEFAULT_INDEX: 'URL/x', PIP_INDEX_URL: 'URL/no' }, '/x/a1/'],
  [
    'a poetry source',
    'poetry add --source c a1',
    { 'pyproject.toml': '[[tool.poetry.source]]\nname="c"\nurl="URL"\npriority="explicit"' },
    {},
    '/a1/',
  ],
  [
    'a named cargo registry',
    'cargo add a1 --registry c',
    { [`${HOME}/.cargo/credentials.toml`]: 'registries.c.token="t"' },
    { CARGO_REGISTRIES_C_INDEX: 'sparse+URL/' },
    '/2/a1',
    't',
  ],
  ["go's env file", 'go get h.test', { [`${HOME}/.config/go/env`]: 'GOPROXY=URL/x,direct' }, {}, '/x/h.test/@v/list'],
  [
    "Yarn 1's npmrc over its own file",
    'yarn add a1',
    { '.yarnrc': 'registry "URL/no"', '.npmrc': 'registry=URL/x' },
    {},
    '/x/a1',
  ],
  [
    "Yarn's top-level token from another file",
    'yarn add @s/a',
    { '.yarnrc.yml': 'npmRegistryServer: URL', [`${HOME}/.yarnrc.yml`]: 'npmAuthToken: t' },
    {},
    '/@s%2fa',
    'Bearer t',
  ],
  [
    "Yarn's token variable",
    'yarn add @s/a',
    { '.yarnrc.yml': 'npmRegistryServer: URL\nnpmAuthToken: no' },
    { YARN_NPM_AUTH_TOKEN: 't' },
    '/@s%2fa',
    'Bearer t',
  ],
  [
    'yarn npm login',
    'yarn add @s/a',
    {
      '.yarnrc.yml': 'npmRegistryServer: URL/',
      [`${HOME}/.yarnrc.yml`]: 'npmRegistries:\n  "URL":\n    npmAuthToken: t',
    },
    {},
    '/@s%2fa',
    'Bearer t',
  ],
  [
    'yarn npm login --scope',
    'yarn add @s/a',
    {
      '.yarnrc.yml': 'npmScopes: {s: {npmRegistryServer: "URL"}}',
      [`${HOME}/.yarnrc.yml`]: 'npmScopes: {s: {npmAuthToken: t}}',
    },
    {},
    '/@s%2fa',
    'Bearer t',
  ],
  [
    '.env.yarn',
    'yarn add @s/a',
    { 'package.json': '{}', '.yarnrc.yml': 'npmRegistryServer: URL\nnpmAuthToken: ${T}', '.env.yarn': 'export T="t"' },
    {},
    '/@s%2fa',
    'Bearer t',
  ],
  [
    'no npmrc for a later Yarn',
    'yarn add a1',
    { '.yarnrc.yml': 'npmRegistryServer: URL/x', '.npmrc': 'registry=URL/no\nPLACE/:_authToken=t' },
    {},
    '/x/a1',
  ],
  ['yarn config set', 'yarn config set npmRegistryServer URL/x && yarn add a1', { '.yarnrc.yml': '' }, {}, '/x/a1'],
  [
    "pnpm's global rc",
    'pnpm add a1',
    { [`${HOME}/.config/pnpm/rc`]: 'registry=URL\nPLACE/:_authToken=t' },
    {},
    '/a1',
    'Bearer t',
  ],
  [
    "pnpm's auth.ini, and a scope's own token",
    'pnpm add @s/a',
    { '.npmrc': 'registry=URL', '/xdg/pnpm/auth.ini': 'PLACE/:_authToken=no\nPLACE/:@s:_authToken=t' },
    { XDG_CONFIG_HOME: '/xdg' },
    '/@s%2fa',
    'Bearer t',
  ],
  [
    "pnpm's _auth",
    'pnpm add @s/a',
    {},
    { pnpm_config__auth: '{"URL/x":{"@s":{"authToken":"t"}}}' },
    '/x/@s%2fa',
    'Bearer t',
  ],
  [
    "pnpm's registries by address",
    'pnpm add @s/a',
    { 'pnpm-workspace.yaml': 'registries:\n  URL/x:\n    scopes: ["@s"]' },
    {},
    '/x/@s%2fa',
  ],
  [
    "pnpm's prefix for a registry",
    'pnpm add work:a1@1',
    { 'pnpm-workspace.yaml': 'namedRegistries:\n  work: URL/x' },
    {},
    '/x/a1',
  ],
  [
    "no variable of npm's for pnpm 11",
    'pnpm add a1',
    { 'package.json': '{"packageManager":"pnpm@11.0.0"}', '.npmrc': 'registry=URL/x' },
    { npm_config_registry: 'URL/no' },
    '/x/a1',
  ],
  [
    "no variable in a repository's npmrc, where pnpm fills in none",
    'pnpm add a1',
    { 'package.json': '{"packageManager":"pnpm@11.6.0"}', '.npmrc': 'registry=URL\nPLACE/:_authToken=${T}' },
    { T: 't' },
    '/a1',
  ],
  ['a registry for JSR', 'pnpm add jsr:@s/a@1', { '.npmrc': '@jsr:registry=URL/x' }, {}, '/x/@jsr%2fs__a'],
  ["Deno's npmrc", 'deno add npm:a1', { '.npmrc': 'registry=URL/x' }, {}, '/x/a1'],
  ['JSR_URL', 'deno add jsr:@s/a', {}, { JSR_URL: 'URL/x' }, '/x/@s/a/meta.json'],
  ...[
    '.venv/bin/pip install a1',
    '.venv/bin/python -m pip install a1',
    'source .venv/bin/activate && pip install a1',
    'uv run pip install a1',
  ].map((command) => [
    `the pip.conf of ${command}`,
    command,
    {
      '.venv/pip.conf': '[global]\nindex-url=URL/x',
      '/usr/bin/pip': '',
      '/usr/pip.conf': '[global]\nindex-url=URL/no',
    },
    { PATH: '/usr/bin' },
    '/x/a1/',
  ]),
  [
    'the pip.conf of the pip on PATH',
    'pip install a1',
    {
      '.venv/pip.conf': '[global]\nindex-url=URL/no',
      '/env/bin/pip': '',
      '/env/pip.conf': '[global]\nindex-url=URL/x',
    },
    { PATH: '/bin:/env/bin' },
    '/x/a1/',
  ],
  [
    'an index in a requirements file',
    'pip install -i URL/no -r requirements.txt a1',
    { 'requirements.txt': '--index-url http://me:${PW}@HOST/x\nb1' },
    { PW: 'pw' },
    '/x/a1/',
    LOGIN,
  ],
  [
    'an index in a file that it includes',
    'uv pip install -r lists/dev.txt a1',
    { 'lists/dev.txt': '-r dev.txt\n-c base.txt', 'lists/base.txt': '-i URL/x' },
    {},
    '/x/a1/',
  ],
  [
    'an index in a file that an edited one includes',
    'echo a1 >> requirements-dev.txt',
    { 'requirements-dev.txt': '-r base.txt\n', 'base.txt': '-i URL/x' },
    {},
    '/x/a1/',
  ],
  [
    "uv's pip table for uv pip alone",
    'uv add a1',
    { 'uv.toml': 'index-url="URL/x"\n[pip]\nindex-url="URL/no"' },
    {},
    '/x/a1/',
  ],
  ["uv's flat index", 'uv add a1', { 'uv.toml': '[[index]]\nurl="URL/all.html"\nformat="flat"' }, {}, '/all.html'],
  [
    "the Pipfile's first source",
    'pipenv install a1',
    { Pipfile: '[[source]]\nurl="http://me:$PW@HOST/x"\n[[source]]\nurl="URL/no"' },
    { PW: 'pw' },
    '/x/a1/',
    LOGIN,
  ],
  [
    'a source of the Pipfile by name',
    'pipenv install a1 --index c',
    { Pipfile: '[[source]]\nurl="URL/no"\n[[source]]\nname="c"\nurl="URL/x"' },
    {},
    '/x/a1/',
  ],
  [
    "PDM's source for some names, with its stored login",
    'pdm add a1',
    {
      'pyproject.toml': '[[tool.pdm.source]]\nname="c"\nurl="URL/x"\ninclude_packages=["a*"]',
      [`${HOME}/.config/pdm/config.toml`]: '[pypi.c]\nusername="me"\npassword="pw"',
    },
    {},
    '/x/a1/',
    LOGIN,
  ],
  ["PDM's default index", 'pdm add a1', { 'pdm.toml': '[pypi]\nurl="URL/x"' }, {}, '/x/a1/'],
  [
    "Cargo's include, the last first",
    'cargo add a1',
    {
      '.cargo/config.toml': 'include=["a.toml",{path="more/b.toml"},{path="none.toml",optional=true}]',
      '.cargo/a.toml': 'registry.default="c"\nregistries.c.index="sparse+URL/no/"',
      '.cargo/more/b.toml': 'include=["c.toml"]',
      '.cargo/more/c.toml': 'registries.c.index="sparse+URL/x/"',
    },
    {},
    '/x/2/a1',
  ],
  [
    "the Gemfile's source, with Bundler's login",
    'bundle add a1',
    { Gemfile: "source 'URL/x'", '.bundle/config': '---\nBUNDLE_127__0__0__1: "me:pw"' },
    {},
    '/x/api/v1/versions/a1.json',
    LOGIN,
  ],
  [
    "Bundler's mirror",
    'bundle add a1',
    {
      Gemfile: 'source "https://rubygems.org"',
      [`${HOME}/.bundle/config`]: 'BUNDLE_MIRROR__HTTPS://RUBYGEMS__ORG/: "URL/x"',
    },
    {},
    '/x/api/v1/versions/a1.json',
  ],
  [
    'a source block of the Gemfile',
    `printf 'source "URL/x" do\\n  gem "a1"\\nend\\n' >> Gemfile`,
    { Gemfile: 'source "https://rubygems.org"\n' },
    {},
    '/x/api/v1/versions/a1.json',
  ],
])('honours %s', async (_what, command, files, env, path, authorization) => {
  const [registry, world] = [await serve({ '*': 503 }), await internet()];
  const { fill, filled } = registry;
  await check(filled(command), { files: fill(files), env: fill(env), world });
  expect(registry.requests.map((request) => [request.path, request.headers.authorization])).toEqual([
    [path, authorization],
  ]);
  expect(world.requests).toEqual([]);
});

test.each([
  ['an unset variable', 'yarn add @s/a', { '.yarnrc.yml': 'npmRegistryServer: URL\nnpmAuthToken: ${T:-}' }],
  ['a token helper', 'pnpm add a1', { [`${HOME}/.npmrc`]: 'registry=URL\nPLACE:tokenHelper=/bin/token' }],
  ['a client certificate', 'npm i a1', { '.npmrc': 'registry=URL\nPLACE/:certfile=/me.pem' }],
  [
    "the command's own variable",
    'YARN_NPM_AUTH_TOKEN=$(get) yarn add @s/a',
    { '.yarnrc.yml': 'npmRegistryServer: URL' },
  ],
  ['a token that the command stores', 'npm config set PLACE/:_authToken t; npm i a1', { '.npmrc': 'registry=URL' }],
  ["pip's keyring", 'pip install a1', { '/etc/pip.conf': '[global]\nindex-url=URL\nkeyring-provider=import' }],
  ['a user without a password', 'pip install -i http://me@HOST a1', {}],
  ['an unset password', 'pip install -r requirements.txt a1', { 'requirements.txt': '-i http://me:${PW}@HOST' }],
  [
    'uv auth login',
    'uv add a1',
    { 'uv.toml': 'index-url="URL"', [`${HOME}/.local/share/uv/credentials/credentials.toml`]: '' },
  ],
  [
    "Poetry's keyring",
    'poetry add a1',
    {
      'pyproject.toml': '[[tool.poetry.source]]\nname="c"\nurl="URL"',
      [`${HOME}/.config/pypoetry/auth.toml`]: 'http-basic.c.username="me"',
    },
  ],
  [
    "Cargo's credential provider",
    'cargo add a1 --registry c',
    { '.cargo/config.toml': '[registries.c]\nindex="sparse+URL/"\ncredential-provider="cargo:libsecret"' },
  ],
  ['GOAUTH', 'go get h.test/a', { [`${HOME}/.config/go/env`]: 'GOPROXY=URL\nGOAUTH=git /src' }],
])('asks about a 404 where the login may be in %s', async (_what, command, files) => {
  const registry = await serve();
  const { rules, text } = await check(registry.filled(command), { files: registry.fill(files) });
  expect([rules, text]).toEqual([['supply.unverified'], expect.stringContaining('login')]);
  expect(registry.requests).not.toEqual([]);
});

test('denies a missing version of a package that shows without the login', async () => {
  const registry = await serve({ '/a1': packument(OLD) });
  const files = registry.fill({ '.npmrc': 'registry=URL\nPLACE/:_authToken=${UNSET}' });
  expect((await check('npm i a1@2', { files })).rules).toEqual(['supply.missing']);
});

describe("the public npm registry's other names", () => {
  const domain = NPM_HOST.split('.').slice(-2).join('.');
  const [yarn, com] = [NPM_HOST.replace(domain, 'yarnpkg.com'), NPM_HOST.replace(/org$/, 'com')];

  test.each([
    ['yarn add a1', {}, yarn],
    ['yarn add a1', { '.yarnrc.yml': 'nodeLinker: pnp' }, yarn],
    ['npm i a1', { '.npmrc': `registry=https://${yarn}` }, yarn],
    ['pnpm add a1', { '.npmrc': `registry=https://${com.toUpperCase()}:443/` }, com],
  ])('count as public for %s with %j', async (command, files, host) => {
    const world = await internet({
      [`${host}/a1`]: packument(OLD),
      'api.osv.dev/v1/query': { vulns: [{ id: 'MAL-1' }] },
    });
    expect((await check(command, { world, files })).rules).toEqual(['supply.malicious']);
  });

  test.each([
    [{ [`${HOME}/.npmrc`]: `//${NPM_HOST}/:_authToken=t` }],
    [{ [`${HOME}/.yarnrc.yml`]: `npmRegistries:\n  "https://${yarn}":\n    npmAuthToken: t` }],
  ])('show Yarn a restricted package with the login in %j', async (files) => {
    const restricted = (response, { headers }) =>
      response.writeHead(headers.authorization === 'Bearer t' ? 200 : 404).end(JSON.stringify(packument(OLD)));
    const world = await internet({ [`${yarn}/@s%2fa`]: restricted });
    expect((await check('yarn add @s/a', { world, files })).rules).toEqual([]);
    expect(world.paths()).toEqual([`${yarn}/@s%2fa`, `${yarn}/@s%2fa`]);
  });
});

describe('a private name stays private', () => {
  test('when an extra index has it, or may have it', async () => {
    const index = await serve({ '/ours/': simplePage('ours', OLD), '/down/': 500 });
    const world = await internet({ 'pypi.org/simple/theirs/': simplePage('theirs', OLD) });
    const { text } = await check('pip install ours ours==2 down theirs', {
      world,
      env: { PIP_EXTRA_INDEX_URL: index.url },
    });
    expect(text.match(/"pip:[^"]+"/g)).toEqual(['"pip:ours@2"', '"pip:down"', '"pip:ours"']);
    expect(world.paths()).toEqual(['pypi.org/simple/theirs/', 'api.osv.dev/v1/query']);
  });

  test('when the public npm registry shows it only to its owner', async () => {
    const restricted = (response, { headers }) =>
      response.writeHead(headers.authorization ? 200 : 404).end(JSON.stringify(packument(OLD)));
    const world = await internet({ [`${NPM_HOST}/@s%2fa`]: restricted });
    const files = { '.npmrc': `//${NPM_HOST}/:_authToken=\${T}` };
    expect((await check('npm i @s/a', { world, files, env: { T: 't' } })).rules).toEqual([]);
    expect((await check('npm i @s/a', { world, files })).rules).toEqual(['supply.unverified']);
    expect(world.paths()).not.toContain('api.osv.dev/v1/query');
  });

  test('under GOPRIVATE, which a command cannot use to skip the check', async () => {
    const world = await internet();
    expect(
      (await check('go get git.corp.test/a/b', { world, env: { GOPRIVATE: 'x.test,*.corp.test' } })).rules,
    ).toEqual([]);
    expect((await check(`GOPRIVATE='*' go get h.test/a`, { world })).rules).toEqual(['supply.unverified']);
    expect(world.requests).toEqual([]);
  });

  test('when an index on disk has it', async () => {
    const world = await internet();
    const machine = {
      world,
      env: { PIP_EXTRA_INDEX_URL: 'file:///srv/simple' },
      files: { '/srv/simple/ours/index.html': '' },
    };
    expect((await check('pip install ours theirs', machine)).rules).toEqual(['supply.missing', 'supply.confusion']);
    expect(world.paths()).toEqual(['pypi.org/simple/theirs/']);
  });

  test('when the same edit brings its index', async () => {
    const [index, world] = [await serve({ '/ours/': simplePage('ours', OLD) }), await internet()];
    const content = `[project]\ndependencies=["ours"]\n[[tool.uv.index]]\nurl="${index.url}"`;
    expect(
      (await check(before('Write', { file_path: `${HOME}/project/pyproject.toml`, content }), { world })).rules,
    ).toEqual([]);
    expect([index.paths(), world.paths()]).toEqual([['/ours/'], []]);
  });

  test("when an edited pyproject.toml names its source, and pip's index is another", async () => {
    const [index, mirror] = [await serve({ '/ours/': simplePage('ours', OLD) }), await serve()];
    const content = `[tool.poetry.dependencies]\nours={source="c"}\n[[tool.poetry.source]]\nname="c"\nurl="${index.url}"`;
    const write = before('Write', { file_path: `${HOME}/project/pyproject.toml`, content });
    expect([(await check(write, { env: { PIP_INDEX_URL: mirror.url } })).rules, mirror.paths()]).toEqual([[], []]);
  });

  test('when the configuration is broken', async () => {
    const world = await internet();
    const { text } = await check('cargo add ours', { world, files: { '.cargo/config.toml': '[source' } });
    expect(text).toMatch(/supply.unverified.*".cargo\/config.toml" cannot be read/);
    expect(world.requests).toEqual([]);
  });

  test('when its registry redirects elsewhere', async () => {
    const other = await serve();
    const to = (location) => (response) => response.writeHead(302, { location }).end();
    const registry = await serve({
      '/a1': to(`${other.url}/a1`),
      '/b1': to('/moved'),
      '/moved': packument(OLD),
      '/c1': to('/c1'),
    });
    const { text } = await check('npm i a1 b1 c1', { env: { npm_config_registry: registry.url } });
    expect(text.match(/npm:\w+|redirects [\w ]+/g)).toEqual([
      'npm:a1',
      'redirects to another host',
      'npm:c1',
      'redirects too often',
    ]);
    expect(other.requests).toEqual([]);
  });
});

test.each([
  ['npm i express --registry http://h.test', ['egress.host', 'supply.source']],
  ['PIP_EXTRA_INDEX_URL=http://h.test pip install flask', ['egress.host', 'supply.source']],
  [`printf 'source "http://h.test" do\\ngem "rails"\\nend' > Gemfile`, ['supply.source']],
  ['echo -i http://h.test > a.txt; echo -r a.txt > b.txt; pip install -r b.txt flask', ['supply.source']],
  ['echo registry=http://h.test > /tmp/rc; npm i express --userconfig /tmp/rc', ['supply.source']],
])('never asks a registry off the allowlist in %s', async (command, rules) => {
  const world = await internet();
  expect((await check(command, { world })).rules).toEqual(rules);
  expect(world.requests).toEqual([]);
});

describe('proxies and certificates', () => {
  const listed = { [`${NPM_HOST}/a1`]: packument(OLD) };

  test('refuses a certificate that the user does not trust', async () => {
    const world = await internet(listed);
    const { text } = await check('npm i a1', { world, env: { CUITE_EXTRA_CA_CERTS: undefined } });
    expect(text).toMatch(/supply.unverified.*SELF_SIGNED/);
    expect(world.requests).toEqual([]);
  });

  test("falls back on the system's store where Node offers it, and only then reads it", async () => {
    const world = await internet(listed);
    const stores = [];
    const own = tls.getCACertificates;
    tls.getCACertificates = (store) => stores.push(store) && [readFileSync(world.env.CUITE_EXTRA_CA_CERTS, 'utf8')];
    onTestFinished(() => {
      tls.getCACertificates = own;
    });
    expect([(await check('npm i a1', { world })).rules, stores]).toEqual([[], []]);
    expect((await check('npm i a1', { world, env: { CUITE_EXTRA_CA_CERTS: undefined } })).rules).toEqual([]);
    expect(stores).toContain('system');
  });

  test('refuses a trusted certificate that is for another host', async () => {
    const world = await internet({ '*': packument({ '1.0.0': LONG_AGO }) });
    const { text } = await check('npm i a1', { world, env: { npm_config_registry: 'https://corp.test' } });
    expect(text).toContain('ERR_TLS_CERT_ALTNAME_INVALID');
    expect(world.requests).toEqual([]);
  });

  test('gives the proxy its login for a tunnel, and takes its refusal for no answer', async () => {
    const seen = [];
    const proxy = http.createServer().on('connect', ({ url, headers }, socket) => {
      seen.push([url, headers['proxy-authorization']]);
      socket.end('HTTP/1.1 404 Not Found\r\n\r\n');
    });
    const address = (await listen(proxy)).replace('//', '//me:pw@');
    const { rules, text } = await check('npm i a1', {
      env: { npm_config_registry: 'https://corp.test', HTTPS_PROXY: address },
    });
    expect([rules, seen]).toEqual([['supply.unverified'], [['corp.test:443', LOGIN]]]);
    expect(text).toContain('the proxy answered 404');
  });

  test("uses npm's own proxy and certificates", async () => {
    const [world, other] = [await internet(listed), await internet()];
    const files = {
      '.npmrc': `https-proxy=${world.url}\ncafile=/ca.pem`,
      '/ca.pem': readFileSync(world.env.CUITE_EXTRA_CA_CERTS, 'utf8'),
    };
    expect((await check('npm i a1', { world: other, files, env: { CUITE_EXTRA_CA_CERTS: undefined } })).rules).toEqual(
      [],
    );
    expect([world.requests.length, other.requests.length]).toEqual([2, 0]);
  });

  test('sends a plain request through the proxy, with its login', async () => {
    const world = await internet({ 'http://corp.test/a1': packument(OLD) });
    const env = { npm_config_registry: 'http://corp.test', http_proxy: world.url.replace('//', '//me:pw@') };
    expect((await check('npm i a1', { world, env })).rules).toEqual([]);
    expect(world.requests[0].headers).toMatchObject({ host: 'corp.test', 'proxy-authorization': LOGIN });
  });

  test.each([
    ['*', true],
    ['x.test, .corp.test', true],
    ['corp.test:443', true],
    ['corp.test:80', false],
    ['orp.test', false],
  ])('NO_PROXY=%s', (list, isDirect) => {
    const proxy = proxyFor(new URL('https://npm.corp.test/'), { https_proxy: 'proxy.test:3128', NO_PROXY: list }, {});
    expect(proxy?.href).toBe(isDirect ? undefined : 'http://proxy.test:3128/');
  });
});

test('an unreadable npmrc names no host, and does not throw', () => {
  const machine = memoryMachine({ env: { 'npm_config_@s:registry': 'https://corp.test/' } });
  const readText = () => {
    throw new Error('EACCES');
  };
  expect(npmRegistryHosts({ ...machine, files: { ...machine.files, readText } }, '/p')).toEqual([
    NPM_HOST,
    'corp.test',
  ]);
});
