// Remote shells, raw sockets, database shells and probes.
import { hostOf, isLoopback } from '../../../core/hosts.ts';
import { REMOTE, UNKNOWN } from '../../../core/marks.ts';
import { connect, connectToProxy, isUrl } from '../../connect.ts';
import { read, write } from '../../file-acts.ts';
import { type Options, parseOptions } from '../../options.ts';
import { type Call, type Program, type Table, table } from '../../program.ts';
import { changeFolder, runScript } from '../../running.ts';
import { type Scope, subshell } from '../../scope.ts';
import { described, type Usage } from '../usage.ts';

const SSH_FLAGS = '-p -P -i -o -l -F -J -L -R -D -W -b -c -E -e -m -O -Q -S -w -B -I';

export function followSshOptions(scope: Scope, options: Options): void {
  for (const jump of options.values('-J').flatMap((hosts) => hosts.split(','))) connectToProxy(scope, jump);
  for (const setting of options.values('-o')) {
    const [, name = '', value = ''] = /^(\w+)[= ]\s*(.*)/s.exec(setting) ?? [];
    if (/^(HostName|ProxyJump)$/i.test(name) && value !== 'none') connectToProxy(scope, value);
    if (/^(ProxyCommand|LocalCommand)$/i.test(name)) runScript(scope, value.replace(/%\w/g, 'localhost'));
  }
}

/** The command after the host runs on the other machine, so unless that is this one only the connection is judged. */
function ssh({ scope, stdin }: Call, options: Options): string {
  const [destination, ...rest] = options.operands;
  const later = parseOptions(rest, SSH_FLAGS, { stopsAtOperand: true });
  for (const given of [options, later]) followSshOptions(scope, given);
  if (destination) connect(scope, destination, { sendsData: later.operands.length > 0 || stdin !== UNKNOWN });
  if (destination && isLoopback(hostOf(destination) ?? '') && ![options, later].some((given) => given.has('-p'))) {
    const login = subshell(scope);
    changeFolder(login, scope.analysis.project.machine.home);
    runScript(login, later.operands.join(' ') || stdin);
  }
  return REMOTE;
}

function netcat({ scope }: Call, options: Options): string {
  const [host] = options.operands;
  if (host && !options.has('-l --listen -U --unixsock'))
    connect(scope, host, { sendsData: !options.has('-z'), only: 'probes' });
  if (options.has('-e -c --exec --sh-exec'))
    scope.analysis.effects.push({ kind: 'run-remote', interpreter: 'a shell' });
  return REMOTE;
}

function socat({ scope, args }: Call): string {
  const isOnline = args.some((arg) => /^(tcp|udp|openssl|ssl|socks|proxy|sctp)/i.test(arg));
  for (const address of args) {
    const [, type = '', value = ''] = /^([\w-]+):(\[[^\]]*\]|[^:,]*)/.exec(address) ?? [];
    if (/^(tcp|udp|openssl|ssl|socks|proxy|sctp)(?!.*(-l(isten)?|recv\w*)$)/i.test(type))
      connect(scope, value, { sendsData: true });
    if (/^(file|open|gopen)$/i.test(type)) read(scope, value);
    if (/^create?$/i.test(type)) write(scope, value);
    if (/^(exec|system)$/i.test(type) && isOnline)
      scope.analysis.effects.push({ kind: 'run-remote', interpreter: 'a shell' });
  }
  return REMOTE;
}

/** A database shell goes to a named host or a URL. Without either, or with a socket path, it stays local. */
const database = (hostFlags: string, text: string): Program =>
  described({ flags: { text: `${hostFlags} ${text}` }, attached: '-p' }, ({ scope }, options) => {
    const urls = [...options.operands, ...options.values('-d -u --dbname --uri')].filter(
      (word) => isUrl(word) && !/:\/\/\//.test(word),
    );
    for (const host of [...options.values(hostFlags), ...urls]) {
      // An unset variable here nearly always names the project's own development database.
      if (!/^[/\ufdd0]/.test(host)) connect(scope, host, { sendsData: true });
    }
  });

const toHost = (text: string, more: Usage = {}): Program =>
  described({ operands: ['connect', 'text'], flags: { text }, ...more });

/** The systems disagree on which flags take a number: on Windows `-n 3` is the count, and `-t` takes nothing. */
function probe({ program, args, scope }: Call): string {
  const options = parseOptions(args, `-I -S -p -l -T ${program === 'ssh-keyscan' ? '-t -f' : ''}`);
  const { operands } = options;
  const host = operands.find((word) => !/^(\d{0,5}(\.\d+)?|\/\w)$/.test(word)) ?? operands.at(-1);
  // ping fills its packets with the pattern after -p.
  const only = program.startsWith('ping') && options.has('-p') ? undefined : 'probes';
  if (host && !options.has('--help --version')) connect(scope, host, { only });
  return REMOTE;
}

export const NETWORK_TOOLS: Table = table({
  'ssh autossh mosh sftp ssh-copy-id sshfs': described(
    { flags: { text: `${SSH_FLAGS} -M` }, stopsAtOperand: true, dryRun: '-V -G -Q' },
    ssh,
  ),
  'nc ncat netcat': described(
    {
      flags: { text: '-p -s -w -i -q -e -c -X -I -O -T --exec --sh-exec --wait --proxy-type', proxy: '-x --proxy' },
      dryRun: '-h',
    },
    netcat,
  ),
  socat,
  'telnet ftp lftp tftp ncftp rsh rlogin smbclient': toHost('-l -u -p -P -e -c -U', { sendsData: true }),
  'lynx w3m links elinks': described({}, ({ scope }, { operands }) => {
    for (const url of operands.filter((word) => isUrl(word) || /^www\./.test(word))) connect(scope, url);
    return REMOTE;
  }),
  'websocat grpcurl ab wrk hey siege': toHost('-H -d -c -n -t -m -p -T -z -proto -import-path', {
    singleDashWords: true,
  }),
  wscat: described({ flags: { connect: '-c --connect', text: '-x -H' }, sendsData: true }),
  'ping ping6 traceroute tracert tracepath pathping mtr whois ssh-keyscan': probe,
  'nmap masscan': described({
    operands: ['connect'],
    flags: { text: '-p -oN -oX -oG -oA --script --top-ports' },
    singleDashWords: true,
  }),
  // A look-up carries its name to whoever runs that domain's name server.
  'dig nslookup host drill': described({ flags: { text: '-t -p -c -b' } }, ({ scope }, options) => {
    const names = options.operands.filter((word) => /[.\ufdd0]/.test(word) && !word.startsWith('+'));
    // A server that is named gets the other names too.
    const only = names.length === 1 ? 'probes' : undefined;
    for (const name of names) connect(scope, name.replace(/^@/, ''), { only });
  }),
  'psql pg_dump pg_restore pg_isready': database('-h --host', '-U -d -c -f -v --username --dbname --command --file'),
  'mysql mysqldump mariadb': database('-h --host', '-u -P -e -D --user --execute'),
  'redis-cli mongosh mongo mongodump': database('-h --host', '-u -a -n --eval --uri'),
  'mail mailx mutt sendmail': described({ flags: { text: '-s -f -r', read: '-a -A' } }, ({ scope }, { operands }) => {
    for (const address of operands.filter((word) => word.includes('@'))) connect(scope, address, { sendsData: true });
  }),
  'svn hg': described({ flags: { text: '-m -r' } }, ({ scope }, { operands }) => {
    for (const url of operands.filter(isUrl)) connect(scope, url);
  }),
});
