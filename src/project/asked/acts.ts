// The acts that a user can ask for or forbid, and the English words for each. Prompts are matched in lower case.

export interface Wording {
  /** The verb, in its plain form and with -ing. */
  readonly says: RegExp;
  /** What must follow it in a request, where the verb has other senses. */
  readonly object?: RegExp;
  /** Phrases that forbid the act without a negation. */
  readonly forbids?: RegExp;
}

const words = (source: TemplateStringsArray, ...parts: string[]): RegExp =>
  new RegExp(String.raw(source, ...parts).replace(/\n */g, ''));

const MAKE = '(open|creat|mak|rais|submit|fil|send|draft|prepar|start)(e|ing)?';
const PULL_REQUEST = '(prs?|mrs?|(pull|merge)[ -]requests?)';
const WORK = `(changes?|commits?|branch(es)?|(hot)?fix(es)?|patch|rename|refactor\\w*|tests|docs|rest|stuff|work|code|tags?|updates?|edits?|files?|results?|repo|feature|version|${PULL_REQUEST})`;
/** Nothing, or words that say only when and how. */
export const NO_OBJECT = String.raw`\s*($|[,:()&+/—–]|-+( |>)|(and|or|nor|then|but|so|now|yet|again|too|also|please|pls|thanks|first|when|whenever|away|tomorrow|once|after|afterwards|if|until|till|unless|without|before|as|at|for|in|with|using|only|just|directly|straight|later|today|anyway|automatically|yourself|myself|each|every|regularly|often|separately|locally)\b)`;
const OTHER_SENSE = String.raw`(?!(,| and| or|/) ?(pop|peek|shift)\b|( \S+){0,3} ((on|in)?to (the |an? |\w+ )?(array|list|stack|queue|buffer|registry|docker|ecr|device|clients?|browser|database|limit|left|right|top|bottom)|down|back|further|transactions?|offsets?)\b)`;

