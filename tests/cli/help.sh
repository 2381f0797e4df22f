#!/usr/bin/env bash
# Every name has help that fits a terminal. The examples run as scripts/library_help.gfs.
ROOT=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

# Each prints names, one a line, from the place that defines them.
functions() {
    sed -nE 's/^    \{"([a-z]+)", ".*/\1/p' "$ROOT/runtime/eval/builtins.c"
}

statements() {
    sed -nE 's/^    WORD\("([a-z]+)".*/\1/p' "$ROOT/lang/words.c"
}

keywords() {
    sed -n '/language_words\[\]/,/;/p' "$ROOT/lang/words.c" | grep -oE '"[a-z]+"' | tr -d '"'
}

constants() {
    printf '%s\n' F L phi psi inf true false ans
}

prelude() {
    grep -oE '^[A-Za-z]+' "$ROOT/stdlib/prelude.gfs" | sort -u
}

topics() {
    sed -n 's/^## //p' "$ROOT/stdlib/help/topics.gfs" | tr ' ' '\n'
}

# The words in the overview's index, without the heading of each row.
index() {
    "$GFS" -e help | sed -n '/^.help NAME/,$s/^  .\{12\}//p' | tr ' ' '\n'
}

# expect_help LISTER: every name that it prints has help, of at most 22 lines of 78 columns.
expect_help() {
    local name
    "$1" >names
    [[ -s names ]] || fail "found no $1"
    while read -r name; do
        gfs -e "help $name"
        expect_status 0
        [[ -s out ]] || fail "help $name is empty"
        awk 'NR > 22 || length > 78 { exit 1 }' out || fail "help $name does not fit:" "$(<out)"
    done <names
}

every_name_has_help() {
    local lister
    for lister in functions statements keywords constants prelude; do
        expect_help "$lister"
    done
}

every_topic_fits_a_screen() {
    expect_help topics
}

no_name_has_two_topics() {
    topics | sort | uniq -d >repeated
    expect_lines repeated
}

the_overview_leads_to_every_function_and_statement() {
    expect_help index
    { functions && statements && prelude; } | grep -vxF -f names >missing
    expect_lines missing help exit
}

a_module_lists_and_shows_all_its_names() {
    local module name
    for module in classics kronenburg; do
        find "$ROOT/stdlib" -path "$ROOT/stdlib/$module*.gfs" -exec cat {} + |
            sed -nE -e 's/^identity ([a-z0-9_]+):.*/\1/p' -e 's/^([A-Za-z0-9]+)\(.*/\1/p' >names
        gfs -e "use $module; help $module"
        sed -n 's/^  //p' out | tr ' ' '\n' | sort >listed
        sort names | diff - listed || fail "help $module differs from the module"
        gfs -e "use $module" -e "$(sed 's/^/help /' names)"
        expect_status 0
        while read -r name; do
            expect_match out "^  (identity $name:|$name\()"
        done <names
    done
}

a_mended_identity_names_its_misprint() {
    local name
    for name in eq_5_10 eq_5_17 eq_5_31 eq_8_2 eq_12_4; do
        gfs -e "use kronenburg; help $name"
        expect_match out '^Mended: the paper '
    done
}

run_checks every_name_has_help every_topic_fits_a_screen no_name_has_two_topics \
    the_overview_leads_to_every_function_and_statement a_module_lists_and_shows_all_its_names \
    a_mended_identity_names_its_misprint
