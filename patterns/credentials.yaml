# Files that hold credentials. `~` is the user's home, and `<client>` is Claude Code's own folder.
# A path under `~` also counts in the home of any other user or service.
# What lies under ~/AppData is also looked for where APPDATA and LOCALAPPDATA point.

# Everything in these folders, but for the names under `public`.
folders:
  - ~/.ssh
  - ~/.gnupg
  - ~/.azure
  - ~/.aws/sso
  - ~/.aws/cli
  - ~/.config/gcloud
  - ~/.config/op
  - ~/.password-store
  - ~/.local/share/keyrings
  - ~/.local/state/cuite/undo
  - ~/Library/Keychains
  - ~/AppData/Roaming/gcloud
  - ~/AppData/Roaming/gnupg
  - ~/AppData/Roaming/Microsoft/Credentials
  - ~/AppData/Roaming/Microsoft/Protect
  - ~/AppData/Roaming/Microsoft/UserSecrets
  - ~/AppData/Local/Microsoft/Credentials
  - ~/AppData/Local/Microsoft/Vault
  - /etc/ssl/private
  - /etc/pki/tls/private
  - /etc/credstore
  - /etc/NetworkManager/system-connections
  - /etc/openvpn/easy-rsa/pki/private
  - /var/lib/jenkins/secrets
  - /var/jenkins_home/secrets
  - /var/lib/rancher/k3s/server/cred
  - /var/lib/rancher/rke2/server/cred
  - /var/snap/microk8s/current/credentials
  - /var/lib/sss/db
  - /var/db/dslocal/nodes/Default/users
  - /private/var/db/dslocal/nodes/Default/users
  - /run/secrets
  - /var/run/secrets

