// go.mod and go.work.
import { goSpec } from '../../../shell/installs/go.ts';
import type { Manifest } from './manifest.ts';

/** Each directive as its words, with those in a block spelled out. */
export function goDirectives(text: string): string[][] {
  const directives: string[][] = [];
  let block: string[] = [];
  for (const line of text.replace(/^\ufeff/, '').split(/[\r\n]+/)) {
    const words = line.split('//', 1)[0]?.match(/=>|[()]|(?:(?!=>)[^\s()"`])+/g) ?? [];
    if (words.at(-1) === '(') block = words.slice(0, -1);
    else if (words[0] === ')') block = [];
    else if (words.length > 0) directives.push([...block, ...words]);
  }
  return directives;
}

export function parseGoMod(text: string): Manifest {
  const directives = goDirectives(text);
  const named = (verb: string): string[][] =>
    directives.filter(([first]) => first === verb).map((words) => words.slice(1));
  const replacements = named('replace').filter((words) => words.includes('=>'));
  const replaced = new Set(replacements.map(([name = '']) => name));
  const modules = [
    ...named('require').filter(([name = '']) => !replaced.has(name)),
    ...replacements.map((words) => words.slice(words.indexOf('=>') + 1)),
  ];
  return {
    name: named('module')[0]?.[0],
    dependencies: modules.flatMap(([name, version]) => (version ? (goSpec(`${name}@${version}`) ?? []) : [])),
    localNames: [...replaced],
    members: named('use').flat(),
  };
}
