// Sets up a project with our hooks installed, for the benchmark to run them in.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

export interface Size {
  readonly domains: number;
  readonly blocked: number;
}

export interface Installed {
  readonly root: string;
  readonly env: NodeJS.ProcessEnv;
  /** The command that the settings register for an event. */
  commandFor(event: string): string;
}

function filesFor({ domains, blocked }: Size): Record<string, string> {
  const names = Array.from({ length: domains }, (_, index) => `area${index}`);
  const notes = Array.from(
    { length: 60 },
    (_, index) => `  - Rule ${index}: keep amounts in whole cents and retry once.`,
  );
  const experts = names.flatMap((name) => [
    [`.claude/agents/experts/${name}/tips.md`, `# ${name}\n\n## Gotchas\n- Run the tests from the top folder.\n`],
    [
      `.claude/agents/experts/${name}/expertise.yaml`,
      `domain: ${name}\nkey_paths:\n  source: src/${name}/\ngotchas:\n${notes.join('\n')}\n`,
    ],
    [`src/${name}/index.ts`, 'export const one = 1;\n'],
  ]);
  return {
    ...Object.fromEntries(experts),
    '.claude/tuning.conf': 'security.registry-lookup = no\n',
    '.claude/domain-map.conf': names.map((name) => `src/${name}/* = ${name}\n`).join(''),
    '.claude/domains.md': names.map((name) => `## ${name}\n- **Paths**: \`src/${name}/\`\n\n`).join(''),
    '.claude/.cache/blocked-domains.txt': Array.from(
      { length: blocked },
      (_, index) => `bad${index}.example | listed | 2026-01-01\n`,
    ).join(''),
  };
}

export function installIn(home: string, size: Size): Installed {
  const root = join(home, 'project');
  for (const [file, text] of Object.entries(filesFor(size))) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  const env = { PATH: `${dirname(process.execPath)}:/usr/bin:/bin`, HOME: home, CLAUDE_PROJECT_DIR: root };
  const run = (program: string, ...args: string[]): unknown =>
    execFileSync(program, args, { cwd: root, env, stdio: 'pipe' });
  run('git', 'init', '-q');
  run(process.execPath, resolve(import.meta.dirname, '../dist/bin/cuite'), 'init', '--yes');
  run('git', 'add', '-A');
  run('git', '-c', 'user.name=Bench', '-c', 'user.email=bench@example.test', 'commit', '-qm', 'Start');
  const { hooks } = JSON.parse(readFileSync(join(root, '.claude/settings.json'), 'utf8'));
  return { root, env, commandFor: (event) => hooks[event][0].hooks[0].command };
}
