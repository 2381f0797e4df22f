#!/usr/bin/env bash
# --demo with a teacher at the keyboard.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

open_lesson() {
    printf '%s\n' "$@" >lesson.gfs
    open_terminal
    enter 'gfs --demo lesson.gfs'
    await_last '^demo>$'
}

steps_run_on_enter() {
    open_lesson '# A seed.' 'x = 6  # silent' '# Its multiple.' 'x*7'
    await_lines '# A seed.' 'gfs> x = 6  # silent' 'demo>'
    press Enter
    await_lines 'gfs> x = 6  # silent' '# Its multiple.' 'gfs> x*7' 'demo>'
    press Enter
    await '^42$'
    await_prompt
    compute x 6
}

typing_keeps_the_place() {
    open_lesson 'x*7' 'x'
    enter 'x = 5; x + 1'
    await_lines 'demo> x = 5; x + 1' 6 'gfs> x*7' 'demo>'
    type_text half
    await_last half
    press C-c
    await_lines 'demo> half^C' 'gfs> x*7' 'demo>'
    press Enter
    await_lines 'gfs> x*7' 35 'gfs> x' 'demo>'
    enter quit
    await_status 0
}

errors_and_interruptions_do_not_end_it() {
    open_lesson '1/0' '2 +* 2' "$LONG_LOOP" 'F[10]'
    press Enter
    await '^lesson.gfs:1:[0-9]+: error'
    await_last '^demo>$'
    press Enter
    await '^lesson.gfs:2:[0-9]+: error'
    await_last '^demo>$'
    press Enter
    await_last '^working'
    press C-c
    await_lines 'gfs> F[10]' 'demo>'
    press Enter
    await '^55$'
}

run_checks steps_run_on_enter typing_keeps_the_place errors_and_interruptions_do_not_end_it
