// Fits the texts in templates/rule-presets/ to a repository.
import { readFileSync } from 'node:fs';
import { parsedOrNothing, textAt } from '../core/text/data.ts';
import { withUnixLineEnds } from '../core/text/lines.ts';
import { recordsOf } from '../git/reader.ts';
import { nameOf } from '../machine/paths.ts';
import { pathPatternFor } from '../own-rules/patterns.ts';
import type { Project } from '../project/project.ts';

type Fitting = Readonly<Record<string, string | readonly string[]>> | undefined;
type Fit = (files: readonly string[], project: Project) => Fitting;

const NOT_OWN =
  /(^|\/)(node_modules|vendor|third_party|fixtures?|__fixtures__|testdata|templates?|examples?|\.claude)\//;
const LOCK_FILES =
  'package-lock.json npm-shrinkwrap.json pnpm-lock.yaml yarn.lock bun.lock bun.lockb deno.lock uv.lock poetry.lock pdm.lock Pipfile.lock Cargo.lock go.sum Gemfile.lock composer.lock mix.lock pubspec.lock packages.lock.json flake.lock';
const GENERATED =
  '**/generated/** **/__generated__/** *.generated.* *.gen.* *_gen.go *_generated.go zz_generated*.go *.pb.go *_pb2.py *_pb2_grpc.py *_pb.ts *_pb.js *.g.dart *.freezed.dart db/schema.rb';
const CI_FILES =
  '.github/workflows/** .github/actions/** .gitlab-ci.yml .circleci/** .buildkite/** Jenkinsfile azure-pipelines.yml bitbucket-pipelines.yml .travis.yml';

/** The files that hold tests, what switches one off there, and a sample of that. */
const SKIPS: readonly (readonly [paths: string, adds: string, sample: string])[] = [
  [
    '**/*.{test,spec}.{js,jsx,ts,tsx,mjs,cjs} **/{test,tests,__tests__}/**/*.{js,jsx,ts,tsx,mjs,cjs}',
    String.raw`/\b((it|test|describe)\.(skip|only|fixme)|x(it|test|describe))\b/`,
    'it.skip(',
  ],
  [
    '**/test_*.py **/*_test.py **/tests.py',
    String.raw`/\b(mark\.(skip|xfail)|(pytest|unittest)\.skip)\b/`,
    '@pytest.mark.skip',
  ],
  ['**/*_test.go', String.raw`/\bt\.Skip(f|Now)?\(/`, 't.Skip('],
  ['**/*.rs', '#[ignore', '#[ignore]'],
  ['**/*_spec.rb **/*_test.rb', String.raw`/^\s*(xit|xdescribe|xcontext|skip)\b/`, 'xit'],
  ['**/*Test.{java,kt} **/*Tests.{java,kt}', String.raw`/@(Disabled|Ignore)\b/`, '@Disabled'],
];

/** Of each family, a manager's lock files and how it installs. */
const MANAGERS: readonly Readonly<Record<string, readonly [locks: RegExp, installs: string]>>[] = [
  {
    npm: [/^package-lock\.json$/, 'install|i|add|ci|uninstall|update'],
    pnpm: [/^pnpm-lock\.yaml$/, 'install|i|add|remove|update'],
    yarn: [/^yarn\.lock$/, 'install|add|remove|upgrade'],
    bun: [/^bun\.lockb?$/, 'install|i|add|remove|update'],
  },
  {
    uv: [/^uv\.lock$/, 'add|remove|sync|lock'],
    poetry: [/^poetry\.lock$/, 'install|add|remove|lock'],
    pipenv: [/^Pipfile\.lock$/, 'install|uninstall|lock'],
    'pip|pip3': [/^$/, 'install'],
  },
];

