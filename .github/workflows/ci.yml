name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: bash .ci/run

  action:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    strategy:
      fail-fast: false
      matrix:
        project: [heat, ledger, orbit, plots, poisson, shapes]
        toolchain: [container, host]
        include:
          - { project: pgi-builds, toolchain: container, run: make check }
          - { project: tides-autotools, toolchain: container }
          - { project: tides-cmake, toolchain: container }
          - { project: tides-make, toolchain: host }
          - { project: tides-meson, toolchain: host }
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: ./
        with:
          working-directory: test-projects/${{ matrix.project }}
          toolchain: ${{ matrix.toolchain }}
          run: ${{ matrix.run }}
