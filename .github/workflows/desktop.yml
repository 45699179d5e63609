# The tests, the real window and the installers, on the three systems. `.ci/run` has the checks that need only Linux.
name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Fetch Electron
        id: electron
        run: npx --no install-electron
      # Each of the rest runs even if one before it failed.
      - run: npm test
      - run: npm run test:realtime
        if: ${{ !cancelled() && steps.electron.outcome == 'success' }}
      - name: Test the window, on a virtual display
        if: ${{ !cancelled() && steps.electron.outcome == 'success' && runner.os == 'Linux' }}
        # Ubuntu 24.04 restricts user namespaces, so Chromium's sandbox needs its set-uid helper.
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
          xvfb-run --auto-servernum npm run test:desktop
      - name: Test the window
        if: ${{ !cancelled() && steps.electron.outcome == 'success' && runner.os != 'Linux' }}
        run: npm run test:desktop
      - name: Build the installers
        id: installers
        if: ${{ !cancelled() && steps.electron.outcome == 'success' }}
        run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() && steps.installers.outcome == 'success' }}
        with:
          name: vigia-${{ runner.os }}
          path: dist/vigia-*
          if-no-files-found: error
