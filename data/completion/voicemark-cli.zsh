#compdef voicemark-cli
# Commands, flags and their choices are read from --help. Anything else is a file.

local flag=$words[CURRENT-1] text
local -a found
if (( CURRENT == 2 )); then
    text=$(LC_ALL=C $words[1] --help)
    found=(--help --version $(sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p' <<<$text))
else
    text=$(LC_ALL=C $words[1] --help $words[2])
    if [[ $PREFIX == -* ]]; then
        found=($(grep -E '^  -' <<<$text | grep -oE -- '--[a-z0-9-]+'))
    elif [[ $flag == --format ]]; then
        found=($(sed -nE '/^Formats:/,/^$/s/^  ([a-z-]+) .*/\1/p' <<<$text))
    elif [[ $flag =~ '^--[a-z-]+$' ]]; then
        found=($(sed -nE "s/^  $flag ([a-z-]+(\|[a-z-]+)+).*/\1/p" <<<$text | tr '|' ' '))
    elif [[ $words[2] == label ]] && (( CURRENT == 6 )); then
        found=(V U S)
    elif [[ $words[2] == syllables ]] && (( CURRENT == 4 )); then
        found=(move split merge add remove tier words reset)
    fi
fi
if (( $#found )); then compadd -a found; else _files; fi
