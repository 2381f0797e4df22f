#!/usr/bin/env bash
# --demo off a terminal.
# shellcheck source=helpers.bash
. "$(dirname "$0")/helpers.bash"

prints_the_whole_lesson() {
    printf '%s\n' '#!/usr/bin/env gfs' '# Two seeds.' 'a = 3; b = 7  # silent' '' '# Their sum:' \
        '(a +' '  b)' '# The end.' >lesson.gfs
    gfs --demo lesson.gfs
    expect_results '# Two seeds.' 'gfs> a = 3; b = 7  # silent' '' '# Their sum:' \
        'gfs> (a +' '...>   b)' 10 '# The end.'
}

stops_at_an_error() {
    printf '%s\n' '#!/usr/bin/env gfs' '(1 +' '1)' '# Then:' '1/0' '3' >lesson.gfs
    gfs --demo=lesson.gfs
    expect_error 1 '^lesson.gfs:5:'
    expect_lines out 'gfs> (1 +' '...> 1)' 2 '# Then:' 'gfs> 1/0'
}

control_characters_are_not_echoed() {
    printf '# \033[2J\n' >lesson.gfs
    gfs --demo lesson.gfs
    expect_results '# ?[2J'
}

json_stays_json() {
    printf '%s\n' '# A comment.' 'F[10]' >lesson.gfs
    gfs --format=json --demo lesson.gfs
    expect_match out '"value": ?"55"'
    ! grep -v '^{.*}$' out || fail "a line is not an object"
}

missing_lesson() {
    gfs --demo lesson.gfs
    expect_error 1 'cannot read "lesson.gfs"'
}

run_checks prints_the_whole_lesson stops_at_an_error control_characters_are_not_echoed \
    json_stays_json missing_lesson
