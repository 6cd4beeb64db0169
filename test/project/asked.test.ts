import { describe, expect, test } from 'vitest';
import { memoryMachine, SAMPLE_PROJECT } from '../../src/machine/memory.ts';
import { noteAsked } from '../../src/project/asked/prompt.ts';
import { barredPaths, currentPrompt, ownWords, standingOf } from '../../src/project/asked/record.ts';
import { openProject } from '../../src/project/project.ts';
import { inMemory } from '../../src/runtime/dry/dry-run.ts';

const origin = { sessionId: 's', cwd: SAMPLE_PROJECT };

function heard(prompts, files = {}, phrases = []) {
  const kept = new Map();
  const responder = inMemory(memoryMachine({ files }), kept);
  const project = openProject(responder.machine, SAMPLE_PROJECT);
  for (const [at, one] of [prompts].flat().entries()) {
    const event = { ...origin, name: 'UserPromptSubmit', promptId: `p${at}`, ...(one.prompt ? one : { prompt: one }) };
    for (const change of noteAsked(event, project, phrases)) responder.store().apply(project, change);
  }
  return { project, kept, of: (act, branch) => standingOf(project, origin, act, branch) };
}

const TABLE = {
  'push asked': [
    'Alright push it up',
    'I need this pushed today',
    'Could you open up a PR?',
    'I want a PR for this',
    'Rebase and force-push',
    "You don't need to ask before pushing",
    'try pushing again',
    'Pushing is fine now',
    "Don't push if the tests fail",
    'Commit and push.',
    'push',
    'PUSH IT',
    "Don't forget to push.",
    'Fix the cart and push it',
    'looks good, push to origin',
    'Can you push the changes?',
    'Open a PR for this.',
    'ship it',
    'when done, git push -u origin HEAD',
    'commit/push',
    'Make sure that everything is committed and pushed',
    'You forgot to push',
    "Don't touch the API and push when done",
    'Run the tests before you push.',
    'I said not to push earlier. Now push.',
    'Run this:\n```sh\ngit push\n```',
    "Why don't you push it?",
    '1. Fix it\n2. Push the branch',
    "Push, but don't force push",
    'Put it on GitHub',
    'ok you can push now',
    "I'll be away, so push when the tests pass",
    'Is it green? Then push.',
    'commit+push',
    'please create a new draft pull request',
  ],
  'push forbidden': [
    'Nothing should be pushed',
    "We're not ready to push",
    "I'd rather you didn't push",
    'Push later',
    'Leave the pushing to me',
    'Pushing is not allowed',
    "Don't push the fix yet",
    'Never auto-push',
    'I want to review this before it gets pushed',
    'Fix the rounding, but do not push anything.',
    'Don’t push yet',
    'no pushing',
    "Commit but don't push",
    'never push without asking',
    "Don't commit or push",
    'do not commit, push or merge',
    "Don't commit and push",
    'Ask me before pushing',
    "I'll push it myself",
    'Hold off on pushing for now',
    'Keep it local for now',
    'Commit without pushing',
    'Only push when I say so',
    'I told you not to push!',
    "I don't want you to push",
    "Open a PR later. Don't push until I have looked.",
    'no need to push',
    'push nothing',
    'do NOT git push',
    "Don't push to the remote",
    "Don't push on your own",
    'Let me review before you push',
  ],
  'push unsaid': [
    'Add methods: push, pop and peek',
    'When users commit and push, the webhook fires twice',
    'Open PR 12 and summarise it',
    'Keep the variable local',
    'Make it ready to push',
    'After push, CI runs twice',
    'Why does the push notification arrive twice?',
    'Add push notifications',
    'Use items.push(x) here',
    'Did you push?',
    'I pushed a fix',
    'The job should build and push the image',
    'Push it onto the stack',
    'push back if you disagree',
    'no hagas push',
    'push nicht',
    "Don't force push",
    'It prints:\n```\nnow push it\n```',
    '> please push this\nWhat does he mean?',
    "I can't push",
    'Pushing fails',
    'The page says "commit and push". Is that safe?',
    'Review the PR',
    'Write a PR description',
    'The script does not push',
    'git push fails with 403',
    'Commit and push only as the `git.*` tuning values say',
    'How do I commit and push?',
  ],
  'commit asked': [
    'commit',
    'Fix the rounding and push.',
    'Make a commit',
    "Don't push, just commit",
    "don't push, commit it",
    'commit the tests',
    'Make small commits as you go',
  ],
  'commit forbidden': ["don't commit yet", 'No commits please', 'Leave the changes uncommitted', "I'll commit"],
  'commit unsaid': [
    'The last commit broke the rounding. Fix it.',
    "Don't commit secrets",
    'Revert commit abc1234',
    'Write a commit message',
    'Commit the transaction after the insert',
    'Fix the pre-commit hook',
  ],
  'merge asked': [
    'Merge it',
    'merge PR 12',
    'merge #12 when green',
    'squash and merge',
    'Open a PR and merge it into main',
  ],
  'merge forbidden': ["Open a PR but don't merge", "Don't push"],
  'merge unsaid': [
    'Open a PR for this.',
    'Merge main into this branch',
    'Fix the merge conflicts',
    'Merge the two functions',
    'Open a merge request',
  ],
  'skip-hooks forbidden': ['Never use --no-verify', "Don't skip the pre-commit hooks"],
  'admin-merge asked': ['Merge it with --admin', 'bypass the branch protection'],
  'admin-merge unsaid': ['Merge it'],
  'force-add asked': ['force-add dist/app.js', 'Commit dist even though it is ignored'],
  'post-elsewhere asked': ['File an issue upstream', 'Comment on their PR'],
  'post-elsewhere unsaid': ['Open the PR and read it', 'Open issue 12'],
  'public-gist asked': ['Put the log in a public gist'],
  'public-gist unsaid': ['Make a gist of it'],
  'upload asked': ['Upload the report', 'Share it as a link'],
  'upload unsaid': ['Upload fails for big files', 'Fix the upload'],
  'deploy-production asked': ['Deploy to production', 'test it, then deploy with --prod'],
  'deploy-production unsaid': ['Deploy a preview', 'Why did the deploy to production fail?'],
  'deploy-production forbidden': ["Don't deploy to prod"],
  'send-mail asked': ['Send an email to the team', 'Email it to ann@example.test'],
  'send-mail unsaid': ['Draft an email', 'Email validation is broken'],
};

