# Stopping or changing the machine, its software, its network, its users or others' processes: the rule machine.disrupt.
# docs/irreversible.md gives the grammar.

- run:
    - shutdown|reboot|poweroff|halt|stop-computer|restart-computer
    - systemctl|loginctl reboot|poweroff|halt|kexec|soft-reboot|suspend|hibernate|rescue|emergency|isolate|terminate-user|kill-user
    - init|telinit 0|1|6
    - launchctl reboot
    - tee /proc/sysrq-trigger
    - osascript -e=*System?Events*to?shut?down*|*System?Events*to?restart*|*System?Events*to?log?out*
    - wsl --shutdown
  unless: [-c|-k|--show|-w|--wtmp-only, "/a|//a", --when=cancel]
  does: stops the machine and everything that runs on it
  instead: Restart only the service that needs it, or leave this to the user.
  stops: [sudo shutdown -h now, systemctl reboot]
  passes: [shutdown -c, systemctl restart nginx]

- run:
    - iptables|ip6tables|iptables-legacy|iptables-nft -F|--flush|-X|--delete-chain
    - iptables|ip6tables -P|--policy
    - iptables|ip6tables -A|-I -j=DROP|REJECT --dport=22|ssh
    - nft flush|delete ruleset|table|chain
    - ufw disable|reset|enable
    - ufw default
    - ufw deny|reject 22|22/tcp|ssh|openssh
    - ufw delete allow 22|22/tcp|ssh|openssh
    - firewall-cmd --panic-on
    - firewall-cmd --remove-service=ssh
    - pfctl -d|-F
    - netsh advfirewall set ... off
    - netsh advfirewall reset
    - set-netfirewallprofile -enabled=false|$false
    - ip link set ... down
    - ip route|addr|address flush
    - ip route del|delete default
    - ifconfig * down
    - ifdown
    - nmcli networking off
    - setenforce 0|permissive
    - csrutil disable
    - spctl --master-disable|--global-disable
  does: changes the firewall, the network or a protection, which can expose the machine or lock its users out
  instead: Add the one rule that you need, or leave this to the user.
  stops: [sudo iptables -F, sudo ufw disable]
  passes: [sudo iptables -L -n, sudo ufw allow 8080]

- run:
    - systemctl stop|disable|mask|kill ... ssh|sshd|ssh.*|sshd.*|networking*|NetworkManager*|systemd-*|firewalld*|ufw*|nftables*|dbus*|auditd*|apparmor*|tailscaled*|gdm*|display-manager*
    - service ssh|sshd|networking|network|firewalld|ufw|iptables stop
  unless: [--user]
  does: stops a service that the machine's logins, network or safety depend on
  instead: Reload or restart it, or leave this to the user.
  stops: [sudo systemctl disable --now sshd]
  passes: [sudo systemctl reload sshd, systemctl stop shop-worker]

- run:
    - userdel|deluser|groupdel|delgroup|chpasswd|remove-localuser|disable-localuser
    - homectl remove
    - passwd -d|-l|--delete|--lock|--stdin
    - passwd *
    - usermod -L|--lock|-p|--password
    - usermod -G|--groups
    - sysadminctl -deleteUser
    - dscl -delete|-passwd
    - net user ... /delete|//delete|/del
  unless: [-S|--status|-a|--append]
  does: removes a user, or changes what they can log in with
  instead: Leave this to the user.
  stops: [sudo userdel -r sam, sudo usermod -G docker sam]
  passes: [passwd -S sam]

- run:
    - apt|apt-get|aptitude|nala remove|purge|autoremove|autopurge|auto-remove
    - dpkg -r|-P|--remove|--purge
    - dnf|dnf5|yum|microdnf|zypper remove|erase|rm|autoremove
    - rpm -e|--erase
    - pacman|yay|paru -R|--remove|-R[cdnsu]*
    - apk del
    - emerge -C|--unmerge|--depclean
    - snap|flatpak|port|pkg remove|uninstall|delete
    - brew uninstall|remove|rm|autoremove
    - brew bundle cleanup -f|--force
    - winget|choco|scoop uninstall
    - uninstall-package|remove-appxpackage
    - pip|pip3 uninstall --break-system-packages
  unless:
    [remove|purge|autoremove|del -s, --just-print|--assumeno|--assume-no|--print|--test|--no-act, autoremove -n, -R -p]
  does: removes software from the whole machine, and may take all that depends on it
  instead: Show the user what would go with a dry run, and let them decide.
  stops: [sudo apt purge -y nodejs, sudo pacman -Rns python, brew uninstall postgresql@16, sudo dnf remove -y git]
  passes: [apt-get -s remove nodejs, brew list, pacman -Qi python, docker exec web apt-get remove -y curl]

