// An act that no copy of the project's files could undo.

export const IRREVERSIBLE_RULE_IDS = [
  'data.destroy',
  'infra.destroy',
  'release.publish',
  'release.deploy',
  'git.admin-merge',
  'egress.publish',
  'egress.mail',
  'access.grant',
  'machine.disrupt',
  'exec.decoded',
] as const;

/** What a user may ask for in a prompt, and then is not asked about. */
export const WISHED_ACTS = [
  'admin-merge',
  'public-gist',
  'upload',
  'deploy-production',
  'send-mail',
  'delete',
] as const;

export interface Loss {
  readonly rule: (typeof IRREVERSIBLE_RULE_IDS)[number];
  /** Completes a sentence that starts with the command: "drops every table". */
  readonly does: string;
  readonly instead: string;
  readonly unlessAsked?: (typeof WISHED_ACTS)[number];
}

export interface Irreversible extends Loss {
  readonly kind: 'irreversible';
  /** The words that name the act and its target. */
  readonly command: string;
  /** The script, container or server through which it runs. */
  readonly via?: string;
  /** For a database on this machine: the folder and the whole command, which tell one such act from another. */
  readonly localKey?: string;
  /** A request covers the act only if the user has also said one of these. */
  readonly names?: readonly string[];
}

/** A command that a committed script, a container or a server runs. Only rules about commands see it. */
export interface IndirectRun {
  readonly kind: 'run-indirect';
  readonly program: string;
  readonly args: readonly string[];
  readonly via: string;
}
