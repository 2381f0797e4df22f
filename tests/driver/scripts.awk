# A script test says in its comments what it expects:
#
#   #> text    the next line of standard output
#   #! text    standard error holds the text; the status is 1, unless it starts with "warning"
#   #: flags   for the command line
#   #---       starts another case, which has its own process and counts its lines from 1
#
# Without any #!, standard error must be empty. These comments are cut out before the run, since
# an error quotes its line and would always hold the fragment.

function end_case() {
    if (has_content)
        write_case("script")
    has_content = 0
}

BEGIN { begin_case(1) }

/^#---/ { end_case(); begin_case(FNR + 1); next }

FNR == 1 && /^#!/ { input = $0 "\n"; next }

{
    match($0, /^([^#"]|"([^"\\]|\\.)*")*/)
    code_size = RLENGTH
    if (match(substr($0, code_size + 1), /#[>!:]( |$)/)) {
        start = code_size + RSTART
        marker = substr($0, start + 1, 1)
        text = substr($0, start + 3)
        if (marker == ">")
            output = output text "\n"
        else if (marker == "!")
            fragments = fragments text "\n"
        else
            flags = flags " " text
        $0 = substr($0, 1, start - 1)
        has_content = 1
    }
    if ($0 !~ /^[ \t]*(#|$)/)
        has_content = 1
    input = input $0 "\n"
}

END { end_case() }
