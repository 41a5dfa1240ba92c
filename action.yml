# Written by "npm run reference" from src/action/declarations.ts and src/pipeline/settings.ts.
name: fortran-build
description: Builds, tests and packages a Fortran project as one portable binary
branding:
  icon: cpu
  color: purple
inputs:
  working-directory:
    description: The project's folder, relative to the workspace
    default: .
  command:
    description: ci, build, test or package
    default: ci
  run:
    description:
      Your own build command, for bash, with the PGI drivers on the path and the cache around it. With tp, all
      that it compiles is unified. It replaces the pipeline, except that binary names programs to package
  toolchain:
    description:
      container runs in the image, and host uses the runner's compilers, installing missing ones. auto takes the
      host for a compiler that only the runner has, and otherwise the container if docker or podman answers
    default: auto
  image:
    description:
      The image to run. By default the one published for this version of the Action. If it cannot be pulled, the
      Action's Dockerfile is built, unless the run releases
  packages:
    description: Debian packages to install first, in the container or on the runner, with blanks or commas between them
  cache:
    description: Whether to restore and save the build cache
    default: 'true'
  cache-key:
    description: Text to add to the cache key. Change it to start from an empty cache
  cache-timeout:
    description: Seconds allowed for restoring the cache, and for saving it
    default: '60'
  upload:
    description: Whether to upload the package and the reports as artifacts
    default: 'true'
  artifact-name:
    description:
      The package artifact's name. The reports get -reports after it. By default the package's name and the job's
      matrix values
  release:
    description:
      With true, a run for a tag attaches the archives and checksums to its GitHub release, and publishes that.
      draft only attaches them, and publish builds nothing and only publishes
    default: 'false'
  token:
    description: 'The token for the release. It needs contents: write'
    default: ${{ github.token }}
  matrix:
    description: The job's matrix values, which keep its cache and artifacts apart. Leave it unset
    default: ${{ toJSON(matrix) }}
  tp:
    description:
      'CPU targets. More than one gives unified outputs. Default: x86-64,x86-64-v3,x86-64-v4 for ci and package,
      otherwise x86-64; armv8-a on aarch64'
  profile:
    description: 'debug, release or a profile from fortran-build.toml. Default: release'
  flags:
    description: PGI or native flags for Fortran. On the command line they follow the project's own
  build-system:
    description:
      "The project's own build to run: cmake, meson, autotools, make or none. auto finds it, unless there is a
      fortran-build.toml or an fpm.toml. Default: auto"
  configure-args:
    description: Arguments for cmake, meson setup or configure. With a plain makefile, for every run of make
  make-targets:
    description: "The goals for the project's own build to make. Default: its default goal"
  dialect:
    description:
      "auto translates vendors' extensions where it finds them. cvf adds Compaq Visual Fortran's defaults. none
      leaves sources alone. Default: auto"
  byte-records:
    description: 'Under the dialect cvf, count record lengths in bytes and not in 4-byte words. Default: false'
  every-target:
    description: 'Compile every file for every target, even one with no arithmetic and no arrays of numbers. Default: false'
  features:
    description: "The features of fpm.toml to turn on. Default: the profile's"
  override:
    description: Dependencies to take from local folders, as NAME=FOLDER relative to the project
  compiler:
    description: 'gfortran, flang, or the path of either. Default: $FC, else gfortran'
  openmp:
    description: 'auto, on or off. With auto, OpenMP is on if a source uses it. Default: auto'
  mpi:
    description: 'auto, on, off, openmpi, mpich, or a wrapper such as mpifort. With auto, MPI is on if a source uses it.
      Default: auto'
  blas:
    description:
      'tuned takes OpenBLAS where it is installed. reference takes the slow BLAS and LAPACK that give the same
      bits on every CPU. Default: tuned'
  floating-point:
    description: 'strict makes all targets agree bit for bit. fast allows fused multiply-add and vector maths routines.
      Default: strict, unless the flags ask for fast maths'
  pgo:
    description: 'Optimize with a profile from running the tests. Default: false'
  jobs:
    description: 'How many cores to keep busy. Default: the usable cores'
  cache-size:
    description: 'The most that the cache may hold. Default: 5GB'
  remote-cache:
    description: The URL of a cache to share over HTTP. A token comes from $FORTRAN_BUILD_REMOTE_CACHE_TOKEN
  remote-cache-read-only:
    description: 'Never upload to the remote cache. Default: false'
  remote-cache-timeout:
    description: 'Seconds allowed for one request to the remote cache. Default: 20'
  test-command:
    description: A command for bash that tests the project. It takes the place of the tests that the project's own build declares
  timeout:
    description: 'Seconds allowed for one run of a test. Default: 300'
  ranks:
    description: 'The MPI sizes to test. Default: 2 where MPI is used'
  threads:
    description: 'The OpenMP thread counts to test. Default: 2 where OpenMP is used'
  streams:
    description: 'The targets to test. Default: all that are built'
  filter:
    description: 'The tests to run, by name, glob or part of a name. Default: all'
  shard:
    description: Run only part i of n, written i/n
  emulation:
    description:
      'auto uses qemu for targets that this CPU lacks, and once more for the lowest target. Or always, or off.
      Default: auto'
  fail-on-skip:
    description: 'Fail if a test cannot be run for some target. Default: false'
  require-tests:
    description: 'Fail if no test is run. Default: false'
  untested-streams:
    description: 'What ci does with a CPU target that no test ran: warn, drop it from the package, or fail. Default: warn'
  tolerance:
    description: 'The relative difference allowed from expected output. Default: 1e-6'
  picture-tolerance:
    description: 'The share of pixels that may differ from an expected picture. Default: 0'
  absolute-tolerance:
    description: 'The absolute difference allowed from expected output. Default: 0'
  checks:
    description: 'Test again in builds that stop at hidden faults: bounds, uninitialized, floating-point, address,
      undefined, all or none. Default: none'
  coverage:
    description: 'Write line coverage as lcov. For the test command only. Default: false'
  launcher:
    description: "The command that starts ranks, such as srun, with any options. Default: the MPI's mpiexec"
  hostfile:
    description: A file of machines for mpiexec
  stack-size:
    description: 'The stack of each thread, in tests and in the programs that are built. Default: 1GiB'
  mode:
    description: 'bundled ships runtime libraries, static links them in, and self-contained ships glibc too. Default: bundled'
  glibc-max:
    description: Fail if the package needs a newer glibc than this
  bundle-mpi:
    description: 'Ship MPI and its launcher, for machines that have none. Default: false'
  binary:
    description: Programs built by another tool, to package in place of building. Not for ci
outputs:
  package-path:
    description: The package's absolute path
  package-digest:
    description: The package's SHA-256, in hexadecimal
  artifact-id:
    description: The id of the artifact that holds the package
  artifact-name:
    description: The name of that artifact
  release-url:
    description: The address of the release that the files were attached to
  cache-hit:
    description: true if a cache was restored
  compiled-count:
    description: How many sources were compiled
  tests-passed:
    description: How many test runs passed
  tests-failed:
    description: How many test runs failed or timed out
  tests-skipped:
    description: How many test runs were skipped
  result-file:
    description: The path of the JSON result
runs:
  using: node24
  main: dist/action.js
  post: dist/action-post.js
  post-if: '!cancelled()'
