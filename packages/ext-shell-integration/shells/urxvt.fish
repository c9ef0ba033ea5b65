# Marks prompts and commands with OSC 133, and reports the directory with OSC 7. Since version 4, fish does both itself.

if status is-interactive; and string match --quiet '3.*' -- $version
    function __urxvt_prompt --on-event fish_prompt
        printf '\e]7;file://%s%s\a' $hostname (string escape --style=url -- $PWD)
        # Wrapped anew whenever a theme has replaced it.
        if not functions fish_prompt | string match --quiet '*__urxvt_user_prompt*'
            functions --erase __urxvt_user_prompt
            functions --copy fish_prompt __urxvt_user_prompt
            function fish_prompt
                # It runs first, to see the command's status.
                set --local lines (__urxvt_user_prompt)
                printf '\e]133;A\a%s\e]133;B\a' (string join -- \n $lines | string collect)
            end
        end
    end

    function __urxvt_preexec --on-event fish_preexec
        printf '\e]133;C\a'
    end

    function __urxvt_postexec --on-event fish_postexec
        printf '\e]133;D;%s\a' $status
    end
end