const managerOf = (family: (typeof MANAGERS)[number], files: readonly string[]): string | undefined => {
  const used = Object.entries(family).filter(([, [locks]]) =>
    files.some((file) => locks.test(nameOf(file)) && !/^(docs?|website)\//.test(file)),
  );
  return used.length === 1 ? used[0]?.[0] : undefined;
};

/** The patterns that some file matches, and such a file. */
function present(
  patterns: readonly string[],
  files: readonly string[],
  project: Project,
): { paths: string[]; example: string } | undefined {
  const found = patterns.map(
    (pattern) => [pattern, files.find((file) => pathPatternFor([pattern], file, project))] as const,
  );
  const example = found.find(([, file]) => file)?.[1];
  return example ? { paths: found.flatMap(([pattern, file]) => (file ? pattern : [])), example } : undefined;
}

const migrations: Fit = (files) => {
  const numbered =
    /^((?:.*\/)?(?:migrations?|migrate|drizzle|(?:alembic|migrations)\/versions))\/(?:\w+\/)?(?:[vm]?\d|[\da-f]{12}_)/i;
  const folders = [...new Set(files.flatMap((file) => numbered.exec(file)?.[1] ?? []))];
  const example = files.find((file) => numbered.test(file) && !file.includes('/meta/'));
  const others = files.filter(
    (file) => !numbered.test(file) && folders.some((folder) => file.startsWith(`${folder}/`)),
  );
  const paths = new Set(folders.map((folder) => `${folders.length > 5 ? `**/${nameOf(folder)}` : folder}/**`));
  return example
    ? {
        paths: [...paths],
        except: ['**/meta/**', ...new Set(others.map(nameOf).filter((name) => !name.startsWith('.')))].slice(0, 12),
        example,
      }
    : undefined;
};

const skippedTests: Fit = (files, project) => {
  const found = SKIPS.flatMap(([paths, adds, text]) => {
    const there = present(paths.split(' '), files, project);
    return there ? { ...there, adds, text } : [];
  });
  return found[0] && { ...found[0], paths: found.flatMap(({ paths }) => paths), adds: found.map(({ adds }) => adds) };
};

const generatedFiles: Fit = (files, project) => {
  const marked =
    project.readText('.gitattributes')?.match(/^[^#\s]\S*(?=.*\slinguist-generated(=true)?(\s|$))/gm) ?? [];
  const locks = LOCK_FILES.split(' ');
  return present(
    [...new Set([...marked, ...GENERATED.split(' ')])],
    files.filter((file) => !locks.includes(nameOf(file))),
    project,
  );
};

const packageManager: Fit = (files) => {
  const families = MANAGERS.flatMap((family) => {
    const own = managerOf(family, files);
    return own ? { own, others: Object.entries(family).filter(([name]) => name !== own) } : [];
  });
  const commands = families.flatMap(({ others }) => others.map(([name, [, installs]]) => `${name} ${installs}`));
  if (commands.length === 0) return undefined;
  return {
    instead: `Use ${families.map(({ own }) => own).join(' and ')}.`,
    commands,
    except: ['* -g|--global|--user', 'yarn global', 'pip|pip3 install uv|poetry|pipenv'],
    stops: commands.map((command) => command.replace(/\|\S*/g, '')),
    passes: families.map(({ own }) => `${own} install`.replace('uv install', 'uv sync')),
  };
};

const lintBeforeCommit: Fit = (files, project) => {
  const says = (file: string, pattern: RegExp): boolean => pattern.test(project.readText(file) ?? '');
  const runner =
    managerOf(
      MANAGERS[0] ?? {},
      files.filter((file) => !file.includes('/')),
    ) ?? 'npm';
  const hasScript = textAt(parsedOrNothing(JSON.parse, project.readText('package.json') ?? ''), 'scripts', 'lint');
  const command = [
    hasScript && `${runner} ${/^(npm|bun)$/.test(runner) ? 'run ' : ''}lint`,
    says('Makefile', /^lint\s*:/m) && 'make lint',
    says('justfile', /^lint\b.*:/m) && 'just lint',
    (says('pyproject.toml', /^\[tool\.ruff/m) || files.includes('ruff.toml')) && 'ruff check',
    files.includes('Cargo.toml') && 'cargo clippy',
    files.some((file) => file.startsWith('.golangci.')) && 'golangci-lint run',
    files.includes('.rubocop.yml') && 'rubocop',
  ].find(Boolean);
  return command ? { command, instead: `Run ${command}, and commit once it passes.` } : undefined;
};

export const PRESETS: Readonly<Record<string, readonly [summary: string, fit: Fit]>> = {
  migrations: ['Committed migrations stay as they are', migrations],
  'skipped-tests': ['No test is newly skipped', skippedTests],
  'lock-files': [
    'Lock files are not edited by hand',
    (files, project) => present(LOCK_FILES.split(' '), files, project),
  ],
  'generated-files': ['Generated files are not edited by hand', generatedFiles],
  'ci-files': ['CI changes only when you ask', (files, project) => present(CI_FILES.split(' '), files, project)],
  'package-manager': ["Only the project's own package manager installs", packageManager],
  'lint-before-commit': ['The linter passes before a commit', lintBeforeCommit],
};

/** The text of each preset that has something to guard here, by its name. */
export function fittedPresets(project: Project, framework: string): Map<string, string> {
  const files = recordsOf(project.git(['ls-files', '-z'], 20_000)).filter((file) => !NOT_OWN.test(file));
  // A file's name is outside text, which JSON keeps from being read as YAML.
  const written = (value: string | readonly string[] = ''): string =>
    typeof value === 'string'
      ? ` ${JSON.stringify(value)}`
      : value.map((item) => `\n      - ${JSON.stringify(item)}`).join('');
  return new Map(
    Object.entries(PRESETS).flatMap(([name, [, fit]]) => {
      const values = fit(files, project);
      const text = withUnixLineEnds(readFileSync(`${framework}/rule-presets/${name}.yaml.tmpl`, 'utf8'));
      return values ? [[name, text.replace(/ \{\{(\w+)\}\}/g, (_, key: string) => written(values[key]))] as const] : [];
    }),
  );
}
