# shellcheck shell=bash

_voicemark() {
    if [[ $2 == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W '--help --version' -- "$2")
    fi
}

complete -o default -F _voicemark voicemark
