// The page's program and styles, compiled when cuite is built.
import { createRequire } from 'node:module';

// This file is itself bundled, which esbuild's own code cannot be.
const { buildSync }: typeof import('esbuild') = createRequire(`${process.cwd()}/`)('esbuild');

const compiled = (file: string): string =>
  buildSync({ entryPoints: [`src/report/page/browser/${file}`], bundle: true, minify: true, write: false })
    .outputFiles[0]?.text ?? '';

export default { script: compiled('page.ts'), style: compiled('page.css') };
