#!/usr/bin/env bash
# Whatever stops a statement, the prompt goes on with its definitions.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

start_long_statement() {
    enter "$1"
    await_last '^working: [0-9]+ s'
}

expect_survival() {
    await "$1"
    await_prompt
    compute 'x + 1' 42
}

interrupt_clears_the_line() {
    open_prompt
    enter '(1 +'
    await_last '^\.\.\.>$'
    type_text 234
    press Left
    await_last 234
    press C-c
    await_lines '...> 234^C' 'gfs>'
    compute 5 5
    press C-r 5
    await_last search
    press C-c
    await_prompt
    compute 6 6
}

interrupt_inside_one_multiplication() {
    open_prompt
    compute 'x = 41'
    start_long_statement "F[10]; x = $HUGE_POWER; x = 0"
    press C-c
    expect_survival '^<prompt>:1:8: error: interrupted'
    [[ $(screen_text | grep -cx 55) == 1 ]] || fail_with_screen "a result is lost or repeated"
    press Up Up
    await_last '^gfs> F\[10\]; x = 3'
}

interruptions_leave_no_process() {
    open_prompt
    compute 'x = 41'
    for _ in 1 2 3; do
        start_long_statement "x = $LONG_LOOP"
        await_last ', [0-9]+%$'
        press C-c
        expect_survival interrupted
    done
    expect_absent '^working:'
    eventually find_family || fail "expected three processes, found ${FAMILY[*]}"
    press C-d
    await_status 0
    all_gone "${FAMILY[@]}" || fail "a process is left"
}

interrupted_script() {
    open_terminal
    start_long_statement "gfs -e '$LONG_LOOP'"
    press C-c
    await_status 130
    expect_absent '^working:'
}

timeout_at_the_prompt() {
    open_prompt_by 'gfs --timeout=0.5'
    enter "x = 41; x = $HUGE_POWER"
    expect_survival '^<prompt>:1:9: error: timeout'
}

out_of_memory() {
    skip_if_sanitized "the sanitizer needs all the address space"
    open_prompt_by "ulimit -v $LITTLE_MEMORY; gfs"
    enter "x = 41; x = $HUGE_POWER"
    expect_survival '^<prompt>:1:9: error: out of memory'
}

worker_killed_while_waiting() {
    open_prompt
    compute 'x = 41'
    eventually find_family || fail "expected three processes"
    kill -KILL "${FAMILY[1]}"
    expect_survival 'error: .*killed'
}

suspend_and_resume() {
    open_prompt
    type_text 'x = 4'
    await_last 'x = 4'
    press C-z
    await Stopped
    await_last '^\$$'
    enter fg
    await_last '^gfs> x = 4$'
    press Left 1 C-t Enter
    await_lines 'gfs> x = 41' 'gfs>'
    start_long_statement "x = $LONG_LOOP"
    press C-z
    await_last '^\$$'
    enter fg
    await_last '^working'
    press C-c
    expect_survival interrupted
}

# Bash itself mends the terminal after a program that a signal ended, so a script must look.
terminal_is_restored() {
    echo 'stty -g >before; gfs; stty -g >after' >compare
    open_prompt_by 'sh compare'
    local family
    mapfile -t family < <(descendants "$(in_tmux display-message -p '#{pane_pid}')")
    kill -TERM "${family[1]}"
    eventually test -s after || fail_with_screen "gfs did not end"
    cmp before after || fail "the terminal's modes have changed"
    all_gone "${family[@]:1}" || fail "a process is left"
}

run_checks interrupt_clears_the_line interrupt_inside_one_multiplication \
    interruptions_leave_no_process interrupted_script timeout_at_the_prompt out_of_memory \
    worker_killed_while_waiting suspend_and_resume terminal_is_restored
