// Whether a sentence asks for the verb in it, forbids it or only speaks of it. What is not understood does neither.

/** `presumes` takes the act for granted, as in "run the tests before you push". `recalls` repeats an earlier limit. */
export type Stance = 'asks' | 'forbids' | 'presumes' | 'recalls';

const FILLER =
  '(?:(?:ever|yet|even|actually|git|auto|automatically|go|ahead|try|want|need|to|be|do|make|making|create|creating|run|running|use|any|an?|one|new|single|separate|small|atomic|final|quick|more|you|allowed|permitted|supposed|ready|under any circumstances|please|just|also|now|then|directly|finally|always|first|only)[ -])*';
const NO = String.raw`\b(?:do not|don'?t|never|not|no|neither|without|avoid|stop|skip|hold off(?: on| with)?|refrain from|shouldn'?t|mustn'?t|you (?:can'?t|cannot)|wait (?:to|with|on)|under no circumstances(?: should)?)`;
const GIT_VERB = '(?:commit|push|merge|stage|add|amend|tag|deploy)(?:t?ing)?(?: (?:it|this|anything))?';
const NEGATED = new RegExp(
  `${NO} (?:(?:(?!but |just |then )[^:;(])*?\\b(?:or|nor) |${FILLER}(?:${GIT_VERB}(?: and | ?[/&] ?))+)?${FILLER}$`,
);
const IN_NEGATED_LIST = new RegExp(`${NO} ${FILLER}(?:[\\w ]{1,25}, )+$`);
const REQUESTED = new RegExp(
  String.raw`(?:^|[,:(&+/>—–] ?|- |\b(?:and|but|then|please|pls|now|so|ok|okay|yes|yeah|yep|sure|great|good|thanks|lgtm|alright|perfect|awesome|cool|nice|done|finished|green|pass(?:es)?|let'?s|let us|why not|why don'?t you|(?:you|we) (?:can|may|should|must|could|need to|have to)|(?:can|could|would|will) (?:you|u|we)|you (?:didn'?t|did not)|(?:sure|remember|forget|forgot|free|hesitate|(?:want|like|need) you|i(?:'d)? (?:want|like|need)|time|ready|ok|okay|fine|good|safe|allowed|permission|proceed) to) )${FILLER}(?:force )?$`,
);
/** "Does the job build and push?" and "The job should build and push" are about something else. */
const ENQUIRES =
  /^(?:(?:and|but|so|ok),? )?(?:why(?! not| don'?t you)|what|how(?! about)|where|who|which|when (?:do|does|did|will)|did|does|do (?:i|we|you)|is|are|was|were|has|have (?:you|we|i)|should i|explain|describe)\b(?![^,]*, (?:please |then |and )?$)/;
const OTHER_DOER =
  /\b(?:(?:script|job|workflow|action|pipeline|function|button|bot|ci|hook|users?|that|which) (?:should|will|must|can|would|to)|(?:when|whenever|if|every time) (?:i|we|users?|people|someone|they))\b[^,;]*$|\b(?:tells? \w+ to|(?:get|make) [\w ]+ ready to)\b/;
const BY_THE_USER =
  /\b(?:i'?ll|we'll(?! need)|i will|i'?m going to|i am going to|let me(?! know))\b(?![^,]*(?:,|\byou\b))/;
const NEEDS_LEAVE =
  /\b(?:ask|check with|confirm|wait|tell me|show me|let me|approval|permission|my (?:ok|go|review|sign)|stop|i (?:want|need) to)\b.*\b(?:before|prior to) (?:you |any |each |every )?(?:\w+ (?:or|and) )?$/;
const ON_MY_WORD =
  /^(?: it| this)? (?:later|tomorrow)\b|^.{0,30}?\b(?:when|once|after|if) (?:i|we)(?:'ve| have)? (?:say|tell|ask|approve|confirm|give|review|ok|check)/;
const NO_LEAVE_NEEDED = /\b(?:don'?t|do not|no need|needn'?t)(?: (?:need|have))?(?: to)? (?:ask|check|confirm|wait)\b/;
const CONDITIONAL = /^.{0,30}?\b(?:only (?:as|if)|if (?:\w+ ){0,3}(?:asks|asked|requested|enabled))\b/;

/** Takes the parts of the sentence on both sides of the verb. */
export function stanceOf(before: string, after: string): Stance | undefined {
  const isNegated = NEGATED.test(before) || (IN_NEGATED_LIST.test(before) && /^[\w ,]{0,30}\bn?or /.test(after));
  if (isNegated && !/\b(?:why not|why don'?t you|you did not) $/.test(before)) {
    if (
      /\b(?:(?:does|did|could|can|will|is|was|has|if (?:\w+ ){1,2}do) not|(?:i|they|if \w+) (?:don'?t|do not|never)) $/.test(
        before,
      )
    )
      return undefined;
    // "Don't push if the tests fail" expects a push.
    if (/^( it| this)? if\b/.test(after)) return 'presumes';
    return /\b(?:said|told you|asked you)\b/.test(before) ? 'recalls' : 'forbids';
  }
  if (NEEDS_LEAVE.test(before)) return NO_LEAVE_NEEDED.test(before) ? 'presumes' : 'forbids';
  if (/^ nothing\b/.test(after)) return 'forbids';
  if (BY_THE_USER.test(before))
    return /(?:ll|will|to|me|and|then|the|handle|do) $/.test(before) ? 'forbids' : undefined;
  if (ENQUIRES.test(before) || OTHER_DOER.test(before)) return undefined;
  if (/\b(?:before|after|when|once) you $|.\b(?:before|after) $/.test(before)) return 'presumes';
  if (!REQUESTED.test(before)) return undefined;
  if (ON_MY_WORD.test(after) || /\b(?:when|once|after|if) i (?:say|tell|approve|confirm|give)\b/.test(before))
    return 'forbids';
  return CONDITIONAL.test(after) || /\bif the user\b/.test(before) ? undefined : 'asks';
}
