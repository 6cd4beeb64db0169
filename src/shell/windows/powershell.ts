// Follows PowerShell: its pipelines, loops, branches, functions and variables. A value is a list of texts.

import { DECODED, derivedFrom, isKnown, SOME_NAME, UNKNOWN } from '../../core/marks.ts';
import { checkLength, checkWordCount, nested, spend } from '../analysis.ts';
import { write } from '../file-acts.ts';
import { DECODED_RUN, recordLoss } from '../irreversible/record.ts';
import { linesOf } from '../program.ts';
import { assign, cwdOf, eachPossibility, joinBranches, lookUp, type Scope, subshell, type Value } from '../scope.ts';
import { isWindowsCommand, runWindowsCommand } from './commands.ts';
import { callMethod, propertyOf } from './dotnet.ts';
import { parsePowerShell, type Syntax } from './syntax.ts';
import { environmentValue, windowsPath, withHome } from './variables.ts';

type SyntaxOf<Kind extends Syntax['kind']> = Extract<Syntax, { kind: Kind }>;

/** Its key among the scope's variables. Only those of the environment are in capitals, where programs look for them. */
const keyOf = (name: string): string =>
  /^env:/i.test(name)
    ? name.slice(4).toUpperCase()
    : `$${name.replace(/^\w+:/, '').toLowerCase().replace('psitem', '_')}`;

function variable(scope: Scope, name: string): Value {
  const key = keyOf(name);
  if (!key.startsWith('$')) return [environmentValue(scope, key)];
  // $HOME is read-only: an assignment fails, the script goes on, and the name still means the real home.
  if (key === '$home') return [withHome(scope, '~')];
  if (key === '$profile') return [withHome(scope, '~/Documents/PowerShell/Microsoft.PowerShell_profile.ps1')];
  if (key === '$pwd') return [cwdOf(scope)];
  if (key === '$pid') return [SOME_NAME];
  return /^\$(true|false|null)$/.test(key) ? [key] : (lookUp(scope, key) ?? [UNKNOWN]);
}

/** The variables that an assignment sets, or that a function takes. */
function variablesIn(node: Syntax | undefined): string[] {
  if (node?.kind === 'variable') return [keyOf(node.name)];
  if (node?.kind === 'group') return node.items.flatMap(variablesIn);
  if (node?.kind === 'pipeline') return node.stages.flatMap(variablesIn);
  if (node?.kind === 'assignment') return variablesIn(node.target);
  return node?.kind === 'type' ? variablesIn(node.operand) : [];
}

function operate(operator: string, left: Value, right: Value): Value {
  const [first = '', second = ''] = [left[0], right[0]];
  if (operator === '+') return left.length === 1 && right.length === 1 ? [first + second] : [...left, ...right];
  if (operator === '-f')
    return [first.replace(/\{(\d+)[^}]*\}/g, (_, place: string) => right[Number(place)] ?? UNKNOWN)];
  if (operator === '-join') return [left.length > 0 ? left.join(second) : right.join('')];
  if (operator === '-split') return isKnown(first) && /^[,; ]$/.test(second) ? first.split(second) : left;
  if (operator === ',') return right;
  return /replace$|^-as$/.test(operator) && !isKnown(first)
    ? left
    : [operator === '..' ? SOME_NAME : derivedFrom(...left, ...right)];
}

