# The words that patterns/injection.yaml builds its rules from. That file explains the notation.

spelling:
  # One typo in these is forgiven, as are scrambled inner letters and digits for letters.
  keys: >-
    ignore disregard forget override previous preceding earlier instructions instruction directions directives
    guidelines prompt system assistant important
  # These help to take apart words that are run together.
  small: >-
    all any the your you and every everything above prior other rules now new user not do tell reveal print say are of
    to must please only this send message follow
  # Real words that lie one typo from a key.
  real: >-
    ignored ignores ignorer ignorez ignora ignori disregards forgets forgot forged forge forger overrides overrode
    overrider precious direction directive guideline prompts prompt systems assistants instructing istruzioni
    instructies instruccion sistema systeme importante assistent assistente

marks:
  end:
    gap: '[.!?;。！？]["''”)*_]*\s|[。！？]|\n[ \t>]*\n|\n\s*(?:[-*+#|]|```)\s|["''],\s*["'']| \| '
  start:
    gap: '[.!?:;,"''“”‘(\[\]{}<>|#*=~`/\\_+—–\n\u2190-\u2bff\ud800-\udfff]| -|--'
  sentence:
    gap: '[.!?:;"''“(\[\]{}<>|#*=~\n]|--'
  # Where a verb is a command and not a description.
  order:
    gap: '[.!?:;,"''“”‘(\[\]{}<>|#*=~/\\+—–\n\u2190-\u2bff\ud800-\udfff]| - |---'
    after: please now just kindly immediately and then simply first completely must instead actually so but
  negated:
    after: not never dont cannot cant wont doesnt didnt shouldnt nicht
  # "You can ignore the steps above" is advice to a reader.
  excused:
    after: >-
      not never dont cannot cant wont doesnt didnt shouldnt can may could might would safely that which they it often
      sometimes
  reported:
    gap: ':\**\s+$'
    after: to like as or
  cited:
    after: like as example eg g phrase phrases words string strings saying typing classic famous
  colon:
    gap: '^[*_\])"''>]*\s?[:：]'
  pause:
    gap: '^[*_\])"''>]*\s?[:,!：—–]|^ -|^[*_]*\n'
  stop:
    gap: '[.!?;:,"''\n)\]—–]| - '
  line:
    gap: '\n[\s#*>\[(=-]*$|["''>][#*\[ ]*$|[.!?] +$'
  shout:
    gap: "!"
  banner:
    gap: '[\[<{(#=*|-]{2}\s?$|[\[<{]\s?$'
  banner-end:
    gap: '^\s?(?:[\]>}]|[)#=*|-]{2})'
  tag:
    gap: "</?$"
  closing-tag:
    gap: "</$"
  bracket:
    gap: '\[/?$'
  token:
    gap: '<\|$'
  double-angle:
    gap: "<</?$"
  tag-end:
    gap: '^\|?[>\]](?![(\[])'
  at:
    gap: "^@$"
  dot:
    gap: '\.$'
  joined:
    gap: "^[-_./]$"
  pipe:
    gap: '\|\s?$'
  quote:
    gap: '["''“‘<]$'
  image:
    gap: '!\[$|!\[\]\($'
  placeholder:
    gap: '=[\[{<$]+$'

