// Runs secretlint's rules. Its own runner is asynchronous and reads files, and the rules need only two callbacks.
import { secretlint } from '../libraries.ts';

interface SecretlintReport {
  /** What our translator was given: the matched text comes first. */
  readonly message: Readonly<Record<string, string>>;
  readonly range: readonly [number, number];
}

interface SecretlintRule {
  readonly meta: { readonly id: string };
  create(context: object, options: object): { file(source: object): unknown };
}

/** These report a whole file, address or key where only a part is secret, or let the text switch the rules off. */
const LEFT_OUT = /^(gcp|basicauth|database-connection-string|privatekey|filter-comments)$/;

export function secretlintMatches(content: string): { start: number; end: number; name: string }[] {
  const matches: { start: number; end: number; name: string }[] = [];
  for (const rule of secretlint().rules as readonly SecretlintRule[]) {
    const name = rule.meta.id.replace('@secretlint/secretlint-rule-', '');
    if (LEFT_OUT.test(name)) continue;
    const report = ({ message, range }: SecretlintReport): void => {
      // Some ranges start at the label before the secret.
      const [secret = ''] = Object.values(message);
      const start = content.indexOf(secret, range[0]);
      if (start !== -1) matches.push({ start, end: start + secret.length, name });
    };
    const createTranslator = () => (_: string, data: unknown) => data;
    rule.create({ report, createTranslator }, {}).file({ content, filePath: 'text', ext: '' });
  }
  return matches;
}
