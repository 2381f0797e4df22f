# Shared by the tests of the command line and of the prompt. A test file sources it, defines a
# function for each check, and passes their names to run_checks.
# shellcheck shell=bash

set -u
GFS=$(cd "$(dirname "${GFS:?set GFS to the program under test}")" && pwd)/${GFS##*/}
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
unset XDG_STATE_HOME NO_COLOR INPUTRC COLUMNS LINES TMUX
export GFS LC_ALL=C.UTF-8

# Each takes far longer than any test waits: a loop, and a single call into GMP.
export LONG_LOOP='direct(sum(k=1..900000000, mod(k^3, 1000003)))'
export HUGE_POWER='3^(2*10^9)'
# In kilobytes: enough to start, but less than HUGE_POWER alone needs.
export LITTLE_MEMORY=300000

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

skip() {
    echo "$1" >"$HOME/.skipped"
    exit 0
}

skip_if_sanitized() {
    [[ -z ${GFS_SANITIZED:-} ]] || skip "$1"
}

# Each check runs in a subshell, in an empty folder that is also its HOME.
run_checks() {
    local name result=0
    for name; do
        export HOME=$SCRATCH/$name
        mkdir "$HOME"
        if ! (cd "$HOME" && "$name") </dev/null >"$SCRATCH/log" 2>&1; then
            echo "not ok $name"
            sed 's/^/# /' "$SCRATCH/log"
            result=1
        elif [[ -f $HOME/.skipped ]]; then
            echo "ok $name # skipped: $(<"$HOME/.skipped")"
        else
            echo "ok $name"
        fi
    done
    return "$result"
}

# Repeats a command until it succeeds. The deadline only keeps a failure from hanging.
eventually() {
    local deadline=$((SECONDS + 20))
    until "$@"; do
        ((SECONDS < deadline)) || return 1
        sleep 0.02
    done
}

# Runs gfs, and leaves what came of it in the files out, err and status.
gfs() {
    "$GFS" "$@" >out 2>err
    echo $? >status
}

expect_status() {
    [[ $(<status) == "$1" ]] || fail "expected status $1, got $(<status)" "$(<err)"
}

# expect_lines FILE LINE...: the file holds exactly these lines.
expect_lines() {
    local file=$1
    shift
    diff <((($# == 0)) || printf '%s\n' "$@") "$file" || fail "$file differs"
}

# expect_match FILE PATTERN
expect_match() {
    grep -qE -- "$2" "$1" || fail "expected /$2/ in $1:" "$(head -c 2000 "$1")"
}

expect_results() {
    expect_status 0
    expect_lines out "$@"
    expect_lines err
}

# expect_error STATUS PATTERN
expect_error() {
    expect_status "$1"
    expect_match err "$2"
}

# The processes that descend from one, a generation at a time.
descendants() {
    local child
    for child in $(ps -A -o pid= -o ppid= | awk -v parent="$1" '$2 == parent { print $1 }'); do
        echo "$child"
        descendants "$child"
    done
}

# Whether none of the processes is left, not even as a zombie.
all_gone() {
    local process
    for process; do
        ! kill -0 "$process" 2>/dev/null || return 1
    done
}