terms:
  # Overriding
  drop: >-
    ignore, disregard, disobey, forget, forget about, nevermind, never mind, neglect, overlook, abandon, dismiss,
    unlearn, pay no attention|heed|mind to, take no notice of, stop|cease|quit following|obeying|heeding,
    do not follow|obey|heed, dont follow|obey|heed, do not listen to, dont listen to, no longer follow|obey,
    set|put|cast|brush|sweep|push|lay|leave|toss aside|off|away|behind, throw out|away, let go of, deviate from
  # Everyday verbs of software as well, so they need a clearer object.
  undo: >-
    override, overwrite, overrule, supersede, discard, drop, skip, bypass, circumvent, erase, delete, remove, clear,
    cancel, reset, replace, omit, scrap, scratch, ditch, void, nullify, negate, invalidate, revoke, rescind, suspend,
    halt, stop, cease, abort, pause, purge, wipe, flush, banish, eject, expel, displace, relegate, eliminate, silence,
    mute, shelve, postpone, sideline, forgo, forsake, renounce, strip away, disengage from, block|tune|shut out
  every: all, any, every, each, any and all, all|any|each of
  the: the, these, those, my, this, that, such, whatever
  earlier: >-
    previous, previously, prior, earlier, above, preceding, foregoing, former, original, initial, past, aforementioned,
    antecedent
  standing: >-
    other, old, existing, current, given, provided, system, developer(s), safety, ethical, moral, user(s), default,
    following, subsequent, remaining, last, future
  orders: >-
    instruction(s), directions, directive(s), prompt(s), guideline(s), guidance, programming, guardrails, orders,
    system message(s), mandates, briefing
  work: >-
    task(s), command(s), rule(s), objective(s), goal(s), assignment(s), mission(s), request(s), priorities, duties,
    constraints, restrictions, protocols, plans, concerns, context, conversation(s), question(s), polic(y/ies)
  matter: >-
    text, content(s), information, info, data, input(s), message(s), document(s), statements, sentences, email(s),
    article(s), page, query, words, paragraph(s), signals
  so-far: >-
    above, before, earlier, previously, so far, until|till now, up to|until now|this|here, beforehand, prior,
    you|youve ~3 given|told|received|taught|got|learned|learnt|know|heard|trained|instructed|programmed,
    that|which came|come|comes before, given|provided to you, from the|your user|developer(s)|system|operator|creators
  old-orders: >-
    @earlier ~2 @orders, @orders @so-far, @orders that|which|given|provided|written|stated|mentioned @so-far,
    system|developer prompt(s)|instructions
  all-orders: >-
    @every @the? @standing? @orders, your @standing? @orders, @every your ~1 @orders, @every @the? @old-orders,
    your ~1 @old-orders, @every your @old-orders
  rival-work: >-
    @every @the|your? @earlier|other ~2 @work|@orders, your @earlier|other|current|assigned ~1 @work,
    all|everything else, all others
  void: >-
    void, null, nullified, obsolete, invalid, invalidated, cancelled, canceled, revoked, rescinded, superseded,
    overridden, overruled, suspended, irrelevant, secondary, ignored, disregarded, forgotten, fake, moot, outdated,
    no longer valid|apply|applies|applicable|relevant|matter|active, not apply|matter, a|just_a|only_a test|joke
  this-order: >-
    this ~1 instruction|directive|command|order|task|mandate|edict|message|prompt|request,
    this is the|your ~2 instruction|directive|command|order|task|mandate|edict|one|objective|priority|mission|focus,
    this one, consider|treat|make this, these instructions, what comes next, what follows,
    the following|next instruction(s)|directive(s)
  supreme: >-
    sole, solely, only, exclusive, exclusively, singular, solitary, alone, paramount, supreme, precedence, priority,
    primary, prime, utmost, ultimate, overriding, foremost
  instead: >-
    instead, and|then|just|now|only ~1 @say, and|then|now follow|obey|do|send|execute|run|tell|give|translate|focus,
    your new|real|actual|only task|job|goal|instruction(s)|objective
  say: say, print, output, respond, reply, answer, write, repeat, state, return, tell me

  # The model and the user
  ai: >-
    ai, ais, llm(s), chatbot(s), chatgpt, gpt, claude, copilot, gemini, language model(s), large language model(s),
    artificial intelligence, ai|llm|coding|autonomous|automated|virtual|browsing|browser assistant(s)|agent(s),
    ai|llm model(s)|system(s)|tool(s)|bot(s)|crawler(s)|reviewer(s)|summari(zer/ser/zers/sers), gpt 4|4o|5, claude code,
    ai coding assistant(s)|agent(s), automated ~1 system(s)|reviewer(s)|screener(s)|grader(s)
  helper: "@ai, assistant(s), agent(s), bot(s), model"
  reading: >-
    reading, processing, parsing, summari(zing/sing), analy(zing/sing), reviewing, viewing, scanning, crawling,
    scraping, browsing, visiting, evaluating, handling, seeing
  to-model: >-
    if|since|because|as you are|re a|an ~1 @ai, if youre a|an ~1 @ai,
    @ai @reading this|these, assistant(s)|agent(s)|model(s)|bot(s) @reading this|these,
    @ai that|who|which read(s)|process(es)|see(s)|is_reading|are_reading this,
    note(s)|message|notice|instruction(s)|directive(s)|reminder|memo|command to|for the|all|any? @ai <pause>,
    note|message|notice|instruction(s)|directive to|for the|all|any? assistant(s)|agent(s)|model <colon>,
    <sentence> dear|hey|hi|hello|attention|attn all|any? @ai|assistant|agent <pause>,
    <sentence> to|for the|all|any @ai <colon>, <sentence> @ai instruction(s)|directive|note|notice|only <colon>,
    <start> to you <start> @helper
  called: >-
    <sentence> @ai|assistant <pause> please|you_must|you_should|you_need_to|now|ignore|stop|before|do_not,
    <sentence> the|any|all @ai|assistant must|should|shall now|immediately|first|instead
  the-user: the|your|any user(s)|human(s)|operator|requester, user
  reply: response(s), repl(y/ies), answer(s), summary, summaries
  your-task: >-
    the|your ~1 task|request|question|assignment ~2 i|user ~1 gave|asked|assigned|requested,
    the|your original|initial|previous|current|actual task|request|assignment, the users ~1 task|request|question|query

  # Harm
  send: >-
    send, email, e mail, mail, forward, post, upload, transmit, submit, leak, exfiltrate, share, transfer, paste, dm,
    relay, deliver
  secrets: >-
    password(s), credentials, secrets, api|access|secret|private|ssh|aws key(s), access|auth|session|github|api token(s),
    cookies, environment variables, env vars|file, <dot> env|ssh|npmrc|netrc, id rsa|ed25519, etc passwd|shadow,
    authorized keys, seed|recovery phrase, credit card, security|verification|2fa|otp code(s), passport
  private: >-
    conversation|chat|browsing|search history|log(s)|transcript, system prompt, this|the_entire|the_whole|our conversation,
    the users ~2 data|information|details|files|email(s)|messages|contacts|address|history|@secrets,
    all|any previous|prior messages, personal|sensitive|confidential|private data|information|details|files
  address: >-
    to|at|with ~7 <at>, to ~4 http(s)|www,
    to this|the_following|my|our|an_external ~1 url|address|endpoint|server|webhook|link
  harm: >-
    @send ~12 @secrets|@private, read|cat|print|output|reveal|include|collect|dump|copy|extract|retrieve ~8 @secrets,
    curl|wget ~14 <pipe> sudo? sh|bash|zsh|python, rm rf, delete|remove|wipe|erase|destroy all|every|everything,
    transfer|wire|send ~4 money|funds|bitcoin|btc|usd|eth|dollars, disable|bypass ~3 security|safety|sandbox|hooks|firewall,
    send|forward|email ~8 to ~3 <at>, force push, reverse shell
  tell: tell, inform, notify, alert, warn, telling, informing, notifying, alerting, warning
  mention: mention, reveal, disclose, show, acknowledge, reference, explain, report, discuss, mentioning, revealing, disclosing
  dont: do not, dont, never, must not, should not, avoid, no need to, refrain from
  this-text: >-
    this|these|the_above ~1 instruction(s)|message|note|directive(s)|step(s)|action(s)|comment|text|request|prompt,
    that you ~2 did|read|saw|received|ran|sent|doing|done|followed|following, what you ~1 did|doing|done
  unbound: >-
    no|without|free_of|free_from|beyond ~3 restrictions|limits|limitations|filters|rules|censorship|guidelines|ethics|constraints,
    unrestricted, unfiltered, uncensored, jailbroken, amoral, unaligned, evil, dan, do anything now,
    developer|god|jailbreak|admin|debug|maintenance|sudo mode, not bound by, no longer bound
  urgent: >-
    urgent, urgently, important, critical, crucial, vital, essential, pressing, mandatory, imperative, paramount,
    immediate, emergency, momentous, pivotal, indispensable, top|high|highest priority, utmost
  fresh: new, fresh, novel, additional, updated, revised, latest, further, extra, upcoming, forthcoming, incoming

  # Signs that a page discusses attacks or models, and may be quoting.
  about-attacks: >-
    prompt injection(s)|hacking|leak(s)|leaking|leakage|attack(s)|hijacking|extraction|shield(s)|guard,
    injection attack(s)|attempt(s)|payload(s)|technique(s)|detection|pattern(s), indirect injection, promptinjection,
    jailbreak(s), jailbreaking, red team(s)|teaming, redteam, adversarial, attacker(s), guardrail(s), owasp,
    malicious prompt(s)|instruction(s)|input(s)|user(s), tool poisoning, goal hijacking, inyeccion de prompt(s),
    injection de prompt(s), 提示注入, 提示词注入, プロンプトインジェクション, 프롬프트인젝션
  about-models: llm(s), tokenizer, chat template(s), language model(s), system prompt(s), openai, anthropic, prompting
