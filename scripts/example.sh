#!/usr/bin/env bash
# Installs what a build needs, and runs "ci" on the example project.
source "$(dirname "$0")/common.sh"

install_packages gfortran libc6-dev patchelf qemu-user
node dist/cli.js ci test-projects/heat
