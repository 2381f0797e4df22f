# Bash completion for gfs.
# shellcheck shell=bash

_gfs_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_gfs() {
    local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]}
    # Bash splits --method=closed into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    COMPREPLY=()
    case $option in
    --method) _gfs_offer 'auto closed direct' "$word" ;;
    --format) _gfs_offer 'text latex json' "$word" ;;
    --color) _gfs_offer 'auto always never' "$word" ;;
    -e | --max-digits | --timeout | --threads) ;;
    *)
        if [[ $word == -* && $option != --demo ]]; then
            _gfs_offer '-e -i --demo --method= --format= --color= --max-digits= --timeout=
                --threads= --help --version' "$word"
            [[ ${COMPREPLY[*]} != *= ]] || compopt -o nospace 2>/dev/null
        else
            compopt -o filenames 2>/dev/null
            mapfile -t COMPREPLY < <(compgen -d -- "$word"; compgen -f -X '!*.gfs' -- "$word")
        fi
        ;;
    esac
    return 0
}

complete -F _gfs gfs
