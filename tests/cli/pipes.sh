#!/usr/bin/env bash
# Standard input and output off a terminal.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

# Starts gfs with file 3 as its input and file 4 as its output.
converse() {
    mkfifo questions answers
    "$GFS" <questions >answers 2>&1 &
    PARTNER=$!
    trap 'kill "$PARTNER" 2>/dev/null' EXIT
    exec 3>questions 4<answers
}

expect_answer() {
    local answer
    read -r -t 20 -u 4 answer || fail "no answer, where /$1/ was expected"
    [[ $answer =~ $1 ]] || fail "expected /$1/, got $answer"
}

each_answer_comes_at_once() {
    converse
    echo 'x = 20; x + 1' >&3
    expect_answer '^21$'
    echo 'x; (x +' >&3
    expect_answer '^20$'
    echo '2)' >&3
    expect_answer '^22$'
    printf '3\n4' >&3
    expect_answer '^3$'
    printf '5\n' >&3
    expect_answer '^45$'
    echo '1/0' >&3
    expect_answer '^<stdin>:6:'
}

answer_does_not_wait_for_a_slow_statement() {
    converse
    echo "F[10]; $LONG_LOOP" >&3
    expect_answer '^55$'
}

line_end_split_between_reads() {
    converse
    printf '1\r' >&3
    expect_answer '^1$'
    printf '\n1/0\r\n' >&3
    expect_answer '^<stdin>:2:'
}

wide_text_in_conversation() {
    converse
    printf '\xff\xfe' >&3
    echo '6 × 7' | iconv -f UTF-8 -t UTF-16LE >&3
    expect_answer '^42$'
    echo 'print "αβγδεζηθικλμνξοπρστυχω"' | iconv -f UTF-8 -t UTF-16LE >&3
    expect_answer '^αβγδεζηθικλμνξοπρστυχω$'
}

encodings_and_line_ends() {
    local encoding ending mark
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE WINDOWS-1252; do
        for mark in '' $'\xef\xbb\xbf'; do
            [[ $encoding == UTF* || -z $mark ]] || continue
            for ending in $'\n' $'\r\n' $'\r'; do
                echo "$encoding ${mark@Q} ${ending@Q}"
                printf %s "$mark# Übung${ending}print \"é\"${ending}6 ×${ending}7${ending}1/0" |
                    iconv -f UTF-8 -t "$encoding" >script.gfs
                gfs - <script.gfs
                expect_error 1 '^<stdin>:5:'
                expect_lines out é 42
            done
        done
    done
}

binary_input_is_refused() {
    printf '\x7fELF\x02\x01\x01\x00\x00\xff\xfe' | gfs
    expect_error 1 'binary'
    gfs </dev/zero
    expect_error 1 'binary'
}

empty_or_closed_input() {
    gfs </dev/null
    expect_results
    printf 7 | gfs
    expect_results 7
    gfs <&-
    expect_error 1 'cannot read standard input'
}

unfinished_statement_at_the_end() {
    gfs <<<$'1\n(2 +'
    expect_error 1 '^<stdin>:2:'
    expect_lines out 1
}

many_statements_stay_in_order() {
    { seq 300000 && echo 1/0; } | "$GFS" >out 2>&1
    head -n 300000 out | cmp - <(seq 300000) || fail "results are lost or out of order"
    sed -n 300001p out >last
    expect_match last '^<stdin>:300001:'
}

one_statement_over_many_lines() {
    { yes '1 +' | head -n 400000 && echo 1; } | gfs
    expect_results 400001
}

closed_pipe_ends_quietly() {
    local flag
    for flag in - -i; do
        yes 'F[5000]' 2>/dev/null | "$GFS" "$flag" 2>err | head -n 1 >out
        echo "${PIPESTATUS[1]}" >status
        expect_status 141
        expect_lines err
    done
}

full_disk_is_an_error() {
    [[ -c /dev/full ]] || skip "there is no /dev/full"
    local arguments
    for arguments in '-e 1' '-e F[500000]' '-i -e 1' --help; do
        # shellcheck disable=SC2086
        (set -f && "$GFS" $arguments >/dev/full 2>err)
        echo $? >status
        expect_error 1 'error: cannot write the output'
    done
}

run_checks each_answer_comes_at_once answer_does_not_wait_for_a_slow_statement \
    line_end_split_between_reads wide_text_in_conversation encodings_and_line_ends \
    binary_input_is_refused empty_or_closed_input unfinished_statement_at_the_end \
    many_statements_stay_in_order one_statement_over_many_lines closed_pipe_ends_quietly \
    full_disk_is_an_error
