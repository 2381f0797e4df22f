#!/usr/bin/env bash
# What the prompt keeps: its history, and scripts written by `save`.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

STORED=.local/state/gfs/history

entries_are_stored_at_once_and_recalled() {
    open_prompt
    compute 'F[10]' 55
    enter '(20 +'
    await_last '^\.\.\.>$'
    enter '22)'
    await_lines 42 'gfs>'
    expect_lines "$STORED" 'F[10]' '(20 +' $'\t22)'
    WINDOW=second
    open_prompt
    press Up Enter
    await_lines 'gfs> (20 +' '22)' 42 'gfs>'
    press Up Up Enter
    await_lines 'gfs> F[10]' 55 'gfs>'
}

two_prompts_keep_both_histories() {
    export XDG_STATE_HOME=$HOME/state
    open_prompt
    WINDOW=second open_prompt
    compute 1 1
    WINDOW=second compute 2 2
    compute 3 3
    WINDOW=second press C-d
    WINDOW=second await_status 0
    press C-d
    await_status 0
    expect_lines state/gfs/history 1 2 3
}

damaged_file_loses_nothing() {
    mkdir -p "${STORED%/*}"
    printf '1\n\0\0\0\n2' >"$STORED"
    open_prompt
    compute 3 3
    press Up Up Enter
    await_lines 'gfs> 2' 2 'gfs>'
    tail -n 3 "$STORED" >latest
    expect_lines latest 2 3 2
}

works_without_a_file() {
    mkdir -p "$STORED"
    open_terminal
    local command
    for command in gfs 'env -u HOME gfs'; do
        enter "$command"
        await_prompt
        compute 'F[10]' 55
        press Up Enter
        await_lines 55 'gfs> F[10]' 55 'gfs>'
        press C-d
        await_status 0
    done
}

save_asks_before_overwriting() {
    echo precious >work.gfs
    chmod 640 work.gfs
    open_prompt
    compute 'x = 42'
    enter 'save "work.gfs"'
    await_last 'Overwrite it\? \[y/N\]$'
    press Enter
    await_lines 'not saved' 'gfs>'
    expect_lines work.gfs precious
    press Up Enter
    await_last 'Overwrite it\? \[y/N\]$'
    enter y
    await_lines 'saved 1 statement to "work.gfs"' 'gfs>'
    expect_lines work.gfs 'x = 42'
    [[ $(find work.gfs -perm 640) ]] || fail "the permissions have changed"
}

run_checks entries_are_stored_at_once_and_recalled two_prompts_keep_both_histories \
    damaged_file_loses_nothing works_without_a_file save_asks_before_overwriting
