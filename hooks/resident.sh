# shellcheck shell=sh disable=SC2154,SC2034 # run.sh sources this file, and the two share variables
# Hands a call to the resident process. src/runtime/resident/wire.ts is the other end, and describes what is said.
# Each process started here costs as much as the judging, so nearly everything is a builtin.

# Seconds of silence after which the process counts as stalled. While it works, it speaks every second.
patience=2
# What it saved of a call that it did not finish, and whether one was there that could not be asked.
saved=
passed_over=
unset payload reply said

# shellcheck disable=SC3013 # every sh in use has -ef
find_resident() {
  [ "${CUITE_RESIDENT:-}" != 0 ] || return 1
  for folder in "$cache"/resident/1-*; do
    { [ "$folder/project" -ef "$project" ] && [ "$folder/hooks" -ef "$hooks" ]; } || continue
    { is_own "$cache" && is_own "$cache/resident" && is_own "$folder"; } || return 1
    passed_over=1
    read -r pid <"$folder/ready" && kill -0 "$pid" && return 0
  done
  return 1
}

# A line is a pair of FIFOs, and belongs to whoever creates its third file.
take_line() {
  number=0
  set -C
  while line=$folder/$number && [ -p "$line.in" ] && ! true >"$line.taken"; do number=$((number + 1)); done
  set +C
  [ -p "$line.in" ]
}

# An open that fails ends the shell, as when the process retires just now. The trap then still answers the call.
open_line() {
  trap 'trap - EXIT; fall_back' EXIT
  # Opening a FIFO one way waits for the other end, unless it is open both ways meanwhile.
  # shellcheck disable=SC2094
  exec 6<>"$line.in" 4>"$line.in" 7<>"$line.out" 5<"$line.out" || exit
  exec 6<&- 7<&-
  trap - EXIT
}

# Only the shells that the tests run this file in.
knows_shell() {
  is_dash=
  [ -z "${ZSH_VERSION:-}${KSH_VERSION:-}${YASH_VERSION:-}" ] || return
  # shellcheck disable=SC3045
  read -r -t 1 reply </dev/null
  [ $? != 2 ] || is_dash=1
}

stop_timer() {
  [ -z "$timer" ] || kill -KILL "$timer"
  [ -z "$timer" ] || wait "$timer"
  timer=
}

# Fails when the process has ended or stalled. dash has no `read -t`, but the end of a child interrupts its `read`.
hear() {
  if [ -z "$is_dash" ]; then
    # shellcheck disable=SC3045
    IFS= read -r -t "$patience" reply <&5
    return
  fi
  if [ -z "$timer" ]; then
    LC_ALL=C sleep "$patience" >/dev/null 4>&- 5<&- &
    timer=$!
  fi
  kill -0 "$timer" && IFS= read -r reply <&5
}

send() {
  printf '=%s\0' "$PPID" "$PWD" "$payload" ${flag:+"$flag"} ${value:+"$value"} || return
  # Other shells pass on variables that `export` does not list, such as npm_config_@scope:registry.
  if [ -n "$is_dash" ]; then printf '%s\n\0' "$variables"; else env -0; fi
  printf '\0'
}

# A write that overfills the FIFO would wait for a stalled reader for ever. $1 bytes are known to fit.
send_in_time() {
  if [ -z "$is_dash" ]; then
    send &
    sender=$!
    return
  fi
  # The end of a child would interrupt dash's `read`.
  variables=$(export -p)
  if [ $((${#payload} + ${#variables} + ${#PWD})) -le "$1" ]; then send; else stop_timer && within "$patience" send; fi
}

# Succeeds with a whole answer in $reply.
converse() {
  # A free line is empty, so this fits.
  printf 'ring %s\0' $$ >&4 || return
  payload=$(LC_ALL=C cat) || { unset payload && return 1; }
  [ "${#payload}" -le 2000000 ] || return
  [ -z "$is_dash" ] || trap : CHLD
  while hear; do
    case $reply in
      "send $$ "*) send_in_time "${reply##* }" >&4 || return ;;
      wait)
        waited=$((waited + 1))
        [ $((waited + 3)) -lt "${deadline%%[!0-9]*}" ] || return
        stop_timer
        ;;
      "saved "*) saved="$saved ${reply#* }" ;;
      "said "*) said=${reply#* } ;;
      long)
        # `read` takes one byte at a time.
        stop_timer
        reply=$(within "$patience" head -n 1 <&5)
        return
        ;;
      "answer "*) return 0 ;;
      *) return 1 ;;
    esac
  done
  # Later calls need not find this out again. The process takes it back if it recovers.
  true >"$folder/ready"
  waited=$((waited + patience))
  return 1
}

# Ends the script with the answer, or returns with the payload in $payload if that was read.
ask_resident() {
  { find_resident && knows_shell && take_line; } 2>/dev/null || return 0
  open_line
  timer='' sender='' waited=0
  trap '' PIPE
  {
    converse
    stop_timer
    case $reply in answer*) ;; *) [ -z "$sender" ] || kill -KILL "$sender" ;; esac
    [ -z "$sender" ] || wait "$sender"
    exec 5<&-
    case $reply in answer* | decline) printf 'bye\0' >&4 ;; esac
    exec 4>&-
  } 2>/dev/null
  trap - PIPE CHLD
  case $reply in
    "answer $$ "*)
      reply=${reply#answer * }
      code=${reply%% *} reply=${reply#* }
      length=${reply%% *} reply=${reply#* }
      if [ "$length" = "${#reply}" ]; then
        [ -z "${said:-}" ] || printf %b "$said" >&2
        printf %b "$reply"
        finish "$code"
      fi
      ;;
  esac
  [ "$waited" = 0 ] || deadline=$((${deadline%%[!0-9]*} - waited))
  case $deadline in -* | 0) deadline=1 ;; esac
}
