// Programs that make HTTP requests.

import { isKnown, REMOTE, SOME_NAME, UNKNOWN } from '../../../core/marks.ts';
import { nameOf } from '../../../machine/paths.ts';
import { connect, connectToProxy } from '../../connect.ts';
import { read, write, writeInside } from '../../file-acts.ts';
import type { Options } from '../../options.ts';
import { type Call, type Table, table } from '../../program.ts';
import type { Scope } from '../../scope.ts';
import { described } from '../usage.ts';

const CURL_BODY = '-d -F --data --data-raw --data-binary --data-ascii --data-urlencode --json --form --form-string';
const CURL_TEXT = `${CURL_BODY} -o -K -H -X -u -U -A -e -b -m -w -r -C -E -z -y -Y -Q -P -t --output --output-dir --url --config --header --request --user --proxy-user --user-agent --referer --cookie --max-time --connect-timeout --write-out --range --continue-at --cert --key --cacert --capath --cert-type --key-type --pass --retry --retry-delay --retry-max-time --max-redirs --max-filesize --limit-rate --speed-limit --speed-time --proto --proto-redir --proto-default --resolve --connect-to --noproxy --interface --unix-socket --abstract-unix-socket --oauth2-bearer --aws-sigv4 --ciphers --tls-max --time-cond --url-query --variable --proxy-header --netrc-file --pinnedpubkey --keepalive-time --expect100-timeout --parallel-max --local-port --request-target --mail-from --mail-rcpt --quote --rate --etag-compare --create-file-mode`;
const WGET_BODY = '--post-data --body-data --post-file --body-file';
const WRITING_METHOD = /^(POST|PUT|PATCH)$/i;

