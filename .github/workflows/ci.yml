name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    # This also runs the built package and `rataplan dev` on Node 20, 22 and 24.
    name: Everything
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The check of earlier releases reads them from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - name: Install the programs that some tests run in
        run: sudo apt-get update && sudo apt-get install --yes tmux screen ncurses-term
      - run: .ci/run

  others:
    name: Tests, ${{ matrix.os }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
        node: [20, 22, 24]
    defaults:
      run:
        shell: bash
    steps:
      - name: Keep line ends as they are
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci --include=dev --no-audit --no-fund
      - if: runner.os == 'macOS'
        run: npm test
      - name: Run the tests that need no POSIX shell, terminfo or file modes
        if: runner.os == 'Windows'
        run: >-
          npx vitest run
          src/base src/render src/events src/tui src/app src/widgets src/testing src/image src/code src/markdown
          --exclude '**/{terminfo,recorder}.test.ts'
