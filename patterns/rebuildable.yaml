# What a command can make again, and so is not worth a copy. Whatever is not here counts as work, ignored or not.
# Names match in any letter case, and * stands for any text.

# Never work, whether or not git ignores them.
always: >-
  node_modules bower_components jspm_packages .pnpm-store .venv __pypackages__ site-packages .tox .nox .eggs
  __pycache__ *.pyc *.pyo .pytest_cache .mypy_cache .ruff_cache .hypothesis .pyre .pytype
  .next .nuxt .svelte-kit .turbo .parcel-cache .vite .docusaurus .nyc_output .sass-cache .eslintcache *.tsbuildinfo
  .gradle .dart_tool .elixir_ls .stack-work .zig-cache .terraform .terragrunt-cache .DS_Store Thumbs.db

# People also write sources under these names, so they count only where git ignores them.
ignored: >-
  _deps Pods Carthage .bundle .yarn .pnp.* .npm .bun .pixi .direnv .devenv .cpcache elm-stuff
  _build .build cmake-build-* bazel-* dist zig-out DerivedData CMakeFiles
  .output .astro .angular .expo .nx .vercel .netlify .serverless .aws-sam cdk.out
  _site .jekyll-cache storybook-static generated __generated__ sdist *.egg-info *.dist-info .vs .vscode-test
  cache caches .cache .*cache *_cache *-cache .temp .tmp
  htmlcov .coverage .coverage.* *.lcov playwright-report test-results
  logs log *.log *.log.* *.pid *.swp *.swo *.tmp
  *.o *.so *.so.* *.dylib *.dll *.exe *.lo *.la *.ko *.gch *.pch *.dSYM *.class *.jar *.war
  *.beam *.elc *.rlib *.wasm *.node *.whl *.egg *.apk *.aab *.ipa *.min.js *.min.css next-env.d.ts

# Data goes by these names too, so they must also be at the top of the tree or beside one of the `manifests`.
besideManifest: >-
  vendor deps build build-* dist-* out target bin obj debug release x64 x86 classes gen wheels coverage coverage.*
manifests: >-
  package.json deno.json tsconfig.json Cargo.toml go.mod pyproject.toml setup.py Gemfile composer.json pom.xml
  build.gradle* build.sbt *.csproj *.fsproj *.vbproj *.vcxproj *.sln *.xcodeproj Package.swift pubspec.yaml mix.exs
  CMakeLists.txt Makefile meson.build conf.py

# And these must be beside a manifest, or beside the file that they are made from.
besideSource: "*.obj *.a *.lib *.pdb *.d *.mo *.map"

# A folder that holds one of these was made by a tool, whatever it is called.
markers: CACHEDIR.TAG pyvenv.cfg conda-meta CMakeCache.txt
# Unless it also holds one of these: people do build, or make an environment, among their sources.
sources: CMakeLists.txt pyproject.toml requirements.txt *.py *.ipynb

# Work even under one of the `ignored` names, if git or the command names the file itself.
precious: .env .env.* *.env *.sqlite *.sqlite3 *.db *.duckdb *.pem *.key *.jks *.keystore *.tfstate *.tfvars *.local *.local.*

# Kept like any work, but nothing is said when one goes.
temporary: >-
  .cache tmp temp .tmp .temp tmp.* temp.* tmp-* tmp_* temp-* temp_* .tmp* *.tmp *.temp *.tmp.* *~ .#* #*# *.swp *.swo *.swx
  *.bak *.orig *.rej *.part *.partial *.crdownload *.pid *.sock *.log nohup.out .lock *.lck .~lock* *-wal *-shm *-journal
