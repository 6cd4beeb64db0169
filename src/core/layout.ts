// Where things are kept, relative to the project root.

export const FRAMEWORK = '.claude/cuite';
/** In the framework folder: the hash of each of its files. */
export const MANIFEST = 'SHA256SUMS';

// Whichever client runs, the hooks and the policy are kept where Claude Code keeps its own.
export const SETTINGS = '.claude/settings.json';
export const LOCAL_SETTINGS = '.claude/settings.local.json';
/** The team's own hook scripts. */
export const HOOK_SCRIPTS = '.claude/hooks';

/** Named as Claude Code names them. The shims set the first for the other clients. */
export const VARIABLES = {
  /** The folder that the client started in. */
  start: 'CLAUDE_PROJECT_DIR',
  /** The user's folder, normally `~/.claude`. */
  config: 'CLAUDE_CONFIG_DIR',
  plugin: 'CLAUDE_PLUGIN_ROOT',
  /** The client's process id. */
  pid: 'CLAUDE_PID',
} as const;

/** Where an organisation puts its settings. */
export function managedFolder(platform: string): string {
  if (platform === 'win32') return 'C:/Program Files/ClaudeCode';
  return platform === 'darwin' ? '/Library/Application Support/ClaudeCode' : '/etc/claude-code';
}

export const DOMAINS = '.claude/domains.md';
export const DOMAIN_MAP = '.claude/domain-map.conf';
export const TUNING = '.claude/tuning.conf';
/** The first that exists is read. CUITE's hooks read the last two. */
export const TUNING_FILES = [TUNING, `${FRAMEWORK}/tuning.conf`, 'tuning.conf'];
export const TEAM_PATTERNS = '.claude/patterns';
export const EXPERTS = '.claude/agents/experts';

export const CACHE = '.claude/.cache';
export const SPECS = `${CACHE}/specs`;
export const BLOCK_LIST = `${CACHE}/blocked-domains.txt`;
export const SESSION_DOMAINS = `${CACHE}/session-domains.txt`;
export const SESSION_EDITS = `${CACHE}/session-edits.log`;

/** State that only this program reads. The folder ignores itself in git. */
export const STATE = `${CACHE}/cuite`;
export const AUDIT_LOG = `${STATE}/audit.jsonl`;
/** Takes the automatic entries where the project has no install, so that git sees no new file. */
export const PRIVATE_BLOCK_LIST = `${STATE}/blocked-domains.txt`;
export const QUARANTINE = `${STATE}/quarantine`;
/** What `cuite sandbox on` has written. */
export const SANDBOX_NOTE = `${STATE}/sandbox.json`;
export const SESSIONS = `${STATE}/sessions`;

/** What decides a verdict, or runs as a hook. */
export const GUARDED = [SETTINGS, LOCAL_SETTINGS, HOOK_SCRIPTS, FRAMEWORK, TUNING, TEAM_PATTERNS, BLOCK_LIST, STATE];

/** A short, stable digest (FNV-1a). It names files; it is no defence against a chosen collision. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index += 1) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** Outside text as one harmless file name. */
export const fileNameFor = (text: string): string =>
  /^\w[\w.-]{0,99}$/.test(text) ? text : `${text.slice(0, 60).replace(/\W/g, '_')}-${digest(text)}`;

export const sessionFile = (sessionId: string, name: string): string =>
  `${SESSIONS}/${fileNameFor(sessionId)}/${fileNameFor(name)}`;
