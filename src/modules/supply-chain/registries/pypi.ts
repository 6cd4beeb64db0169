// A Python index, through the simple API that pip itself uses, in its JSON or its HTML form, or a flat page of links.

import { at, entriesAt, listAt, textAt, timeAt } from '../../../core/text/data.ts';
import { packageKey } from '../../../policy/block-list.ts';
import { earliest, type Get, jsonOf, optionalJson, type Reader, type Release, unreadable } from './registry.ts';

interface File {
  readonly name: string;
  readonly uploadedAt?: number;
  readonly yanked?: string;
}

interface Page {
  readonly files: readonly File[];
  readonly status?: string;
}

const ACCEPT = 'application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.2, text/html;q=0.1';
const EXTENSION = /\.(whl|egg|zip|tgz|tar(\.(gz|bz2|xz))?)$/i;

function jsonPage(json: unknown): Page {
  if (!Array.isArray(at(json, 'files'))) throw unreadable();
  return {
    status: textAt(json, 'project-status', 'status') ?? textAt(json, 'project-status', 'state'),
    files: listAt(json, 'files').map((file) => ({
      name: textAt(file, 'filename') ?? '',
      uploadedAt: timeAt(file, 'upload-time'),
      yanked: at(file, 'yanked') === true ? '' : textAt(file, 'yanked'),
    })),
  };
}

function attribute(tag: string, name: string): string | undefined {
  const found = new RegExp(`\\s${name}(?![\\w-])(?:\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s>]*)))?`, 'i').exec(tag);
  return found ? (found[1] ?? found[2] ?? found[3] ?? '') : undefined;
}

function htmlPage(html: string): Page {
  const tags = (name: string): string[] =>
    html
      .split(new RegExp(`<${name}(?=\\s)`, 'i'))
      .slice(1)
      .map((rest) => /^(?:"[^"]*"|'[^']*'|[^>])*/.exec(rest.slice(0, 4000))?.[0] ?? '');
  const status = tags('meta').find((tag) => attribute(tag, 'name') === 'pypi:project-status');
  const files = tags('a').map((tag) => ({
    name: (attribute(tag, 'href')?.split(/[#?]/)[0]?.split('/').at(-1) ?? '')
      .replace(/%2b/gi, '+')
      .replaceAll('%21', '!'),
    uploadedAt: timeAt(attribute(tag, 'data-upload-time')),
    yanked: attribute(tag, 'data-yanked'),
  }));
  return { files, status: status && attribute(status, 'content') };
}

/** A file starts with the project's name in any of its spellings, and the version follows. */
function versionIn(file: string, name: string): string | undefined {
  if (!EXTENSION.test(file)) return undefined;
  const parts = file.replace(EXTENSION, '').split('-', 30);
  const start = parts.findIndex((_, index) => packageKey('pip', parts.slice(0, index).join('-')) === name);
  if (start < 1) return undefined;
  return /\.(whl|egg)$/i.test(file) ? parts[start] : parts.slice(start).join('-');
}

/** An index whose simple pages have no times may have them in the JSON API beside it. */
async function timesByFile(get: Get, name: string): Promise<Map<string | undefined, number | undefined>> {
  const json = await optionalJson(get, `../pypi/${encodeURIComponent(name)}/json`);
  const files = [...listAt(json, 'urls'), ...entriesAt(json, 'releases').flatMap(([, list]) => listAt(list))];
  return new Map(files.map((file) => [textAt(file, 'filename'), timeAt(file, 'upload_time_iso_8601')]));
}

export const pypiReader: Reader = async ({ name: written, registry, get }) => {
  const name = packageKey('pip', written);
  const isFlat = registry.format === 'flat';
  const body = await (isFlat
    ? get('', { accept: 'text/html' })
    : get(`${encodeURIComponent(name)}/`, { accept: ACCEPT }));
  if (body === undefined) return undefined;
  const isJson = body.trimStart().startsWith('{');
  const { files, status } = isJson ? jsonPage(jsonOf(body)) : htmlPage(body);
  const byVersion = new Map<string, File[]>();
  for (const file of files) {
    const version = versionIn(file.name, name);
    if (version) byVersion.set(version, [...(byVersion.get(version) ?? []), file]);
  }
  // A login page is HTML too, so only a page that says it is this project's may be empty.
  const isEmptyListing = files.length === 0 && (isJson || /links for|pypi:repository-version/i.test(body));
  const listsOthers = isFlat && files.some((file) => EXTENSION.test(file.name));
  if (byVersion.size === 0 && !isEmptyListing && !listsOthers) throw unreadable();

  const lacksTimes =
    byVersion.size > 0 && !files.some(({ uploadedAt }) => uploadedAt) && !isFlat && registry.url.endsWith('/simple/');
  const times = lacksTimes ? await timesByFile(get, name) : undefined;
  const releases = [...byVersion].map(
    ([version, own]): Release => ({
      version,
      publishedAt: earliest(own.map((file) => file.uploadedAt ?? times?.get(file.name))),
      installScript: own.some((file) => /\.whl$/i.test(file.name)) ? undefined : 'a source build',
      yanked: own.every(({ yanked }) => yanked !== undefined) ? own[0]?.yanked : undefined,
      deprecated: status === 'deprecated' || status === 'archived' ? `the project is ${status}` : undefined,
    }),
  );
  return { name, releases, isQuarantined: status === 'quarantined' };
};
