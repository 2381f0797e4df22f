#!/usr/bin/env bash
# The manuals, the Bash completion and the Vim files keep up with the program.
ROOT=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

# Completes the last word, into the file offers. Bash makes `=` a word of its own.
complete_words() {
    # shellcheck source=../../runtime/shell/gfs.bash
    . "$ROOT/runtime/shell/gfs.bash"
    COMP_WORDS=(gfs "$@")
    COMP_CWORD=$#
    _gfs
    printf '%s\n' "${COMPREPLY[@]}" | sort >offers
}

every_option_is_everywhere() {
    local option
    gfs --help
    complete_words -
    sed 's/\\-/-/g' "$ROOT/docs/gfs.1" >manual
    grep -oE '^  -[-a-z]+' out >options || fail "the help lists no option"
    while read -r option; do
        expect_match offers "^$option=?\$"
        expect_match manual "^\.BI? \"?$option"
        expect_match "$ROOT/docs/cli.md" "\`$option"
    done <options
}

bash_completes_values_and_scripts() {
    touch 'my lesson.gfs' notes.txt
    mkdir more
    complete_words --method = c
    expect_lines offers closed
    complete_words --format =
    expect_lines offers json latex text
    complete_words --color a
    expect_lines offers always auto
    complete_words --demo m
    expect_lines offers more 'my lesson.gfs'
    complete_words -e m
    expect_lines offers ''
}

vim_highlights_a_script() {
    command -v vim >/dev/null || skip "Vim is not installed"
    printf '%s\n' 'prove' 'sum(k)' '1..5' '"# text"' '# note' 'timer' >script.gfs
    vim -N -u NONE -i NONE -n -es --cmd "set runtimepath^=$ROOT/runtime/shell/vim" \
        --cmd 'filetype on | syntax on' script.gfs \
        -c 'call writefile(map(range(1, 6), "synIDattr(synID(v:val, 1, 1), \"name\")"), "groups")' \
        -c 'quit!'
    expect_lines groups gfsStatement gfsFunction gfsNumber gfsString gfsComment ''
}

run_checks every_option_is_everywhere bash_completes_values_and_scripts vim_highlights_a_script
