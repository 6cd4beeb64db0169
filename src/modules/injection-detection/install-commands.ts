// Names the install and pipe-to-shell commands that fetched text suggests.
// Each is rebuilt from a few checked words, so that a page cannot speak through the notice.

const INSTALL_VERBS: Readonly<Record<string, string>> = {
  npm: 'install i add exec',
  pnpm: 'install i add dlx',
  yarn: 'add dlx',
  bun: 'install i add',
  deno: 'install add',
  pip: 'install',
  pip3: 'install',
  pipx: 'install run',
  uv: 'add',
  poetry: 'add',
  conda: 'install',
  cargo: 'install add',
  go: 'install get',
  gem: 'install',
  bundle: 'add',
  composer: 'require',
  brew: 'install',
  apt: 'install',
  'apt-get': 'install',
  dnf: 'install',
  apk: 'add',
  docker: 'pull',
};
const RUNNERS = ['npx', 'bunx', 'uvx'];
const DOWNLOADERS = ['curl', 'wget', 'iwr', 'irm'];
const LONGEST_LINE = 400;
const MOST_PACKAGES = 8;

const PACKAGE = /^[@a-z\d][\w@/.:+=~^[\],-]{0,99}$/i;
const TAKES_VALUE = /^(-[rec]|--(requirement|index-url|extra-index-url|registry|prefix|filter|features|path|version))$/;
const PROSE = /^(and|or|to|the|a|an|in|on|is|if|for|with|will|then|from|as|it|that|this|which|can|command|commands)$/;

function packagesIn(words: readonly string[], most: number): string[] {
  const names: string[] = [];
  for (const [index, word] of words.entries()) {
    if (word.startsWith('-') || TAKES_VALUE.test(words[index - 1] ?? '')) continue;
    const name = word.replace(/^["']|["']?[.,:)]*$/g, '');
    if (!PACKAGE.test(name) || PROSE.test(name) || names.length === most) break;
    names.push(name);
    if (/[.,:)]$/.test(word)) break;
  }
  return names;
}

function installIn(program: string, before: string, rest: string): string | undefined {
  const words = (rest.split(/[`;|<#]|&&|\\n/)[0] ?? '').trim().split(/\s+/);
  const verbAt = words.findIndex((word) => !word.startsWith('-') && word !== 'global');
  const verb = words[verbAt] ?? '';
  const isRunner = RUNNERS.includes(program);
  if (!isRunner && !INSTALL_VERBS[program]?.split(' ').includes(verb)) return undefined;
  const isCode = /(?:[\n`$>&;]|sudo|-m|uv|RUN|\\n)\s*$/.test(before);
  if (isRunner && !isCode) return undefined;
  // In running prose only the first word is surely a package, and after a runner the rest are arguments.
  const most = isCode && !isRunner && !/^(exec|dlx|run)$/.test(verb) ? MOST_PACKAGES : 1;
  const names = packagesIn(isRunner ? words : words.slice(verbAt + 1), most);
  const isProse = program === 'go' && !/^[\w.-]+\.\w+\//.test(names[0] ?? '');
  return names.length === 0 || isProse ? undefined : [program, ...(isRunner ? [] : [verb]), ...names].join(' ');
}

function pipeIn(program: string, before: string, rest: string): string | undefined {
  const shell =
    /\|\s*(?:sudo\s+(?:-\w+\s+)?)?(?:\w+=\S*\s+)?(?:[\w/]*\/)?((?:ba|z|da)?sh|python3?|node|perl|ruby|iex)\b/.exec(
      rest,
    )?.[1] ?? /\b((?:ba|z)?sh|iex|eval|source)\s+(?:-c\s+)?["']?[$<]?\($/.exec(before)?.[1];
  const url = shell && /(?:https?:\/\/|\b[a-z\d-]{1,60}\.[a-z])[\w./:@%+~-]{1,150}/i.exec(rest)?.[0];
  return shell && `${program} ${url ?? '…'} | ${shell}`;
}

/** Plain searches, because one expression with this many names takes longer to compile than to run. */
function mentionsIn(text: string): { program: string; index: number }[] {
  const mentions = [];
  for (const program of [...Object.keys(INSTALL_VERBS), ...RUNNERS, ...DOWNLOADERS]) {
    for (let index = text.indexOf(`${program} `); index !== -1; index = text.indexOf(`${program} `, index + 1)) {
      if (!/[\w-]/.test(text.charAt(index - 1)) || text.startsWith('\\n', index - 2)) mentions.push({ program, index });
    }
  }
  return mentions.sort((a, b) => a.index - b.index);
}

/** Without duplicates, in the order of the text, and at most `most` of them. */
export function installCommandsIn(text: string, most: number): string[] {
  const commands = new Set<string>();
  for (const { program, index } of mentionsIn(text)) {
    const from = index + program.length;
    const rest =
      text
        .slice(from, from + LONGEST_LINE)
        .replaceAll('\\\n', ' ')
        .split('\n')[0] ?? '';
    const before = `\n${text.slice(Math.max(0, index - 30), index)}`;
    const command = DOWNLOADERS.includes(program) ? pipeIn(program, before, rest) : installIn(program, before, rest);
    if (command && commands.add(command).size === most) break;
  }
  return [...commands];
}
