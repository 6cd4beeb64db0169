# Sites where strangers publish side by side. One hostile page there lists that page, never the site.
# An entry covers its subdomains. Hosts such as alice.github.io have one owner, as the public suffix list knows.
code: >-
  github.com githubusercontent.com gitlab.com bitbucket.org codeberg.org sr.ht sourceforge.net gitee.com launchpad.net
  googlesource.com dev.azure.com huggingface.co kaggle.com codepen.io jsfiddle.net codesandbox.io stackblitz.com
  replit.com
packages: >-
  unpkg.com jsdelivr.net esm.sh jsr.io pypi.org pythonhosted.org crates.io docs.rs go.dev rubygems.org
  packagist.org nuget.org maven.org pub.dev docker.com docker.io ghcr.io
forums: >-
  stackoverflow.com stackexchange.com serverfault.com superuser.com askubuntu.com reddit.com ycombinator.com lobste.rs
  quora.com zhihu.com csdn.net qiita.com zenn.dev habr.com discord.com discordapp.com slack.com t.me
social: >-
  x.com twitter.com bsky.app mastodon.social facebook.com instagram.com threads.net linkedin.com youtube.com youtu.be
  tiktok.com
writing: >-
  medium.com dev.to substack.com wordpress.com tumblr.com wikipedia.org wikimedia.org fandom.com arxiv.org notion.so
  hackmd.io telegra.ph pastebin.com rentry.co atlassian.net trello.com linear.app
storage: >-
  google.com googleapis.com googleusercontent.com amazonaws.com amazon.com windows.net microsoft.com live.com
  sharepoint.com dropbox.com dropboxusercontent.com box.com
# These show or lead to other people's pages.
relays: archive.org archive.ph jina.ai bing.com duckduckgo.com bit.ly t.co tinyurl.com
