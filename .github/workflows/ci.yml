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
    # On Ubuntu, runc conflicts with Docker's package, chromium is a snap, and MPICH starts worlds of one rank.
    container:
      image: debian:12
      # The tests make containers and network namespaces of their own.
      options: --privileged --init --shm-size=2g
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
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
