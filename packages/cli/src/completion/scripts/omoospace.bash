# Completes omoospace in bash. In ~/.bashrc: eval "$(omoospace completion bash)"
_omoospace() {
  local line=${COMP_LINE:0:COMP_POINT} typed='' word kind='' flag=''
  # Bash also splits at = and :, so the pieces that touch are joined again.
  for word in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
    if [[ -n $typed && $line == [[:space:]]* ]]; then typed+=$'\t'; fi
    line=${line#"${line%%[![:space:]]*}"}
    typed+=${line:0:${#word}}
    line=${line:${#word}}
  done
  if [[ $2 == --*=* ]]; then flag=${2%%=*}=; fi

  COMPREPLY=()
  {
    read -r kind
    while IFS=$'\t' read -r word _; do
      printf -v word %q "$word"
      COMPREPLY+=("$flag$word")
    done
  } < <(OMOOSPACE_WORDS=$typed "${1/#\~/$HOME}" __complete 2>/dev/null)
  # Bash 3 has no compopt, and offers files wherever there is no word.
  case $kind in
    words) compopt +o default 2>/dev/null ;;
    folders) compopt +o default -o dirnames 2>/dev/null ;;
  esac
  return 0
}
complete -o default -F _omoospace omoospace
