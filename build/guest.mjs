// dist/ is committed in other people's repositories, and must not trouble their tools.
import { appendFileSync, chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** pre-commit's check-added-large-files refuses more. */
const MAX_BYTES = 500_000;

/** With a zero byte the file counts as binary, so that no search prints it and no spelling fixer rewrites it. */
export const BANNER = '/* eslint-disable */\n// @ts-nocheck\n// \0\n';

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

// They are made here because in templates/ they would work on this repository.
const SETTINGS = {
  '.gitattributes': `# A clone gets these files byte for byte. The shims and the launcher do not run with CRLF line ends.
# Scripts and prompts show in a diff. Only the bundles do not, and SHA256SUMS vouches for those.
* -text diff linguist-vendored
lib/* -diff
*.sh text eol=lf
bin/* text eol=lf
npm/* text eol=lf
`,
  '.ignore': "# Keeps ripgrep, and so an agent's search, out of this folder.\n*\n",
  '.editorconfig': 'root = true\n',
  '.prettierrc.json': json({ rangeEnd: 0 }),
  '.markdownlint.json': json({ default: false }),
};

const comments = (...texts) => texts.map((text) => `<!-- ${text} -->\n`).join('');

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((file) => join(folder, file))
    .filter((file) => statSync(file).isFile());

export function quietenTools(folder) {
  for (const [file, text] of Object.entries(SETTINGS)) writeFileSync(join(folder, file), text);
  // Commit hooks check that just the files with a shebang are executable.
  for (const file of filesIn(folder)) chmodSync(file, readFileSync(file, 'latin1').startsWith('#!') ? 0o755 : 0o644);
  // Links lead to these from outside the folder, where its settings do not hold.
  const linked = ['agents', 'commands'].flatMap((name) => filesIn(join(folder, name)));
  for (const file of linked) appendFileSync(file, `\n${comments('markdownlint-disable-file')}`);
  appendFileSync(join(folder, 'starters/domains.md'), `\n${comments('markdownlint-disable-file')}`);
  // The user will add to this one, and their part is theirs to check.
  const memory = join(folder, 'starters/CLAUDE.md.tmpl');
  const start = comments('markdownlint-disable', 'prettier-ignore-start');
  const end = comments('prettier-ignore-end', 'markdownlint-restore');
  const text = readFileSync(memory, 'utf8').replace(
    /(?<=\n\n)(?=\|)/g,
    `${comments('biome-ignore format: a table')}\n`,
  );
  writeFileSync(memory, [start, text, end].join('\n'));
}

export function checkSizes(folder) {
  const large = filesIn(folder).filter((file) => statSync(file).size > MAX_BYTES);
  if (large.length === 0) return;
  const sizes = large.map((file) => `${file} has ${statSync(file).size} bytes`).join(', ');
  throw new Error(`${sizes}; the limit is ${MAX_BYTES}. Move a part behind a dynamic import, which makes it a file.`);
}
