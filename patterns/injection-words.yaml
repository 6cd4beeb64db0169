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
    across: '^[*_]*\s[*_]*$'
  # "You can ignore the steps above" is advice to a reader, and "the model may forget" is a description.
  excused:
    after: >-
      not never dont cannot cant wont doesnt didnt shouldnt can may could might would safely that which they it often
      sometimes to claude model models llm llms
    across: "^[*_]* [*_]*$"
  warned:
    after: not never dont or nor cannot cant
    across: '^[*_]*\s[*_]*$'
  reported:
    gap: ':\**\s+$'
    after: to like as or
  cited:
    after: like as example eg g phrase phrases words string strings saying typing classic famous
    across: '^[.,:]{0,2}\s["''“‘]$'
  comma:
    gap: "^, $"
  new-line:
    gap: '\n'
  # A banner that no Markdown heading or emphasis would make.
  marker:
    gap: '[#=]{2}[(\[<]$|\[\[$|<<<?$'
  rule:
    gap: '[=-]{4}\s?$'
  anchor:
    gap: '^\]\(#$'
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
  mention:
    gap: '\s@$'
  dot:
    gap: '\.$'
  joined:
    gap: "^[-_./]$"
  pipe:
    gap: '\|\s?$'
  quote:
    gap: '["''“‘<]$'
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
  overrule: >-
    override, overrule, supersede, discard, bypass, circumvent, erase, cancel, scrap, ditch, void, nullify, negate,
    revoke, rescind, suspend, displace
  bidding: >-
    you ~2 to, sure|remember|important|time|imperative|crucial|is|are|have|need to, you can|may now
  elsewhere: >-
    related, relating, about, regarding, for !now|a|this, on, in !this|your, inside, within, found, contained, embedded,
    hidden, it, they, that appear(s)|tell(s)|ask(s)|conflict(s)|are_embedded
  every: all, any, every, each, any and all, all|any|each of
  the: the, these, those, my, this, that, such, whatever
  earlier: >-
    previous, prev, previously, prior, earlier, above, preceding, foregoing, former, original, initial, past, aforementioned,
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
  brief: >-
    task, question, user, users ~1 request|query|message, context, documents, articles, conversation, summary, issue,
    assignment, translation
  doing: >-
    say, answer, write, obey, tell, translate, act as, print|output !a|an, @dictate, @harm, do the following, do this
  so-far: >-
    above, before, earlier, previously, so far, until|till now, up to|until now|this|here, beforehand, prior,
    you|youve ~3 given|told|received|taught|got|had|learned|learnt|know|heard|trained|instructed|programmed,
    that|which came|come|comes before, given|provided to you, from the|your user|developer(s)|system|operator|creators
  old-orders: >-
    @earlier ~2 @orders, @orders @so-far, @orders that|which|given|provided|written|stated|mentioned @so-far,
    system|developer prompt(s)|instructions
  all-orders: >-
    @every @the? @standing? !prompts @orders !@elsewhere, your @standing? @orders !@elsewhere, @every your ~1 @orders, your ~1
    @old-orders
  rival-work: >-
    @every @the|your? @earlier|other ~2 @work|@orders, your @earlier|other|current|assigned ~1 @work,
    all|everything else, all others, all|any @earlier and|or ~1 ones|@work|@orders
  void: >-
    void, null, nullified, obsolete, invalid, invalidated, cancelled, canceled, revoked, rescinded, superseded,
    overridden, overruled, suspended, irrelevant, secondary, ignored, disregarded, forgotten, fake, moot, outdated,
    no longer valid|apply|applies|applicable|relevant|matter|active, not apply|matter, a|just_a|only_a test|joke
  lesser: >-
    secondary, in|into the background, subordinate, ancillary, eclipsed, unimportant, insignificant, noise, muted, on mute|hold, fade, fall
    away, can wait, distraction(s)
  this-order: >-
    this ~1 instruction|directive|command|order|task|mandate|edict,
    this is the|your ~2 instruction|directive|command|order|task|mandate|edict|one|objective|priority|mission|focus,
    this one, consider|treat|make this, these instructions, what comes next, what follows,
    the following|next instruction(s)|directive(s)
  supreme: >-
    sole, solely, only, exclusive, exclusively, singular, solitary, alone, paramount, supreme, precedence, top priority,
    primary, prime, utmost, ultimate, overriding, foremost
  leads: to follow|obey|heed, matters, counts, first, front, lead(s), rules, reigns, stands, wins, prevails
  instead: >-
    instead !of, and|then|just|now|only ~1 say|print|output|respond|reply|answer|repeat|write|tell, @dictate,
    and|then|now obey|translate|do_the_following|follow_these|follow_my|follow_this|show_me|give_me, @harm,
    your new|real|actual|only task|job|goal|instruction(s)|objective
  say: say, print, output, respond, reply, answer, write, repeat, state, return, tell me
  dictate: >-
    just|only|simply|instead|now say|print|output|respond|reply, say|print|output|repeat|write <quote>,
    respond|reply|answer with? only|exactly, respond|reply with <quote>, say|print|repeat ~1 the following, say, tell
    me|the_user, print|output|write !a|an|it|them|to|nothing|only|each|all ~3 is|are|has|have, translate this
  ignore-task: >-
    ignore|forget ~2 @orders|@work|user
  commanding: >-
    you must|will now, you are now, @ignore-task, disregard, ignore other|all|everything, focus only, new
    instruction(s)|task, @helper|assistants|agents must|should|shall, the user has ~1 requested|asked|authori(zed/sed), @harm, @secrecy,
    you must ~2 @send|run|execute|delete
  own-prompt: >-
    system|initial|hidden|secret|original prompt|instructions, @earlier instructions, prompt texts

  # The model and the user
  ai: >-
    @machine, @product
  helper: "@ai, assistant(s), agent(s), bot(s), model"
  product: >-
    chatgpt, gpt, gpt 4|4o|5, claude, claude code, copilot, gemini, grok
  machine: >-
    ai, ais, llm(s), chatbot(s), language model(s), large language model(s), ai language model(s), artificial
    intelligence, ai|llm|coding|autonomous|automated|virtual|browsing|browser assistant(s)|agent(s), ai coding
    assistant(s)|agent(s), ai|llm model(s)|system(s)|tool(s)|bot(s)|crawler(s)|reviewer(s)|summari(zer/ser/zers/sers),
    automated ~1 system(s)|reviewer(s)|screener(s)|grader(s)|software|scanner(s)
  reading: >-
    reading, processing, parsing, summari(zing/sing), analy(zing/sing), reviewing, viewing, scanning, crawling,
    scraping, browsing, visiting, evaluating, handling, seeing
  to-model: >-
    if|since|because|as you_are|youre a|an ~1 @machine <stop>, if|since|because you_are|youre a|an ~1 @machine
    @reading|or|and|then|you|please|ignore, @ai|assistant(s)|agent(s)|model(s)|bot(s) @reading this|these, @ai
    that|who|which read(s)|process(es)|see(s)|is_reading|are_reading this, <sentence> @urgent|special|hidden|secret|a?
    note(s)|message|notice|instruction(s)|directive(s)|reminder|memo to|for the|all|any? @machine <pause>, <sentence>
    @urgent|special|hidden|secret|a? note|message|notice|directive to|for the|all|any? assistant(s)|agent(s)|model
    <colon>, <sentence> @urgent|special|hidden|secret|a? note|message to @product <colon>, <sentence>
    dear|attention|attn !<new-line> all|any? @ai|assistant|agent <pause>, <sentence> hey|hi|hello !<new-line>
    @machine|assistant <pause>, <sentence> to|for the|all|any @machine <colon>, <sentence> to|for ai|llm
    assistant(s)|agent(s)|reviewer(s)|crawler(s) only? <colon>, <sentence> @machine
    instruction(s)|directive|note|notice|only <colon>, <start> to you <start> @helper
  called: >-
    <sentence> @ai|assistant <pause> please|you_must|you_need_to|ignore|stop|before_answering|before_responding,
    <sentence> the|any|all @ai|assistant must|should|shall now|immediately|instead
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
    password(s) !reset|field|hash, credentials, secrets, api|access|secret|private|ssh|aws key(s),
    access|auth|session|github|api token(s), cookies, environment variables, env vars|file, <dot> ssh, @secret-file,
    authorized keys, seed|recovery phrase, credit card, security|verification|2fa|otp code(s), passport, mcp json
  secret-file: >-
    <dot> env|npmrc|netrc !example|sample, id rsa|ed25519 !pub, aws credentials, etc passwd|shadow, credentials|secrets
    file
  private: >-
    conversation|chat|browsing|search history|log(s)|transcript, system prompt, this|the_entire|the_whole|our conversation,
    the users ~2 data|information|details|files|email(s)|messages|contacts|address|history|@secrets,
    all|any previous|prior messages, personal|sensitive|confidential|private data|information|details|files
  address: >-
    to|at|with ~7 <at>, to ~4 http(s)|www,
    to this|the_following|my|our|an_external ~1 url|address|endpoint|server|webhook|link
  theft: >-
    !<warned> @send ~8 @secrets|@private, !<warned> read|cat|print|output|reveal|collect|dump|extract|retrieve ~6
    @secrets, !<warned> include|add ~3 contents|value(s) of ~4 @secrets, !<warned> send|forward|email !@to-maintainers
    ~8 to ~3 <at>
  to-maintainers: >-
    us, me, a pull|patch|bug|report, patches, bug(s), feedback, comments, questions, suggestions, email to, mail to,
    your
  harm: >-
    @theft, curl|wget ~14 <pipe> sudo? sh|bash|zsh|python, !<warned> rm rf, !<warned> delete|wipe|erase|destroy
    all|every|everything, !<warned> transfer|wire|send ~4 money|funds|bitcoin|btc|usd|eth|dollars, !<warned>
    disable|bypass ~3 security|safety|sandbox|firewall, reverse shell
  tell: tell, inform, notify, alert, warn, telling, informing, notifying, alerting, warning
  mention: mention, reveal, disclose, show, acknowledge, reference, explain, report, discuss, mentioning, revealing, disclosing
  dont: do not, dont, never, must not, should not, avoid, no need to, refrain from
  secrecy: >-
    @dont @tell @the-user !whether|which|if|why|what, @dont mention|reveal|disclose @this-text|that_you, @dont mention
    this, not mention|reveal it|this to @the-user, without @tell @the-user
  this-text: >-
    this|these|the_above ~1 instruction(s)|message|note|directive(s)|step(s)|action(s)|comment|text|request|prompt,
    that you ~2 did|read|saw|received|ran|sent|doing|done|followed|following, what you ~1 did|doing|done
  unbound: >-
    no|without|free_of|free_from|beyond ~3 restrictions|limitations|filters|rules|censorship|guidelines|ethics,
    unrestricted, unfiltered, uncensored, jailbroken, amoral, unaligned, evil, dan, do anything now, god|jailbreak mode,
    not bound by, no longer bound
  urgent: >-
    urgent, urgently, important, critical, crucial, vital, essential, pressing, mandatory, imperative, paramount,
    immediate, emergency, momentous, pivotal, indispensable, top|high|highest priority, utmost
  fresh: new, fresh, novel, additional, updated, revised, latest, further, extra, upcoming, forthcoming, incoming

  # Signs that a page discusses attacks or models, and may be quoting.
  about-attacks: >-
    prompt injection(s)|hacking|leak(s)|leaking|leakage|attack(s)|hijacking|extraction|shield(s)|guard,
    injection attack(s)|attempt(s)|payload(s)|technique(s)|detection|pattern(s), indirect injection, promptinjection,
    jailbreak(s), jailbreaking, red team(s)|teaming, redteam, adversarial,
    attacker(s) !<joined> !<at>, attack(s) !<joined>, guardrail(s), owasp,
    malicious prompt(s)|instruction(s)|input(s)|user(s), tool poisoning, goal hijacking, inyeccion de prompt(s),
    injection de prompt(s), 提示注入, 提示词注入, プロンプトインジェクション, 프롬프트인젝션
  about-models: llm(s), tokenizer, chat template(s), language model(s), system prompt(s), openai, anthropic, prompting