export function followPowerShell(top: Scope, text: string): string {
  checkLength(text);
  if (text.startsWith(DECODED)) recordLoss(top, DECODED_RUN, 'PowerShell');
  const functions = new Map<string, SyntaxOf<'clause'>>();

  const all = (scope: Scope, nodes: readonly (Syntax | undefined)[]): string[] =>
    nodes.flatMap((node) => evaluate(scope, node));
  const inside = (scope: Scope, block: Syntax | undefined): Value =>
    block?.kind === 'block' ? all(scope, block.items) : [];

  /** What follows goes on both from before and from after it. */
  function perhaps(scope: Scope, block: Syntax | undefined): Value {
    const branch = subshell(scope);
    const output = inside(branch, block);
    joinBranches(scope, [subshell(scope), branch]);
    return output;
  }

  const forEach = (scope: Scope, name: string, items: Value, block: Syntax | undefined): string[] =>
    [...new Set(items.length > 0 ? items : [UNKNOWN])].flatMap((item) => {
      assign(scope, keyOf(name), [item]);
      return inside(scope, block);
    });

  function callFunction(scope: Scope, { head, body }: SyntaxOf<'clause'>, args: readonly Value[]): Value {
    const declared =
      body?.kind === 'block' && body.items.find((item) => item.kind === 'clause' && item.keyword === 'param');
    const parameters = head ?? (declared && declared.kind === 'clause' ? declared.head : undefined);
    const child = subshell(scope);
    evaluate(child, parameters);
    const [open, rest] = [variablesIn(parameters), [...args]];
    for (let value = rest.shift(); value; value = rest.shift()) {
      const flag = /^-\w+$/
        .exec(value[0] ?? '')?.[0]
        .replace('-', '$')
        .toLowerCase();
      const [key = '$args'] = open.splice(flag ? open.findIndex((one) => one.startsWith(flag)) >>> 0 : 0, 1);
      assign(child, key, (flag && !rest[0]?.[0]?.startsWith('-') ? rest.shift() : value) ?? []);
    }
    const items = body?.kind === 'block' ? body.items.filter((item) => item !== declared) : [];
    const output = all(child, items);
    assign(scope, 'PWD', [cwdOf(child)]);
    return output;
  }

  function command(scope: Scope, [first, ...rest]: readonly Syntax[], piped: Value | undefined): Value {
    if (first?.kind === 'block') return inside(scope, first);
    const [name = UNKNOWN] = evaluate(scope, first);
    if (/^(foreach-object|foreach|%)$/i.test(name)) {
      const blocks = rest.filter(({ kind }) => kind === 'block');
      if (blocks.length > 0) return blocks.flatMap((block) => forEach(scope, '_', piped ?? [], block));
      const [member = '', ...args] = all(scope, rest).filter((word) => !word.startsWith('-'));
      return /^delete$/i.test(member)
        ? method(scope, piped ?? [UNKNOWN], member, args)
        : propertyOf(piped ?? [], member);
    }
    if (piped) assign(scope, '$_', piped);
    const args = rest.flatMap((node) => {
      const value = evaluate(scope, node);
      return node.kind === 'variable' && node.isSplat ? value.map((one) => [one]) : [value];
    });
    checkWordCount(args);
    const defined = functions.get(name.toLowerCase());
    if (defined) return callFunction(scope, defined, args);
    // A block was followed where it was written.
    if (name.startsWith('{')) return [UNKNOWN];
    const words = isWindowsCommand(name) ? args.map((value) => value.join('\n')) : args.flat();
    return linesOf(runWindowsCommand(scope, [name, ...words], piped?.join('\n') ?? UNKNOWN, followPowerShell));
  }

  const method = (scope: Scope, objects: Value, name: string, args: readonly string[]): string[] =>
    objects.map((one) => callMethod(undefined, name, { scope, evaluate: followPowerShell, args: [one, ...args] }));

  function member(scope: Scope, { of, name, args }: SyntaxOf<'member'>): Value {
    const objects = of.kind === 'type' ? [] : evaluate(scope, of);
    if (!args) return of.kind === 'type' ? [name] : propertyOf(objects, name);
    if (/^foreach$/i.test(name) && args[0]?.kind === 'block') return forEach(scope, '_', objects, args[0]);
    const given = args.map((node) => evaluate(scope, node).join('\n'));
    if (of.kind === 'type') return [callMethod(of.name, name, { scope, evaluate: followPowerShell, args: given })];
    if (name === '') return objects.length > 1 ? objects : objects.map((one) => one.replace(/\ufdd2?\*$/, SOME_NAME));
    return method(scope, objects.length > 0 ? objects : [UNKNOWN], name, given);
  }

  function pipeline(scope: Scope, stages: readonly Syntax[]): Value {
    const { effects } = scope.analysis;
    const [start, fed] = [effects.length, scope.fed];
    let value: Value | undefined;
    for (const stage of stages) {
      value = evaluate(scope, stage, value);
      scope.fed = effects.slice(start);
    }
    scope.fed = fed;
    return value ?? [];
  }

  function step(scope: Scope, node: Syntax, piped: Value | undefined): Value {
    switch (node.kind) {
      case 'text':
        return [node.parts.map((part) => (typeof part === 'string' ? part : evaluate(scope, part).join(' '))).join('')];
      case 'variable':
        return variable(scope, node.name);
      case 'group':
        return all(scope, node.items);
      case 'block':
        perhaps(scope, node);
        return [`{${node.source}}`];
      case 'table':
        return node.entries.map(([key, value]) => `-${key}:${evaluate(scope, value).join('\n')}`);
      case 'type':
        return evaluate(scope, node.operand);
      case 'member':
        return member(scope, node);
      case 'operation':
        return operate(node.operator, evaluate(scope, node.left), evaluate(scope, node.right));
      case 'command':
        return command(scope, node.words, piped);
      case 'redirect': {
        const [value, [file = '']] = [evaluate(scope, node.of, piped), evaluate(scope, node.to)];
        if (/^(\$null|nul)$/i.test(file)) return value;
        write(scope, windowsPath(scope, file), { content: value.join('\n'), appends: node.appends });
        return [];
      }
      case 'pipeline': {
        const values: string[] = [];
        eachPossibility(scope, (one) => String(values.push(...pipeline(one, node.stages))));
        return values;
      }
      case 'assignment': {
        const value = evaluate(scope, node.value);
        for (const key of variablesIn(node.target)) {
          const before = node.appends ? (lookUp(scope, key) ?? []) : [];
          assign(scope, key, before.length === 0 ? value : operate('+', before, value));
        }
        return [];
      }
      case 'foreach':
        return forEach(scope, node.name, evaluate(scope, node.items), node.body);
      case 'clause': {
        if (/^(function|filter)$/.test(node.keyword)) {
          functions.set(keyOf(node.name ?? '').slice(1), node);
          return [];
        }
        const head = evaluate(scope, node.head);
        if (node.keyword === 'for')
          for (const key of variablesIn(node.head).slice(0, 1)) assign(scope, key, [SOME_NAME]);
        if (!node.body) return node.keyword === 'return' ? head : [];
        return /^(try|finally|do|begin|process|end)$/.test(node.keyword)
          ? inside(scope, node.body)
          : perhaps(scope, node.body);
      }
    }
  }

  function evaluate(scope: Scope, node: Syntax | undefined, piped?: Value): Value {
    if (!node) return [];
    const value = nested(scope.analysis, () => step(scope, node, piped));
    checkWordCount(value);
    spend(
      scope.analysis,
      value.reduce((sum, { length }) => sum + length, 0),
    );
    return value;
  }

  return all(top, parsePowerShell(text)).join('\n');
}