export const WORDINGS = {
  commit: {
    says: words`commit(ting|ing|s)?|comm?it|amend(?=$| and\b| it\b| the (last )?commit| commit)|(check|checking) (it|this|that|them|everything) in`,
    object: words`^${OTHER_SENSE}(?! (messages?|msg|hash|sha|id|history|log|hooks?|style|lint|[\da-f]{7,40}|to (an?|\w+ing)|is|was|that \w+ed|nicht|pas)\b)
      (${NO_OBJECT}| -| \S*[./]\w| (it|this|that|these|those|them|the|all|any\w*|everything|what\w*|your|my|our|both|to|on|of|per|${WORK}|amend|current|staged|pending|remaining)\b)`,
    forbids: words`(leave|keep) [\w ]{0,30}(uncommitted|unstaged)`,
  },
  push: {
    says: words`push(ing|es)?|(updat|refresh)(e|ing)? the ${PULL_REQUEST}(?! (desc|title|body|templ))
      |(publish|upload|sync)(ing)? (the|this|my|your) branch
      |(put|send|get|upload|sync|publish)(ting|ing)? (\w+ ){0,3}(on|to|onto|with) (github|gitlab|origin|the remote)
      |(cut|make|create|do|tag|publish) (a|the) (new |patch |minor |major )*release(?! (notes?|script|workflow|build))`,
    object: words`^${OTHER_SENSE}(${NO_OBJECT}| -| \S+/\S
      | (it|this|that|these|those|them|'?em|all|any(thing|where| of)|everything|what\w*|both|up|to|on|origin|upstream|main|master|v?\d[\d.]*)\b
      | ((the|your|my|our|an?|any) )?([\w-]+ ){0,2}${WORK}\b)`,
    forbids: words`((keep|leave) (it( all)?|this|things|everything|\w+ (changes|work|commits?|branch))|stay) local(ly)?\s*($|,|for now|only)|(commit|work) (\w+ )?(locally only|only locally)`,
  },
  'pull-request': {
    says: words`(${MAKE}( up)?|put(ting)? up|do) ((an?|the|one|new|draft|separate|another|github|two|any) )*${PULL_REQUEST}(?! (desc|title|body|templ|review|comment|summary|feedback|check|pass|green|#?\d|and (read|look|see|review)))
      |gh pr create|pr(?= (it|this|please)\b|$)|ship(ping)?(?= (it|this|that)\b|$)`,
  },
  merge: {
    says: words`(gh pr |(squash|rebase|auto|admin|force)[ -])?merg(e|ing)|land(ing)?(?= (it|this|the pr)\b)`,
    object: words`^(?!( it| this| that)? (with (the|\w+\.)|in \w+$))(${NO_OBJECT}| -| #?\d| https?:| (it|this|that|anything)(${NO_OBJECT}| (in)?to (main|master|dev))
      | (\S+ ){0,3}${PULL_REQUEST}\b| (\S+ ){0,3}(in)?to (main|master|trunk|develop|dev)\b)`,
  },
  'skip-hooks': {
    says: words`(skip|bypass|disabl)(e|p?ing)? ([\w-]+ ){0,3}hooks?|(us(e|ing) |pass(ing)? )?--no-verify`,
  },
  'admin-merge': {
    says: words`(admin|force)[ -]merg(e|ing)|merg(e|ing) (\S+ ){0,5}(--admin|as (an )?admin|with admin)|us(e|ing) (--admin|admin (rights|privileges|override))
      |(bypass|overrid)(e|ing)? (the )?(branch protections?|required (checks|reviews?))`,
  },
  'force-add': {
    says: words`force[ -]add(ing)?|add (-f|--force)|(add|commit|track)(t?ing)? (\S+ ){0,6}((even )?(though|if|although) (\S+ ){1,3}(git)?ignored|(git)?ignored (files?|folder)|with (-f|--force))`,
  },
  'post-elsewhere': {
    says: words`(${MAKE}|post(ing)?|leav(e|ing)|add(ing)?|writ(e|ing)) (?!(the )?(pr|issue)( #?\d| and| checks| review))([\w-]+ ){0,3}(issues?|bugs?|bug reports?|comments?|reviews?|discussion|${PULL_REQUEST})
      |(comment|reply|respond)(ing)? (on|to|in)|report(ing)? (\S+ ){0,3}(upstream|to|on|at)|contribut(e|ing) (\S+ ){0,3}(upstream|back|to)`,
  },
  'public-gist': {
    says: words`(${MAKE}|(post|publish|shar|put|upload)(e|t?ing)?) (\S+ ){0,6}(public gist|gist (\S+ ){0,2}(--)?public(ly)?)`,
  },
  upload: {
    says: words`upload(ing)?|(shar|publish|post|past|put|host)(e|t?ing)? (\S+ ){0,5}(online|publicly|(an? )?(link|url|gist|artifact|paste(bin)?))`,
    object: words`^(?! (button|form|handler|endpoint|limit|size|fail\w*|is|was|does\w*|errors?|page|feature|component)\b)`,
  },
  'deploy-production': {
    says: words`(deploy|releas|ship|promot|push|publish|roll)(e|p?ing)? (\S+ ){0,5}(--)?(prod|production|live)|go(ing)? live`,
  },
  'send-mail': {
    says: words`(send|forward)(ing)? (\S+ ){0,5}(e-?mails?|mails?|newsletter|\S+@\S+)|(e-?)?mail(ing)?(?= (it|this|that|the|them|him|her|me|\S+@\S+)\b)|reply(ing)? to (\S+ ){0,3}(e-?)?mail
      |e-?mail(ing)?(?= (\S+ ){1,2}(the|an?|about|that|to say)\b)|(tell|notify|write to)(?= \S+@\S+)`,
  },
  /** What is to go is told from the words that the user has said. */
  delete: {
    says: words`(delet|destroy|drop|purg|remov|uninstall)(e|p?ing)?|tear(ing)? down|get(ting)? rid of`,
    object: words`^(?! (\S+ ){0,3}(files?|folders?|lines?|imports?|comments?|code|logs?|logging|tests?|checks?|branch(es)?)\b(?! (work|name|clus|data|inst|serv|buck|proj)))`,
  },
} satisfies Record<string, Wording>;

export type AskedAct = keyof typeof WORDINGS;

/** What else a request needs. A merge is never implied. */
export const NEEDS: Partial<Record<AskedAct, readonly AskedAct[]>> = {
  push: ['commit'],
  'pull-request': ['push', 'commit'],
  merge: ['push', 'commit'],
  'admin-merge': ['merge'],
};

/** What else a limit rules out. */
export const RULES_OUT: Partial<Record<AskedAct, readonly AskedAct[]>> = { push: ['merge'], merge: ['admin-merge'] };