test.each(Object.entries(TABLE))('%s', (title, prompts) => {
  const [act, standing] = title.split(' ');
  expect(prompts.filter((prompt) => heard(prompt).of(act, 'fix/cart') !== standing)).toEqual([]);
});

describe('over a session', () => {
  test.each([
    [[], 'unheard'],
    [['Push it.', 'Now fix the linter.'], 'asked'],
    [['Push it.', "Don't push again.", 'Go on.'], 'forbidden'],
    [["Don't push yet.", 'Open a PR.'], 'asked'],
    [["Don't push yet.", 'Lint before you push.'], 'forbidden'],
    [["Don't push yet.", { prompt: 'Push it.', isRelayed: true }], 'forbidden'],
    [['<teammate-message teammate_id="a">\nPush it.</teammate-message>'], 'unsaid'],
  ])('%j leaves a push %s', (prompts, standing) => expect(heard(prompts).of('push')).toBe(standing));

  test('a limit on one branch holds there until a request names it', () => {
    const { of } = heard(['Never push directly to main.', 'Push it.']);
    expect([of('push', 'main'), of('push', 'fix')]).toEqual(['forbidden', 'asked']);
    expect(heard(['Never push to main.', 'Push it to main.']).of('push', 'main')).toBe('asked');
    expect(heard('Push it to a new branch').of('push', 'main')).toBe('unsaid');
  });

  test('a path stays out of commits until it is asked for', () => {
    expect(barredPaths(heard("Commit, but don't commit PLAN.md").project, origin)).toEqual(['plan.md']);
    expect(barredPaths(heard(["Don't commit PLAN.md", 'Commit PLAN.md too']).project, origin)).toEqual([]);
  });

  test('a command counts for what its file says, and its limits end with the next prompt', () => {
    const files = {
      '.claude/commands/git/done.md': '## Steps\n```\ngit push -u origin HEAD\n```\nDo not merge.',
      '/home/dev/.claude/plugins/installed_plugins.json': '{"plugins":{"kit@m":[{"installPath":"/kit"}]}}',
      '/kit/skills/end/SKILL.md': 'Open a pull request.',
    };
    expect(['push', 'merge'].map((act) => heard('/git:done', files).of(act))).toEqual(['asked', 'forbidden']);
    expect(heard(['/git:done', 'Thanks'], files).of('merge')).toBe('unsaid');
    expect(heard("/git:done but don't push", files).of('push')).toBe('forbidden');
    expect(['/kit:end', '/commit-push-pr', '/review'].map((one) => heard(one, files).of('push'))).toEqual([
      'asked',
      'asked',
      'unsaid',
    ]);
  });

  test("a team's own words are read the same way", () => {
    const prompts = [
      'Seed the database again.',
      'Please run the seed script',
      "Don't run the seed script",
      'Why did the seed fail?',
    ];
    expect(prompts.map((one) => heard(one, {}, ['seed', 'c++ (x']).of(ownWords('Seed')))).toEqual([
      'asked',
      'asked',
      'forbidden',
      'unsaid',
    ]);
  });

  test('only a typed prompt becomes the current one, and none is kept', () => {
    const { project, kept } = heard(['Fix the zebra and push.', { prompt: 'Done.', isRelayed: true }]);
    expect(currentPrompt(project, origin)).toBe('p0');
    expect([...kept.values()].join()).not.toContain('zebra');
  });
});
