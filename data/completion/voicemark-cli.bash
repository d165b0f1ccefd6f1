# shellcheck shell=bash
# Commands, flags and their choices are read from --help. Anything else is a file.

_voicemark_cli() {
    local program=$1 word=$2 flag=$3 words=
    # Bash splits --flag=value into three.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local help=("$program" --help)
    ((COMP_CWORD == 1)) || help+=("${COMP_WORDS[1]}")
    local text
    text=$(LC_ALL=C "${help[@]}" 2>/dev/null)

    if ((COMP_CWORD == 1)); then
        words="--help --version $(sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p' <<<"$text")"
    elif [[ $word == -* ]]; then
        words=$(grep -E '^  -' <<<"$text" | grep -oE -- '--[a-z0-9-]+')
    elif [[ $flag == --format ]]; then
        words=$(sed -nE '/^Formats:/,/^$/s/^  ([a-z-]+) .*/\1/p' <<<"$text")
    elif [[ $flag =~ ^--[a-z-]+$ ]]; then
        words=$(sed -nE "s/^  $flag ([a-z-]+(\|[a-z-]+)+).*/\1/p" <<<"$text" | tr '|' ' ')
    elif [[ ${COMP_WORDS[1]} == label ]] && ((COMP_CWORD == 5)); then
        words='V U S'
    elif [[ ${COMP_WORDS[1]} == syllables ]] && ((COMP_CWORD == 3)); then
        words='move split merge add remove tier words reset'
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _voicemark_cli voicemark-cli
