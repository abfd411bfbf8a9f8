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

defaults:
  run:
    shell: bash

jobs:
  linux:
    name: Everything, Linux
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          # The check of earlier releases reads them from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: 26
          cache: npm
      - name: Install the programs that some tests run in
        run: sudo apt-get update && sudo apt-get install --yes tmux screen ncurses-term
      - run: .ci/run

  tests:
    name: Tests, ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    steps:
      - name: Keep line ends as they are
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 26
          cache: npm
      - run: npm ci --include=dev --no-audit --no-fund
      - if: runner.os == 'macOS'
        run: npm test
      - name: Run the tests that need no POSIX shell, terminfo or file modes
        if: runner.os == 'Windows'
        run: >-
          npx vitest run
          src/base src/render src/events src/tui src/app src/widgets src/testing src/image src/code src/markdown
          test/terminal/portable.test.ts
          --exclude '**/{terminfo,recorder}.test.ts'

  # The test tools need Node 26. They run on it, and start the programs under test on the older Node.
  older-node:
    name: Real terminals, ${{ matrix.os }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: ["20.19.0", "22.12.0", "24"]
    steps:
      - name: Keep line ends as they are
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
      - name: Note where the older Node is
        run: echo "TEST_RUNTIME=$(node --print process.execPath)" >> "$GITHUB_ENV"
      - uses: actions/setup-node@v7
        with:
          node-version: 26
          cache: npm
      - run: npm ci --include=dev --no-audit --no-fund
      - run: npx vitest run ${{ runner.os == 'Windows' && 'test/terminal/portable.test.ts' || 'test/terminal' }}
