# Completes omoospace in fish. In ~/.config/fish/config.fish: omoospace completion fish | source
function __omoospace_offer
    set -l typed (commandline -opc)
    set -l current (commandline -ct)
    set -l program (string replace -r '^~' -- $HOME $typed[1])
    type -q $program; or return
    set -lx OMOOSPACE_WORDS (string join \t -- $typed "$current")
    set -l lines ($program __complete 2>/dev/null)
    set -l flag (string match -r -- '^--[^=]+=' "$current")
    set -l value (string replace -r -- '^--[^=]+=' '' "$current")

    set -l offered $lines[2..-1]
    if test "$lines[1]" != words
        # For a command that it does not know, fish gives its own list of paths.
        set offered (complete -C "__omoospace_paths $value")
        test "$lines[1]" = folders; and set offered (string match -e -r -- '/$' $offered)
    end
    string join \n -- "$flag"$offered
end
complete -c omoospace -e
complete -c omoospace -f -a '(__omoospace_offer)'
