# A block fenced as ```gfs is a transcript, run in one process. Lines after "gfs> " or "...> " are
# its input, and the others its exact output off a terminal. A line that starts "warning: " or
# "error: " must be part of standard error instead, and an error ends the transcript.

/^```gfs[ \t]*$/ { begin_case(FNR); inside = 1; failed = 0; next }
!inside { next }
/^```/ { write_case("transcript"); inside = 0; next }
failed { next }
/^(gfs|\.\.\.)>( |$)/ { input = input substr($0, 6) "\n"; next }
/^(error|warning): / { fragments = fragments $0 "\n"; failed = /^error/; next }
{ output = output $0 "\n" }

END {
    if (inside) {
        print FILENAME ":" first_line ": the block is never closed" > "/dev/stderr"
        exit 1
    }
}
