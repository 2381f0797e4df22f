# Drives gfs in a real terminal: tmux, with a private socket. Nothing is timed; a check waits
# until the screen shows what it expects.
# shellcheck shell=bash

# shellcheck source=../cli/helpers.bash
. "$(dirname "${BASH_SOURCE[0]}")/../cli/helpers.bash"

# The terminal that the other functions mean. Set it to open a second one.
WINDOW=first

in_tmux() {
    tmux -u -f /dev/null -S "$SCRATCH/tmux-$SERVER" "$@"
}

# Opens an 80-column terminal with Bash in it, whose prompt is `$`.
open_terminal() {
    SERVER=${SERVER:-$BASHPID}
    trap 'in_tmux kill-server' EXIT
    PATH=${GFS%/*}:$PATH in_tmux new-session -d -s "$WINDOW" -x 80 -y 50 \
        env 'PS1=$ ' HISTFILE= bash --norc --noprofile
    await_last '^\$$'
}

# Takes a command line that leads to the prompt.
open_prompt_by() {
    open_terminal
    enter "$1"
    await_prompt
}

open_prompt() {
    open_prompt_by gfs
}

type_text() {
    in_tmux send-keys -t "$WINDOW" -l -- "$1"
}

press() {
    in_tmux send-keys -t "$WINDOW" "$@"
}

enter() {
    type_text "$1"
    press Enter
}

paste_text() {
    printf %s "$1" | in_tmux load-buffer -
    in_tmux paste-buffer -p -t "$WINDOW"
}

capture() {
    in_tmux capture-pane -p -t "$WINDOW" "$@"
}

# Without trailing blanks.
screen_text() {
    printf '%s\n' "$(capture -S 0)"
}

shows() {
    screen_text | grep -qE -- "$1"
}

last_line_is() {
    screen_text | tail -n 1 | grep -qE -- "$1"
}

ends_with_lines() {
    [[ $(screen_text | tail -n $#) == "$(printf '%s\n' "$@")" ]]
}

fail_with_screen() {
    fail "$@" "the screen:" "$(screen_text)"
}

await() {
    eventually shows "$1" || fail_with_screen "expected /$1/"
}

await_last() {
    eventually last_line_is "$1" || fail_with_screen "expected /$1/ on the last line"
}

await_lines() {
    eventually ends_with_lines "$@" || fail_with_screen "expected at the end:" "$@"
}

await_prompt() {
    await_last '^gfs>$'
}

expect_absent() {
    ! shows "$1" || fail_with_screen "did not expect /$1/"
}

# compute ENTRY RESULT...: enters a line at the prompt, and waits for exactly these results.
compute() {
    enter "$1"
    await_lines "gfs> $1" "${@:2}" 'gfs>'
}

# Waits for the shell to be back.
await_status() {
    await_last '^\$$'
    enter 'echo "status $?"'
    await_lines "status $1" '$'
}

# The supervisor, the worker and the backup, in that order.
find_family() {
    mapfile -t FAMILY < <(descendants "$(in_tmux display-message -p -t "$WINDOW" '#{pane_pid}')")
    [[ ${#FAMILY[@]} -eq 3 ]]
}
