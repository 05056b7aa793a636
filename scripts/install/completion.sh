# shellcheck shell=bash
# Bash completion for soac. It asks the program's own help, so that the two cannot differ.

_soac() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} help words
    local listed='/^Options:/q; s/^  \([a-z0-9][^ ]*\)  .*/\1/p'
    if [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $word == = ]]; then
        word=
    fi
    if ((COMP_CWORD == 1)); then
        help=$("$1" --help 2>/dev/null)
    else
        help=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null)
    fi

    if [[ $word == -* ]]; then
        words=$(sed -n 's/^  \(-., \)\?\(--[a-z-]*\).*/\2/p' <<<"$help")
    elif [[ $before =~ ^--[a-z-]+$ ]]; then
        # A value's name in lower case is the list of its choices.
        words=$(sed -n "s/^  $before \([a-z][^ ]*\).*/\1/p" <<<"$help" | tr '|' ' ')
    elif ((COMP_CWORD <= 2)); then
        words=$(sed -n "$listed" <<<"$help")
    fi
    mapfile -t COMPREPLY < <(compgen -W "${words-}" -- "$word")
}

complete -o default -F _soac soac
