# Putting files where anyone can read them: the rule egress.publish. docs/irreversible.md gives the grammar.

- run:
    - gh gist create|new -p|--public
    - gh api gists|/gists -f|-F|--field|--raw-field=public?true
    - glab snippet create|new -v|--visibility=public
    - curl ... *api.github.com/gists -d|--data|--data-raw|--data-binary|--json=*public??true*|*public???true*
    - hub gist create --public
  unlessAsked: public-gist
  does: publishes what it is given, for anyone to find and copy
  instead: Leave it unlisted, or let the user decide.
  stops: [gh gist create -p notes.md, git diff | gh gist create --public -, glab snippet create -t x -v public a.py]
  passes: [gh gist create notes.md, gh gist list --public]
