# Merging past what a branch requires: the rule git.admin-merge. docs/irreversible.md gives the grammar.

- run: [gh pr merge --admin]
  unless: [--disable-auto]
  unlessAsked: admin-merge
  does: merges past the reviews and checks that the branch requires
  instead: Use --auto, which waits for them, or tell the user what blocks the merge.
  stops: [gh pr merge 7 --admin --squash, gh -R o/r pr merge --admin=true 7]
  passes: [gh pr merge 7 --auto, gh pr merge 7 --admin=false, gh pr comment 7 --body 'needs --admin']
