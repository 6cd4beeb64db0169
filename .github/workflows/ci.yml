name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run
  systems:
    strategy:
      fail-fast: false
      matrix:
        system: [macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm install -g --install-links .
      - run: git init ../sample
      - run: cuite init --yes
        working-directory: ../sample
      - run: cuite doctor
        working-directory: ../sample
      - name: The doctor from cmd, with PowerShell as the hooks' shell
        if: runner.os == 'Windows'
        shell: cmd
        working-directory: ../sample
        run: |
          ren "%ProgramFiles%\Git\bin\bash.exe" bash.off
          .claude\cuite\bin\cuite.cmd doctor
