#!/usr/bin/env bash
# Interruptions, timeouts and lack of memory, off a terminal.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

start() {
    "$GFS" "$@" <&0 >out 2>err &
    STARTED=$!
    trap 'kill "$STARTED" 2>/dev/null' EXIT
}

finish() {
    wait "$STARTED"
    echo $? >status
}

has_printed() {
    grep -qx "$1" out
}

# A worker and its backup, in that order, once the statement after `ready` is running.
start_long_statement() {
    start -i -e "x = 41; print \"ready\"; y = $HUGE_POWER" <<<'x + 1'
    eventually has_printed ready || fail "did not start"
    eventually is_settled || fail "no worker and backup"
}

is_settled() {
    local before=${FAMILY[*]:-}
    mapfile -t FAMILY < <(descendants "$STARTED")
    [[ ${#FAMILY[@]} -eq 2 && ${FAMILY[*]} == "$before" ]]
}

interrupted_script() {
    { seq 5000 && echo "x = $HUGE_POWER" && echo 0; } >script.gfs
    start script.gfs
    eventually has_printed 5000 || fail "did not start"
    kill -INT "$STARTED"
    finish
    expect_error 130 '^script.gfs:5001:1: error: interrupted'
    seq 5000 | cmp - out || fail "output is lost or repeated"
}

interrupted_while_waiting_for_input() {
    mkfifo input
    exec 3<>input
    start <input
    echo 1 >&3
    eventually has_printed 1 || fail "did not start"
    kill -INT "$STARTED"
    finish
    expect_status 130
}

interrupted_script_still_opens_the_prompt() {
    start_long_statement
    kill -INT "$STARTED"
    finish
    expect_error 0 '^<-e>:1:24: error: interrupted'
    expect_lines out ready 42
    all_gone "${FAMILY[@]}" || fail "a process is left"
}

timeout_in_a_script() {
    gfs --timeout=0.5 -e $'1\nx = '"$HUGE_POWER; 2"
    expect_error 1 '^<-e>:2:1: error: timeout.* 0.5 s'
    expect_lines out 1
}

timeout_as_json() {
    "$GFS" --format=json --timeout=0.1 -e "$LONG_LOOP" >out 2>&1
    expect_match out '^\{.*timeout.*\}$'
    expect_match out '"line": ?1'
}

timeout_at_the_prompt() {
    gfs --timeout=0.5 -i <<<$'x = 41; 1\n'"x = $LONG_LOOP"$'\n'"x = $HUGE_POWER"$'\nx + 1'
    expect_error 0 '^<prompt>:2:1: error: timeout'
    expect_match err '^<prompt>:3:1: error: timeout'
    expect_lines out 1 42
}

out_of_memory_in_a_script() {
    skip_if_sanitized "the sanitizer needs all the address space"
    ulimit -v "$LITTLE_MEMORY"
    gfs -e "1; x = $HUGE_POWER; 2"
    expect_error 1 '^<-e>:1:4: error: out of memory'
    expect_lines out 1
}

out_of_memory_on_several_threads() {
    skip_if_sanitized "the sanitizer needs all the address space"
    ulimit -v "$LITTLE_MEMORY"
    gfs --threads=4 -i <<<$'x = 2^250000000 - 1; y = x - 2; z = 42\nz = x*y\nz'
    expect_error 0 '^<prompt>:2:1: error: out of memory'
    expect_lines out 42
}

killed_worker() {
    start_long_statement
    kill -KILL "${FAMILY[0]}"
    finish
    expect_error 0 '^<-e>:1:24: error: .*killed'
    expect_lines out ready 42
    all_gone "${FAMILY[@]}" || fail "a process is left"
}

crashed_worker() {
    start_long_statement
    kill -ABRT "${FAMILY[0]}"
    finish
    expect_error 0 '^<-e>:1:24: error: '
    expect_lines out ready 42
}

killed_worker_and_backup() {
    start_long_statement
    kill -KILL "${FAMILY[1]}" "${FAMILY[0]}"
    finish
    expect_error 1 'killed'
    all_gone "${FAMILY[@]}" || fail "a process is left"
}

terminated_supervisor() {
    start_long_statement
    kill -TERM "$STARTED"
    finish
    expect_status 143
    all_gone "${FAMILY[@]}" || fail "a process is left"
}

# With the supervisor gone, it is for the system to reap the worker.
has_ended() {
    [[ $(ps -o stat= -p "$1") != *[RSD]* ]]
}

killed_supervisor() {
    start_long_statement
    kill -KILL "$STARTED"
    eventually has_ended "${FAMILY[0]}" || fail "the worker is left"
    eventually has_ended "${FAMILY[1]}" || fail "the backup is left"
    expect_lines out ready
}

run_checks interrupted_script interrupted_while_waiting_for_input \
    interrupted_script_still_opens_the_prompt timeout_in_a_script timeout_as_json \
    timeout_at_the_prompt out_of_memory_in_a_script out_of_memory_on_several_threads \
    killed_worker crashed_worker killed_worker_and_backup terminated_supervisor killed_supervisor
