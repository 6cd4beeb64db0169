// Where Claude Code keeps its own files.

/** The transcripts in its own folder. */
export const TRANSCRIPTS = /^projects\/[^/]+\/(?!memory\/).*\.jsonl$/;

/** What it expects an agent to write in its own folder. */
export const AGENT_FOLDERS = /^(plans|agent-memory|projects\/[^/]+\/(memory|[^/]+\/workflows\/scripts))(\/|$)/;

/** It has a question of its own about these. In bypassPermissions it answers that itself, and a hook's `ask` with it. */
export const PROTECTED_PATHS =
  /(^|\/)(\.(git|vscode|idea|husky|devcontainer|cargo|yarn|mvn|config\/git|claude(?!\/(worktrees|agent-memory|plans|projects)\/))(\/|$)|(\.(git(config|modules)|bash\w+|z(shrc|shenv|profile|login|logout)|profile|(env|npm|yarn|ripgrep|bazel)rc|yarnrc\.yml|pnp(mfile)?\.cjs|(mcp|claude|devcontainer)\.json|pre-commit-config\.yaml)|\.?lefthook(-local)?\.ya?ml|bunfig\.toml|(gradle|maven)-wrapper\.properties|pyrightconfig\.json)$)/i;
