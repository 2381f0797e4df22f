#!/usr/bin/env bash
# Options, the order of inputs, and exit statuses.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

help_and_version() {
    gfs --version
    expect_status 0
    expect_match out '^gfs [0-9]+\.[0-9]+\.[0-9]+$'
    gfs --help
    expect_status 0
    expect_match out '^Usage: gfs'
    ! grep -E '.{81}' out || fail "the help is wider than 80 columns"
}

inputs_run_in_order_in_one_scope() {
    echo 'x = x*10; x' >first.gfs
    echo 'x + 5' >'sécond file.gfs'
    gfs -e 'x = 1' first.gfs - -e 'x = x+1' 'sécond file.gfs' <<<'x = x*3; x'
    expect_results 10 30 36
}

values_attached_or_apart() {
    gfs --method=direct --threads=1 --color=never --timeout=60.5 --max-digits=1e6 -e 'F[10]'
    expect_results 55
    gfs --method closed --threads 2 --format text --timeout 60 --max-digits 1000 -e '-2 + 57'
    expect_results 55
}

double_dash_ends_options() {
    echo 7 >./--help
    gfs -- --help
    expect_results 7
}

unknown_option_names_the_nearest() {
    local pair
    for pair in --colour=never:--color --metod:--method -help:--help --vers:--version \
        --maxdigits=5:--max-digits; do
        gfs "${pair%:*}"
        expect_error 2 "did you mean '${pair#*:}'"
    done
    gfs --zzzzzz
    expect_error 2 "unknown option '--zzzzzz'$"
}

wrong_usage_runs_nothing() {
    local option
    for option in --method=fast --format= --color=red --max-digits=0 --max-digits=1.5 \
        --max-digits=1e30 --timeout=0 --timeout=nan --timeout=5s --threads=-1 --help=me \
        --demo -e; do
        gfs -e 1 "$option"
        expect_error 2 "^gfs: error: ${option%%=*} "
        expect_lines out
    done
}

max_digits_reaches_the_evaluator() {
    gfs --max-digits=100 -e '7^1000'
    expect_error 1 'limit'
}

method_reaches_the_evaluator() {
    gfs --method=closed -e 'sum(k=1..5, 1/F[k])'
    expect_error 1 'closed'
}

first_error_ends_a_script() {
    printf '1\n2; 1/0; 3\n4\n' >script.gfs
    gfs script.gfs -e 5
    expect_error 1 '^script.gfs:2:[0-9]+: error'
    expect_lines out 1 2
    gfs -e '1; 2 +* 3'
    expect_error 1 '^<-e>:1:[0-9]+: error'
    expect_lines out 1
    gfs <<<'assert 1 == 2'
    expect_error 1 '^<stdin>:1:[0-9]+: error'
}

quit_ends_everything() {
    gfs -e '1; quit; 2' -e 3 -i <<<4
    expect_results 1
}

unreadable_file() {
    gfs missing.gfs
    expect_error 1 'cannot read "missing.gfs"'
    gfs .
    expect_error 1 'cannot read "\."'
    gfs 'F[10]'
    expect_error 1 'put -e before it'
}

script_as_a_program() {
    printf '#!/usr/bin/env gfs\nF[12]\n' >program
    chmod +x program
    PATH=${GFS%/*}:$PATH ./program >out
    expect_lines out 144
}

prompt_follows_a_failed_script() {
    gfs -i -e 'x = 6; 1/0; x = 0' <<<$'x*7\n1/0\n2 +* 2\nx'
    expect_error 0 '^<-e>:1:'
    expect_match err '^<prompt>:2:'
    expect_lines out 42 6
}

colour_only_on_request() {
    gfs -e 1/0
    ! grep -q $'\033' err || fail "colour off a terminal"
    NO_COLOR=1 gfs --color=always -e 1/0
    expect_error 1 $'\033'
}

run_checks help_and_version inputs_run_in_order_in_one_scope values_attached_or_apart \
    double_dash_ends_options unknown_option_names_the_nearest wrong_usage_runs_nothing \
    max_digits_reaches_the_evaluator method_reaches_the_evaluator first_error_ends_a_script \
    quit_ends_everything unreadable_file script_as_a_program prompt_follows_a_failed_script \
    colour_only_on_request
