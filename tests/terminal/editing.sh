#!/usr/bin/env bash
# The prompt: entries, completion, and the look of results.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

a_wide_table_goes_on_below() {
    open_prompt
    enter 'table(n=100..100, F[n+1]/F[n], L[n+1]/L[n])'
    await '^100  573147844013817084101/354224848179261915075$'
    await '^100  1281597540372340914251/792070839848372253127$'
}

banner_result_and_quit() {
    open_prompt
    await '^gfs [0-9.]+, .*help'
    compute 'F[10]' 55
    enter quit
    await_status 0
}

end_of_input() {
    open_prompt
    press C-d
    await_lines 'gfs>' '$'
    await_status 0
}

goes_on_after_errors() {
    open_prompt_by "gfs -i -e 'x = 6; 1/0'"
    enter 'x = 1/0'
    await '^<prompt>:1:[0-9]+: error'
    await_prompt
    compute 'x*7' 42
}

continuation() {
    open_prompt
    enter '(1 +'
    await_last '^\.\.\.>$'
    enter '2) *'
    await_lines '...> 2) *' '...>'
    enter '14'
    await_lines 'gfs> (1 +' '...> 2) *' '...> 14' 42 'gfs>'
    enter '(3'
    await_last '^\.\.\.>$'
    press C-d
    await '^<prompt>:1:[0-9]+: error'
    await_prompt
}

pasted_block() {
    open_prompt
    paste_text $'a = 6\nb = (a +\n\t1)\n1/0\na × b\n(a +'
    press Enter
    await_last '^\.\.\.>$'
    enter 'b)'
    await_lines 42 13 'gfs>'
    await '^<prompt>:4:[0-9]+: error'
}

mathematics_in_an_ascii_locale() {
    open_prompt_by 'LC_ALL=C gfs'
    enter '6 × 7'
    await_lines 42 'gfs>'
}

completes_names() {
    open_prompt
    compute 'velocity = 7'
    local piece
    for piece in '2velo' '+3×velo' '+binom'; do
        type_text "$piece"
        press Tab
    done
    await_lines 'gfs> 2velocity+3×velocity+binomial'
    press C-u b i n Tab Tab
    await 'binet +binomial'
}

completes_modules_and_topics() {
    open_prompt
    type_text 'use clas'
    press Tab
    type_text '; help denom'
    press Tab
    await_lines 'gfs> use classics; help denominator'
}

completes_paths_only_in_strings() {
    mkdir lessons
    echo 'F[12]' >'lessons/first step-1.gfs'
    open_prompt
    type_text 'lesso'
    press Tab '!'
    await_lines 'gfs> lesso!'
    press C-u
    type_text 'load "lesso'
    press Tab
    type_text 'first s'
    press Tab Enter
    await_lines 'gfs> load "lessons/first step-1.gfs"' 144 'gfs>'
}

huge_number_shows_its_ends() {
    open_prompt
    enter 'F[10^6]'
    await '^19532[0-9]*\.\.\.[0-9]*46875'
    await '#.* 208,?988 digits'
}

formulas_follow_the_width() {
    open_prompt
    enter 'expand((1+x)^9)'
    await '126\*x\^5'
    await_prompt
    in_tmux resize-window -t "$WINDOW" -x 30
    eventually has_width 30 || fail "the terminal kept its size"
    press C-l
    eventually is_cleared || fail_with_screen "the screen was not cleared"
    press Up Enter
    await '126\*x\^5'
    await_prompt
    ! capture -J | grep -E '^.{30}.*[^ ]' || fail_with_screen "a line is too long"
}

is_cleared() {
    [[ $(screen_text) == 'gfs>' ]]
}

has_width() {
    [[ $(stty size <"$(in_tmux display-message -p -t "$WINDOW" '#{pane_tty}')") == *" $1" ]]
}

# is_coloured COMMAND: whether its error is, in a new terminal.
is_coloured() {
    WINDOW=window$((++WINDOWS))
    open_terminal
    enter "$1 -e 1/0"
    await error
    capture -e | grep -q $'\033.*error'
}

colour() {
    WINDOWS=0
    is_coloured gfs || fail "no colour by default"
    ! is_coloured 'NO_COLOR=1 gfs' || fail "NO_COLOR is ignored"
    ! is_coloured 'TERM=dumb gfs' || fail "TERM=dumb is ignored"
    ! is_coloured 'gfs --color=never' || fail "--color=never is ignored"
}

redirected_results_hold_no_prompt() {
    open_prompt_by 'gfs >results'
    compute 'F[10]'
    expect_lines results 55
}

run_checks a_wide_table_goes_on_below \
    banner_result_and_quit end_of_input goes_on_after_errors continuation pasted_block \
    mathematics_in_an_ascii_locale completes_names completes_modules_and_topics \
    completes_paths_only_in_strings huge_number_shows_its_ends formulas_follow_the_width colour \
    redirected_results_hold_no_prompt