const savedName = (url: string): string =>
  nameOf(url.replace(/^\w+:\/\/[^/]*/, '').split(/[?#]/)[0] ?? '') || SOME_NAME;

/** Flags whose value stays on this machine, or is a number. */
const KEPT_HERE =
  /^(-[oOPwmDcrtTyY]|--(url|output(-dir|-document|-file)?|directory-prefix|write-out|dump-header|cookie-jar|range|tries|proto(-redir)?|progress|print|pretty|(max|retry|connect|speed|limit)[\w-]*|timeout))$/;
/** What every browser sends. */
const USUAL_VALUE =
  /^(GET|HEAD|(accept(-\w+)?|content-type|cache-control|pragma): ?[\w*/+.,;= -]{1,80}|(user-agent: ?)?(mozilla|curl|wget)(\/[\d.]{1,9}[\w.,;:/() -]{0,130})?)$/i;

/** No body, no other method, no login and no header of the agent's own. */
const onlyReads = ({ flags }: Options): boolean =>
  flags.every(
    ({ name, value }) => value === undefined || KEPT_HERE.test(name) || (isKnown(value) && USUAL_VALUE.test(value)),
  );

function fetchAll(scope: Scope, urls: readonly string[], sendsData: boolean, options: Options): void {
  const only = onlyReads(options) ? 'reads' : undefined;
  for (const url of urls) {
    if (/^file:/i.test(url)) read(scope, url.replace(/^file:(\/\/[^/]*)?/i, ''));
    else if (url !== '') connect(scope, url, { sendsData, only, defaultScheme: 'http' });
  }
}

function curl({ scope }: Call, options: Options): string {
  const urls = [...options.operands, ...options.values('--url'), ...options.values('-K --config').map(() => UNKNOWN)];
  const sendsData =
    options.has(`${CURL_BODY} -T --upload-file`) ||
    options.values('-X --request').some((method) => WRITING_METHOD.test(method));
  // Through a local socket the host in the URL is only a label.
  if (!options.has('--unix-socket --abstract-unix-socket')) fetchAll(scope, urls, sendsData, options);
  for (const route of options.values('--resolve --connect-to')) {
    connectToProxy(scope, /^[^:]*:[^:]*:(\[[^\]]*\]|[^:,]*)/.exec(route)?.[1] ?? '');
  }
  for (const body of options.values(
    '-d -F -H --data --data-binary --data-ascii --data-urlencode --json --form --header',
  )) {
    read(scope, /^(?:[\w.[\]-]*=?)[@<]([^;]+)/.exec(body)?.[1] ?? '');
  }
  const folder = options.values('--output-dir').map((path) => `${path}/`)[0] ?? '';
  const files = [
    ...options.values('-o --output'),
    ...(options.has('-O --remote-name --remote-name-all') ? urls.map(savedName) : []),
  ];
  for (const file of files) write(scope, file === '-' ? file : folder + file, { content: REMOTE });
  return files.length === 0 || files.some((file) => /^(-|\/dev\/stdout)$/.test(file)) ? REMOTE : UNKNOWN;
}

function wget({ scope }: Call, options: Options): string {
  const urls = [...options.operands, ...options.values('-i --input-file').map(() => UNKNOWN)];
  fetchAll(scope, urls, options.has(WGET_BODY), options);
  for (const file of options.values('--post-file --body-file')) read(scope, file);
  for (const setting of options.values('-e --execute'))
    connectToProxy(scope, /^https?_proxy\s*=\s*(.*)/i.exec(setting)?.[1] ?? '');
  const [named] = options.values('-O --output-document');
  const [folder = '.'] = options.values('-P --directory-prefix');
  const files = named === undefined ? urls.map((url) => `${folder}/${savedName(url)}`) : [named];
  if (!options.has('--spider')) for (const file of files) write(scope, file, { content: REMOTE });
  return named === '-' || named === '/dev/stdout' ? REMOTE : UNKNOWN;
}

function httpie({ scope, stdin }: Call, options: Options): string {
  const hasMethod = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/i.test(options.operands[0] ?? '');
  const [url, ...items] = options.operands.slice(hasMethod ? 1 : 0);
  const hasBody = stdin !== UNKNOWN || options.has('--raw') || items.some((item) => /^[^:=]*(=(?!=)|:=|@)/.test(item));
  for (const item of items) read(scope, /^[\w.[\]-]*:?=?@(.+)/.exec(item)?.[1] ?? '');
  for (const proxy of options.values('--proxy')) connectToProxy(scope, proxy.replace(/^\w+:(?!\/\/)/, ''));
  if (url)
    connect(scope, url.replace(/^:(?!\/\/)/, 'localhost:'), {
      sendsData: hasBody || WRITING_METHOD.test(options.operands[0] ?? ''),
      only:
        items.length === 0 && !/^DELETE$/i.test(options.operands[0] ?? '') && onlyReads(options) ? 'reads' : undefined,
    });
  return REMOTE;
}

export const DOWNLOADERS: Table = table({
  'curl curlie': described(
    {
      flags: {
        text: CURL_TEXT,
        read: '-T --upload-file',
        write: '-c -D --cookie-jar --dump-header --trace --trace-ascii --stderr --etag-save',
        proxy: '-x --proxy --preproxy --socks4 --socks4a --socks5 --socks5-hostname --doh-url --dns-servers',
      },
      dryRun: '-h -V -M',
    },
    curl,
  ),
  'wget wget2': described(
    {
      flags: {
        text: `${WGET_BODY} -O -P -i -e -U -t -T -w -l -A -R -D -X -I -Q --output-document --directory-prefix --input-file --execute --header --user-agent --user --password --http-user --http-password --tries --timeout --wait --waitretry --level --accept --reject --domains --method --referer --limit-rate --load-cookies --ca-certificate --progress --cut-dirs`,
        write: '-o -a --output-file --append-output --save-cookies',
      },
      dryRun: '-h -V',
    },
    wget,
  ),
  'http https xh xhs': described(
    {
      flags: {
        text: '-a -A -p -s --auth --auth-type --print --style --session --timeout --verify --cert --pretty --proxy --raw',
        write: '-o --output',
      },
      dryRun: '--offline',
    },
    httpie,
  ),
  'aria2c axel yt-dlp youtube-dl': described(
    {
      operands: ['connect'],
      flags: {
        text: '-x -s -j -n -k -f -d --dir --header --format',
        write: '-o --out --output',
        proxy: '--all-proxy --proxy',
      },
    },
    ({ scope }, options) => writeInside(scope, options.values('-d --dir')[0] ?? '.'),
  ),
});
