#compdef omoospace
# Completes omoospace in zsh. In ~/.zshrc, after compinit: eval "$(omoospace completion zsh)"
_omoospace() {
  local -a typed=("${(@Q)words[1,CURRENT-1]}" "$PREFIX") lines offered
  local program=${typed[1]/#\~/$HOME} line
  lines=("${(@f)$(OMOOSPACE_WORDS=${(pj:\t:)typed} $program __complete 2>/dev/null)}")
  compset -P 1 '--*='
  case $lines[1] in
    words)
      for line in "${(@)lines[2,-1]}"; do
        offered+=("${${${line//:/\\:}%$'\t'}/$'\t'/:}")
      done
      _describe omoospace offered
      ;;
    folders) _path_files -/ ;;
    *) _files ;;
  esac
}

# As a file in $fpath, this text is itself run as the function.
if [[ $funcstack[1] == _omoospace ]]; then
  _omoospace "$@"
else
  compdef _omoospace omoospace
fi
