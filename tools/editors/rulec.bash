# Bash completion. Commands and options come from rulec's own help.
_rulec() {
  local word=${COMP_WORDS[COMP_CWORD]} choices
  if ((COMP_CWORD == 1)); then
    choices=$("$1" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^  \(-[-a-z]*\).*/\1/p')
  else
    choices=$("$1" "${COMP_WORDS[1]}" --help 2>/dev/null |
      sed -n "/^  ${3//[^-a-z]/}=/,/^  -/s/^    =\([-a-z]*\).*/\1/p")
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _rulec rulec
