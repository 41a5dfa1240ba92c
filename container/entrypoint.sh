#!/bin/sh
# Runs fortran-build so that whoever owns the mounted folder can edit and delete what it writes.
set -eu

# The Action names its cache folder here, since that belongs to the runner's user and the checkout may not.
owned=${FORTRAN_BUILD_OWNER_OF:-.}
owner=$(stat -c %u "$owned")

if [ -z "${FORTRAN_BUILD_CACHE_DIR:-}" ]; then
  # A cache in the container's own file system would be lost with it.
  if mountpoint -q /cache; then FORTRAN_BUILD_CACHE_DIR=/cache; else FORTRAN_BUILD_CACHE_DIR=project; fi
  export FORTRAN_BUILD_CACHE_DIR
fi

# A project is named after its folder, and here that is always /work. findmnt escapes bytes as \xNN, which printf reads.
mounted=$(findmnt --raw --noheadings --output FSROOT --mountpoint /work | tail -n 1)
[ "$mounted" = / ] || FORTRAN_BUILD_WORK_FOLDER=$(env printf %b "$mounted")
export FORTRAN_BUILD_WORK_FOLDER

if [ "$(id -u)" = 0 ] && [ "$owner" != 0 ]; then
  HOME=/tmp exec setpriv --reuid "$owner" --regid "$(stat -c %g "$owned")" --clear-groups fortran-build "$@"
fi

# Another user cannot give files away, and can only leave them writable.
[ "$(id -u)" = "$owner" ] || umask 000
[ -w "${HOME:-/nonexistent}" ] && [ "$HOME" != "$PWD" ] || export HOME=/tmp
exec fortran-build "$@"
