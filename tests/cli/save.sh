#!/usr/bin/env bash
# What `save` writes, and when it refuses.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

saves_what_was_accepted() {
    gfs -e 'a = 2' -i <<<$'b = (a +\n1)\n1/0\nhelp\nvars\na*b; save "one.gfs"\nsave "two.gfs"'
    expect_match out '^saved 3 statements to "two.gfs"'
    expect_lines two.gfs 'a = 2' 'b = (a +' '1)' 'a*b'
    gfs two.gfs
    expect_results 6
}

only_at_the_prompt() {
    gfs -e 'save "work.gfs"'
    expect_error 1 'prompt'
    [[ ! -e work.gfs ]] || fail "a script wrote a file"
}

never_overwrites_unasked() {
    echo precious >work.gfs
    gfs -i <<<$'1\nsave "work.gfs"\ny'
    expect_error 0 'cannot save "work.gfs": the file exists'
    expect_lines work.gfs precious
}

loads_replay_from_another_folder() {
    mkdir elsewhere
    echo 'x = 42' >part.gfs
    gfs -i <<<$'load "part.gfs"\nx\nsave "here.gfs"\nsave "elsewhere/there.gfs"'
    expect_lines here.gfs 'load "part.gfs"' x
    gfs elsewhere/there.gfs
    expect_results 42
}

a_tilde_is_the_home_folder() {
    mkdir house
    HOME=$PWD/house gfs -i <<<$'x = 42\nsave "~/work.gfs"'
    expect_lines house/work.gfs 'x = 42'
    HOME=$PWD/house gfs -e 'load "~/work.gfs"; x'
    expect_results 42
}

refuses_a_script_that_would_load_itself() {
    echo 'x = 42' >work.gfs
    gfs -i <<<$'load "work.gfs"\nsave "./work.gfs"'
    expect_error 0 'would load itself'
}

failure_leaves_no_file() {
    mkdir target
    { seq 1000 | sed 's/^/x = /' && echo 'save "target/work.gfs"; save "no/such.gfs"'; } >input
    (ulimit -f 2 && gfs -i <input)
    expect_error 0 'cannot save "target/work.gfs"'
    expect_match err 'cannot save "no/such.gfs"'
    rmdir target || fail "a part of a file is left"
}

run_checks a_tilde_is_the_home_folder \
    saves_what_was_accepted only_at_the_prompt never_overwrites_unasked \
    loads_replay_from_another_folder refuses_a_script_that_would_load_itself failure_leaves_no_file
