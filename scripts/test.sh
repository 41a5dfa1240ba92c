#!/usr/bin/env bash
# Installs what the tests need, and runs every check. With --quick, only the linters and the tests of single parts.
source "$(dirname "$0")/common.sh"

install_packages gfortran g++ libc6-dev patchelf git
command -v npm >/dev/null || install_packages npm

install_npm_packages() {
  cmp -s "$1/package-lock.json" "$1/node_modules/.installed-lock.json" && return
  echo "Installing npm packages in $1"
  (cd "$1" && npm ci --include=dev --ignore-scripts --loglevel=error)
  cp "$1/package-lock.json" "$1/node_modules/.installed-lock.json"
}
install_npm_packages .

npm run --silent lint
# The tests run this bundle, so that they see the source as it is now.
node scripts/bundle.js .build/dist

if [[ ${1-} == --quick ]]; then
  exec npx ava 'test/**/*.test.js' '!test/end-to-end/**'
fi

install_packages qemu-user gfortran-aarch64-linux-gnu libc6-dev-arm64-cross gdb bsdutils libblas-dev liblapack-dev \
  podman runc mmdebstrap debian-archive-keyring nginx-light protobuf-compiler unzip libxml2-utils lcov \
  libopenmpi-dev openmpi-bin libmpich-dev mpich slurmctld slurmd slurm-client munge iproute2 hostname cmake make pkg-config \
  ninja-build meson autoconf automake libtool flang-19 libomp-19-dev libscalapack-openmpi-dev fypp libhdf5-dev libnetcdff-dev \
  libhdf5-openmpi-dev libfftw3-dev libarpack2-dev libcoarrays-openmpi-dev libopenblas-dev \
  libcairo2-dev fonts-liberation xvfb xdotool x11-apps chromium graphviz strace
install_npm_packages test/rigs/tools
if ! diff -rq dist .build/dist; then
  echo 'dist/ is out of date. Run "npm run bundle" and commit the result.' >&2
  exit 1
fi
if ((EUID != 0)); then
  echo "The tests make containers and network namespaces, which takes root. Running them with sudo."
  trap 'sudo chown -R "$EUID" .build node_modules/.cache 2>/dev/null || true' EXIT
  sudo env "PATH=$PATH:/usr/sbin:/sbin" npx ava
else
  PATH=$PATH:/usr/sbin:/sbin npx ava
fi
