#!/usr/bin/env bash
# Installs what the tests need, and runs every check. With --quick, only the linters and the tests of single parts.
source "$(dirname "$0")/common.sh"

install_packages gfortran g++ libc6-dev patchelf git
command -v npm >/dev/null || install_packages npm
if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
  echo "Installing npm packages"
  npm ci --include=dev --ignore-scripts
  cp package-lock.json node_modules/.installed-lock.json
fi

npm run --silent lint
# The tests run this bundle, so that they see the source as it is now.
node scripts/bundle.js .build/dist

if [[ ${1-} == --quick ]]; then
  exec npx ava 'test/**/*.test.js' '!test/end-to-end/**'
fi

install_packages qemu-user gfortran-aarch64-linux-gnu libc6-dev-arm64-cross gdb bsdutils libblas-dev liblapack-dev
if ! diff -rq dist .build/dist; then
  echo 'dist/ is out of date. Run "npm run bundle" and commit the result.' >&2
  exit 1
fi
exec npx ava
