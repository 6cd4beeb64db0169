// An npm registry.
import { at, entriesAt, isRecord, textAt, timeAt } from '../../../core/text/data.ts';
import { type Get, type Reader, type Release, unreadable } from './registry.ts';
import { skimmer, type WantedFields } from './skim.ts';

const INSTALL_SCRIPTS = ['preinstall', 'install', 'postinstall'];
/** npm publishes this in place of a package that it has taken down, and under names that it reserves. */
const PLACEHOLDER = /^0\.0\.\d+-security(\.\d+)?$/;
const MAX_DOCUMENT_BYTES = 2 ** 30;

const FIELDS: WantedFields = {
  'dist-tags': true,
  time: true,
  versions: {
    '*': {
      scripts: Object.fromEntries(INSTALL_SCRIPTS.map((script) => [script, true])),
      engines: { node: true },
      hasInstallScript: true,
      gypfile: true,
      deprecated: true,
    },
  },
};

/** Only the full document has times, and a long history makes it tens of megabytes. */
async function documentOf(get: Get, path: string, isAnonymous: boolean): Promise<unknown> {
  const { write, result } = skimmer(FIELDS);
  if ((await get(path, { isAnonymous, sink: write, maxBytes: MAX_DOCUMENT_BYTES })) === undefined) return undefined;
  const document = result();
  if (!isRecord(at(document, 'versions')) && !at(document, 'time', 'unpublished')) throw unreadable();
  return document;
}

function releaseOf(version: string, manifest: unknown, times: unknown): Release {
  const scripts = INSTALL_SCRIPTS.filter((script) => textAt(manifest, 'scripts', script)).join(', ');
  const hasScript = at(manifest, 'hasInstallScript') === true || at(manifest, 'gypfile') === true;
  return {
    version,
    publishedAt: timeAt(times, version),
    installScript: scripts || (hasScript ? 'install' : undefined),
    deprecated: at(manifest, 'deprecated') === true ? '' : textAt(manifest, 'deprecated'),
    nodeRange: textAt(manifest, 'engines', 'node'),
    isPlaceholder: PLACEHOLDER.test(version),
  };
}

export const npmReader: Reader = async ({ name, registry, get }) => {
  const path = encodeURIComponent(name).replace(/^%40/, '@').replace('%2F', '%2f');
  // Asking without the login first shows whether the name is public.
  const open = await documentOf(get, path, registry.isPublic);
  const mayBeRestricted = open === undefined && registry.isPublic && registry.authorization && name.startsWith('@');
  const document = mayBeRestricted ? await documentOf(get, path, false) : open;
  if (document === undefined) return undefined;
  return {
    name,
    releases: entriesAt(document, 'versions').map(([version, manifest]) =>
      releaseOf(version, manifest, at(document, 'time')),
    ),
    tags: new Map(entriesAt(document, 'dist-tags').map(([tag, version]) => [tag, textAt(version) ?? ''])),
    createdAt: timeAt(document, 'time', 'created'),
    isRestricted: open === undefined,
  };
};