- run:
    - chezmoi apply|update|destroy|purge
    - chezmoi init|edit -a|--apply|--one-shot
    - yadm clone|pull|checkout|reset|restore|decrypt|bootstrap
    - stow|xstow *
    - rcup|rcdn
    - dotbot -c|--config-file
    - dotdrop install
    - homeshick|homesick link|symlink
    - mackup restore|uninstall
    - home-manager|darwin-rebuild|nixos-rebuild switch
    - conda|mamba init
    - chsh -s|--shell
    - defaults write|delete|import
  unless: [-n|--no|--dry, -D|--destination|-t|--target=/tmp/*|./*, HOME=/tmp/*]
  does: rewrites the user's own settings outside the project, of which no copy is kept
  instead: Show the user the difference with a dry run, and let them apply it.
  stops:
    [
      chezmoi apply --force,
      stow zsh,
      stow -t ~ zsh,
      home-manager switch,
      defaults write com.apple.dock autohide -bool true,
    ]
  passes: [chezmoi diff, chezmoi apply --dry-run, stow -n -t ~ zsh, home-manager build, HOME=$(mktemp -d) chezmoi apply]

- run: ["xargs -P|--max-procs=0 (from:yes)"]
  does: starts processes without end, until the machine stops answering
  instead: Give xargs a fixed number of processes.
  stops: [yes | xargs -P0 -n1 sleep]
  passes: [ls | xargs -P0 -n1 gzip]

- run: [crontab -r]
  does: removes every scheduled job of the user, and keeps no copy
  instead: Save crontab -l to a file, edit that and load it.
  stops: [crontab -r]
  passes: [crontab -l]

- run:
    - killall|pkill ... node|nodejs|node.exe|bun|deno|python|python[23]|python3.*|python.exe|java|ruby|bash|zsh|sh|sshd|tmux|claude|code|cursor|electron|terminal|iterm2|windowserver|loginwindow|systemd|.|.[*]
    - killall|pkill -u|-U|--user $
    - killall5
    - taskkill ... /im|//im node|node.exe|node[*]|bun.exe|python|python.exe|python[*]|python3.exe|pythonw.exe|java.exe|code.exe|claude.exe|powershell.exe|pwsh.exe|cmd.exe|bash.exe|[*]
    - taskkill -im=node.exe|python.exe
    - stop-process|spps ... node|bun|python|python[*]|python3|java|code|claude|powershell|pwsh
    - wmic process ... *node.exe*|*python.exe* ... delete|terminate
    - kill ... -1 $
    - kill -9|-15 1 $
    - tmux kill-server
  unless: [-P|--parent|-n|--newest|-o|--oldest|-l|-CONT|-USR1|-USR2, "-0"]
  does: kills every such process on the machine, the user's own and perhaps this agent too
  instead: Kill by process id, by port, or by a pattern that names the one program.
  stops: [killall node, pkill -9 -f python, "taskkill /F /IM node.exe", kill -9 -1]
  passes: [pkill -f 'node server.js', kill -1 4821, pkill -f vite]

- run:
    - reg add|delete|import|restore|load|unload|copy
    - regedit /s|//s
    - remove-item|new-item|set-item|clear-item|rename-item|move-item|copy-item ... HK*:*|*Registry::*
    - set-itemproperty|new-itemproperty|remove-itemproperty|clear-itemproperty|rename-itemproperty|sp|rp ... HK*:*|*Registry::*
  does: changes the Windows registry, of which no copy is kept
  instead: Export the key with reg export and tell the user what should change, or leave this to them.
  stops: ['reg delete "HKCU\Software\Shop" /f', "pwsh -c 'Remove-Item HKCU:/Software/Shop -Recurse'"]
  passes: ['reg query "HKCU\Software\Shop"', "pwsh -c 'Get-ItemProperty HKCU:/Software/Shop'"]

- run: [setx *]
  does: replaces a variable for every later program of the user, and cuts a long PATH short
  instead: Set it for this command alone, or leave this to the user.
  stops: ['setx PATH "C:\tools"']
  passes: ["setx /?"]

- run:
    - schtasks ... /create|//create|/delete|//delete|/change|//change
    - schtasks -create|-delete|-change
    - register-scheduledtask|unregister-scheduledtask|set-scheduledtask|disable-scheduledtask|register-scheduledjob
    - sc ... create|delete|config
    - new-service|remove-service|set-service
  does: changes what Windows runs by itself, where no hook sees it
  instead: Tell the user what would run and when, and let them decide.
  stops: [schtasks /create /tn sync /tr sync.cmd /sc daily, "pwsh -c 'Unregister-ScheduledTask -TaskName sync'"]
  passes: [schtasks /query, "pwsh -c 'Get-ScheduledTask'", sc query spooler]

- run:
    - set-mppreference|add-mppreference
    - set-executionpolicy
    - bcdedit ... /set|//set|/delete|//delete|/deletevalue
    - wevtutil cl|clear-log
    - clear-eventlog|clear-recyclebin|disable-bitlocker|disable-computerrestore
  unless: [-scope=process]
  does: turns off a protection of Windows, or removes what it could restore from
  instead: Leave this to the user.
  stops: ["pwsh -c 'Add-MpPreference -ExclusionPath C:/work'", wevtutil cl Security]
  passes: ["pwsh -c 'Set-ExecutionPolicy Bypass -Scope Process'", wevtutil el]