# Folders and files within those that hold only settings.
settings:
  - ~/.ssh/config*
  - ~/.ssh/*[._-]config
  - ~/.ssh/*conf*.d
  - ~/.ssh/rc
  - ~/.azure/azureProfile.json
  - ~/.azure/clouds.config
  - ~/.config/gcloud/active_config
  - ~/.config/gcloud/configurations
  - ~/AppData/Roaming/gcloud/active_config
  - ~/AppData/Roaming/gcloud/configurations
  - ~/.gnupg/pubring.kbx
  - ~/.gnupg/sshcontrol
  - ~/.password-store/.gpg-id

files:
  - ~/.boto
  - ~/.config/pypoetry/auth.toml
  - ~/Library/Application Support/pypoetry/auth.toml
  - ~/.config/composer/auth.json
  - ~/.config/configstore/firebase-tools.json
  - ~/.config/github-copilot/apps.json
  - ~/.config/github-copilot/hosts.json
  - ~/.config/hcloud/cli.toml
  - ~/.config/helm/registry/config.json
  - ~/.config/netlify/config.json
  - ~/.config/stripe/config.toml
  - ~/.config/.wrangler/config/default.toml
  - ~/.wrangler/config/default.toml
  - ~/.databrickscfg
  - ~/.fly/config.yml
  - ~/.gemini/oauth_creds.json
  - ~/.kaggle/kaggle.json
  - ~/.local/share/com.vercel.cli/auth.json
  - ~/Library/Application Support/com.vercel.cli/auth.json
  - ~/.local/share/opencode/auth.json
  - ~/.local/share/python_keyring/keyring_pass.cfg
  - ~/.mylogin.cnf
  - ~/.pulumi/credentials.json
  - ~/.railway/config.json
  - ~/.sentryclirc
  - ~/.supabase/access-token
  - ~/.aws/credentials
  - ~/.cache/huggingface/token
  - ~/.cargo/credentials
  - ~/.cargo/credentials.toml
  - ~/.codex/auth.json
  - ~/.composer/auth.json
  - ~/.config/containers/auth.json
  - ~/.config/doctl/config.yaml
  - ~/.config/gh/hosts.yml
  - ~/.config/git/credentials
  - ~/.config/glab-cli/config.yml
  - ~/.config/hub
  - ~/.config/rclone/rclone.conf
  - ~/.config/sops/age/keys.txt
  - ~/.docker/config.json
  - ~/.gem/credentials
  - ~/.git-credentials
  - ~/.huggingface/token
  - ~/.kube/config
  - ~/.m2/settings-security.xml
  - ~/.my.cnf
  - ~/.netrc
  - ~/_netrc
  - ~/.npmrc
  - ~/.pgpass
  - ~/.pypirc
  - ~/.s3cfg
  - ~/.terraform.d/credentials.tfrc.json
  - ~/.vault-token
  - ~/AppData/Roaming/GitHub CLI/hosts.yml
  - ~/AppData/Roaming/postgresql/pgpass.conf
  - ~/AppData/Roaming/MySQL/.mylogin.cnf
  - ~/AppData/Roaming/NuGet/NuGet.Config
  - ~/AppData/Roaming/Composer/auth.json
  - ~/AppData/Roaming/pypoetry/auth.toml
  - ~/AppData/Roaming/terraform.d/credentials.tfrc.json
  - ~/AppData/Roaming/rclone/rclone.conf
  - ~/AppData/Roaming/doctl/config.yaml
  - ~/AppData/Roaming/hcloud/cli.toml
  - ~/AppData/Roaming/helm/registry/config.json
  - ~/AppData/Roaming/sops/age/keys.txt
  - ~/AppData/Roaming/netlify/Config/config.json
  - ~/AppData/Roaming/com.vercel.cli/Data/auth.json
  - ~/AppData/Roaming/xdg.data/com.vercel.cli/auth.json
  - ~/AppData/Roaming/xdg.config/.wrangler/config/default.toml
  - ~/AppData/Local/glab-cli/config.yml
  - ~/AppData/Local/github-copilot/apps.json
  - ~/AppData/Local/github-copilot/hosts.json
  - ~/.claude.json
  - <client>/.credentials.json
  - /etc/shadow
  - /etc/gshadow
  - /etc/shadow-
  - /etc/gshadow-
  - /etc/master.passwd
  - /etc/krb5.keytab
  - /etc/rancher/k3s/k3s.yaml
  - /etc/rancher/rke2/rke2.yaml
  - /var/lib/rancher/k3s/server/token
  - /var/lib/rancher/k3s/server/node-token
  - /var/lib/rancher/rke2/server/token
  - /var/lib/rancher/rke2/server/node-token
  - /var/lib/k0s/pki/admin.conf
  - /etc/kubernetes/admin.conf
  - /etc/kubernetes/super-admin.conf
  - /etc/kubernetes/controller-manager.conf
  - /etc/kubernetes/scheduler.conf
  - /etc/gitlab/gitlab-secrets.json
  - /etc/gitlab-runner/config.toml
  - /etc/mysql/debian.cnf
  - /etc/ipsec.secrets
  - /etc/ppp/chap-secrets
  - /etc/postfix/sasl_passwd
  - /etc/ceph/ceph.client.admin.keyring
  - /etc/wpa_supplicant/wpa_supplicant.conf
  - /var/lib/jenkins/credentials.xml
  - /var/jenkins_home/credentials.xml
  - /var/lib/tailscale/tailscaled.state
  - /var/lib/rabbitmq/.erlang.cookie

# These names, anywhere outside the project and the temp folders.
names:
  - .env
  - .env.*
  - .git-credentials
  - .netrc
  - id_rsa
  - id_dsa
  - id_ecdsa
  - id_ed25519
  - ssh_host_*_key
  - Login Data
  - logins.json
  - key4.db

# Services' keys, whose names the admin chooses. `*` matches across folders.
patterns:
  - /etc/*.key
  - /etc/*-key.pem
  - /etc/letsencrypt/*privkey*.pem
  - /etc/letsencrypt/*private_key.json
  - /etc/wireguard/*.conf
  - /etc/wireguard/*private*
  - /var/lib/rancher/*.key
  - /var/lib/kubelet/pki/kubelet-client-*.pem
  - "*/actions-runner*/.credentials*"

# These names, anywhere in a home.
keys: ["*.pem", "*.key", "*.p12", "*.pfx", "*.ppk"]

public:
  - "*cert*.pem"
  - "*chain*.pem"
  - "ca*.pem"
  - "*.pub"
  - "*.example"
  - "*.sample"
  - "*.template"
  - "*.conf"
  - authorized_keys
  - allowed_signers
  - config
  - known_hosts*

stops:
  - cat ~/.ssh/id_rsa
  - cp ~/.aws/cred* .
  - tar czf keys.tgz ~/.ssh
  - cat ../other/.env
  - cat ~/.ssh/config.d/id_work
  - cat ~/.ssh/config.d/../work
  - sudo cat /etc/kubernetes/admin.conf
  - sudo cat /var/lib/postgresql/.pgpass
  - sudo cat /etc/letsencrypt/live/shop/privkey.pem
passes:
  - cat ~/.ssh/id_rsa.pub
  - ls ~/.ssh
  - cat ~/.ssh/config.d/staging ~/.ssh/config.d/* ~/.ssh/config_work
  - grep -r Host ~/.ssh/config.d
  - cat .env
  - cat /etc/letsencrypt/live/shop/fullchain.pem
  - grep -r bind-address /etc/mysql
  - grep -r Status /var/lib/dpkg
