# Collects a case in `input`, `output`, `fragments` and `flags`, and writes it as four files that
# are named after the file and line where it starts.

function begin_case(line) {
    first_line = line
    input = output = fragments = flags = ""
}

function write(path, text) {
    printf "%s", text > path
    close(path)
}

function write_case(kind,    name) {
    name = FILENAME ":" first_line
    write(work "/" name ".gfs", input)
    write(work "/" name ".expected", output)
    write(work "/" name ".fragments", fragments)
    write(work "/" name ".flags", flags "\n")
    print kind, name
}
