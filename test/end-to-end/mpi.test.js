import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { execa } from 'execa';
import { assertRefused, CLI, isRunning, project, ROOT, scratch, tidy, writeFiles } from '../helpers.js';
import { productImage, runIn } from '../rigs/engine.js';

const mpiProgram = (body, use = 'use mpi') =>
  `${use}\ninteger rank, ranks, e\ncall mpi_init(e)\ncall mpi_comm_rank(mpi_comm_world, rank, e)\ncall mpi_comm_size(mpi_comm_world, ranks, e)\n${body}\ncall mpi_finalize(e)\nend\n`;
const PRINT_SIZE = 'if (rank == 0) print *, ranks';

function assertWholeMatrix(t, { ok, tests, drift }) {
  t.true(ok, JSON.stringify(tests.filter(({ status }) => status !== 'passed')));
  const cells = ['x86-64', 'x86-64-v3', 'x86-64-v4'].flatMap((target) =>
    [1, 2, 4].flatMap((ranks) => [1, 2].map((threads) => `${target} ${ranks} ${threads}`)),
  );
  t.deepEqual(
    [...new Set(tests.map(({ target, ranks, threads }) => `${target} ${ranks} ${threads}`))].sort(),
    cells.sort(),
  );
  // AVX-512 cannot be emulated, so that stream runs only where the host has it.
  t.deepEqual(
    tests.filter(({ status, target }) => status !== 'passed' && target !== 'x86-64-v4'),
    [],
  );
  t.true(tests.some(({ emulated, target }) => emulated && target === 'x86-64'));
  t.true(drift.length >= 6 && drift.every(({ relative }) => relative === 0));
}

// One at a time: ranks that wait for each other are very slow on a crowded machine.
for (const mpi of ['openmpi', 'mpich']) {
  test.serial(`the hybrid solver passes its whole matrix with ${mpi}`, async (t) => {
    const result = await project(t, 'poisson').json(['ci', '--mpi', mpi]);
    assertWholeMatrix(t, result);
    t.regex(result.notes.join(), mpi === 'mpich' ? /MPICH \d/ : /Open MPI \d/);
  });
}

for (const [release, version] of [
  ['bookworm', 4],
  ['trixie', 5],
]) {
  test.serial(`the hybrid solver passes its whole matrix in the ${release} container`, async (t) => {
    const poisson = project(t, 'poisson');
    await execa('chown', ['-R', '12345', poisson.base]);
    const result = JSON.parse(
      (await runIn(await productImage(release), poisson.root, ['ci', '--json'], ['--user=12345:12345'])).stdout,
    );
    assertWholeMatrix(t, result);
    t.regex(result.notes.join(), new RegExp(`Open MPI ${version}\\.`));
  });
}

test.serial('MPI is detected in every form, and only what starts it is launched', async (t) => {
  const demo = project(t, {
    'test/module.f90': mpiProgram('if (ranks /= 2) error stop'),
    'test/header.f90': mpiProgram(
      'call mpi_bcast(x, 1, mpi_real, 0, mpi_comm_world, e)\ncall mpi_bcast(n, 1, mpi_integer, 0, mpi_comm_world, e)',
      "include 'mpif.h'",
    ),
    'test/c.c':
      '#include <mpi.h>\nint main(void) { int n; MPI_Init(0, 0); MPI_Comm_size(MPI_COMM_WORLD, &n); MPI_Finalize(); return n != 3; }\n',
    'test/serial.f90': 'end\n',
    'fortran-build.toml': '[[test]]\nname = "c"\nranks = 3\n',
  });
  const { tests, notes } = await demo.succeed(['test']);
  t.deepEqual(
    tests.map(({ name, ranks, threads }) => `${name} ${ranks} ${threads}`),
    ['c 3 1', 'header 2 1', 'module 2 1', 'serial 1 1'],
  );
  t.regex(notes.join(), /MPI is available from .*because test\/c\.c uses it/);
  t.notRegex((await execa('ldd', [demo.path('fortran-out/release/tests/serial')])).stdout, /mpi/);
});

test.serial('run starts more ranks than there are cores, unbound, with arguments untouched', async (t) => {
  const demo = project(t, {
    'main.f90': mpiProgram(
      `${PRINT_SIZE}, command_argument_count()\nflush(6)\nif (rank == 0) call system("grep Cpus_allowed_list /proc/self/status")`,
    ),
  });
  const own = /Cpus_allowed_list.*/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[0];
  for (const ranks of ['2', '5'])
    t.is(tidy((await demo.cli(['run', '--ranks', ranks, '--', ':', '--mca'])).stdout), tidy(`${ranks} 2 ${own}`));
});

test.serial('a deadlock and a crashed rank get their verdicts, and leave no rank behind', async (t) => {
  const notePid = 'call system("echo $PPID >> $PIDFILE")\ncall mpi_barrier(mpi_comm_world, e)\n';
  const wait = 'call mpi_recv(n, 1, mpi_integer, 1 - rank, 0, mpi_comm_world, mpi_status_ignore, e)';
  const demo = project(t, {
    'test/crash.f90': mpiProgram(`${notePid}if (rank == 1) call abort\n${wait}`),
    'test/deadlock.f90': mpiProgram(notePid + wait),
  });
  for (const mpi of ['openmpi', 'mpich']) {
    const PIDFILE = path.join(demo.base, mpi);
    const { tests } = await demo.json(['test', '--mpi', mpi, '--timeout', '8'], { env: { PIDFILE } });
    t.deepEqual(
      tests.map(({ status }) => status),
      ['failed', 'timeout'],
    );
    t.deepEqual(fs.readFileSync(PIDFILE, 'utf8').trim().split('\n').map(isRunning), [false, false, false, false]);
  }
});

test.serial("another MPI's launcher, and modules for another compiler, are refused", async (t) => {
  const demo = project(t, { 'test/size.f90': mpiProgram(PRINT_SIZE) });
  const wrongLauncher = await demo.json(['test', '--mpi', 'openmpi', '--launcher', 'mpiexec.mpich']);
  assertRefused(t, wrongLauncher, 2, /started 2 worlds of 1 rank, not one of 2|cannot start 2 ranks/);

  writeFiles(demo.base, {
    'old/mpi.mod': gzipSync("GFORTRAN module version '12' created from mpi.f90\n"),
    'old/mpifort': `#!/bin/sh\necho gfortran -I${demo.base}/old -lmpi\n`,
  });
  assertRefused(
    t,
    await demo.json(['build', '--mpi', '../old/mpifort']),
    2,
    /mpi\.mod, of MPICH, was not built for gfortran/,
  );
  assertRefused(t, await demo.json(['build', '--mpi', 'off']), 1, /part of MPI, which is off/, {
    file: 'test/size.f90',
    line: 1,
  });
});

test('with no MPI installed, a project that needs it names the package, and one that may not builds', async (t) => {
  const demo = project(t, { 'main.F90': 'use mpi\nend\n' });
  const bin = scratch(t);
  for (const tool of ['gfortran', 'as', 'ld']) fs.symlinkSync(`/usr/bin/${tool}`, path.join(bin, tool));
  assertRefused(
    t,
    await demo.json(['build'], { env: { PATH: bin } }),
    2,
    /apt-get install libopenmpi-dev openmpi-bin/,
    { file: 'main.F90' },
  );
  demo.write({ 'main.F90': '#ifdef PARALLEL\nuse mpi\n#endif\nend\n' });
  await demo.succeed(['build'], { env: { PATH: bin } });
});

test("a project's own serial stand-in for MPI is used in its place", async (t) => {
  const demo = project(t, {
    'stub.f90': 'module mpi\nend\nsubroutine mpi_init(e)\nend\n',
    'test/t.f90': 'use mpi\ncall mpi_init(e)\nend\n',
  });
  t.like(await demo.succeed(['test']), { tests: [{ ranks: 1, status: 'passed' }] });
});

/** Each rank checks its stream, its threads and its data, and rank 0 prints the others' machines. */
const CLUSTER_TEST = {
  'data.txt': '5\n',
  'test/where.f90': mpiProgram(
    `call get_environment_variable('FORTRAN_TP', name)\nif (name /= 'x86-64' .or. omp_get_max_threads() /= 2) error stop 'variables'
open(1, file='data.txt', status='old')\ncall hostnm(name)\ncall mpi_gather(name, 8, mpi_character, names, 8, mpi_character, 0, mpi_comm_world, e)
if (rank == 0) print *, names`,
    'use mpi\nuse omp_lib\ncharacter(8) name, names(2)',
  ),
  'test/where.expected': 'alpha beta',
};

async function onTwoHosts(t, args, env) {
  const demo = project(t, CLUSTER_TEST);
  const RIG = scratch(t);
  writeFiles(demo.root, { hosts: args.includes('mpich') ? 'alpha:1\nbeta:1\n' : 'alpha slots=1\nbeta slots=1\n' });
  const agents = {
    OMPI_MCA_plm_rsh_agent: `${RIG}/on`,
    PRTE_MCA_plm_ssh_agent: `${RIG}/on`,
    HYDRA_LAUNCHER: 'rsh',
    HYDRA_LAUNCHER_EXEC: `${RIG}/on`,
  };
  const namespaces = ['--mount', '--net', '--uts', '--pid', '--fork', '--mount-proc', '--kill-child'];
  const argv = [
    'sh',
    path.join(ROOT, 'test/rigs/two-hosts.sh'),
    process.execPath,
    CLI,
    'test',
    '--json',
    '--timeout=60',
    ...args,
  ];
  const { stdout, stderr, exitCode } = await execa('unshare', [...namespaces, ...argv], {
    cwd: demo.root,
    env: { ...demo.env, ...agents, RIG, ...env },
    reject: false,
  });
  t.is(exitCode, 0, stderr);
  t.like(JSON.parse(stdout).tests, [{ ranks: 2, threads: 2, status: 'passed' }]);
}

for (const mpi of ['openmpi', 'mpich']) {
  test.serial(`--hostfile spreads the ranks of ${mpi} over two hosts`, (t) =>
    onTwoHosts(t, ['--mpi', mpi, '--hostfile', 'hosts']),
  );
}

test.serial('--launcher srun runs the ranks on two Slurm nodes', (t) =>
  onTwoHosts(t, ['--mpi', 'openmpi', '--launcher', 'srun'], { SLURM: '1' }),
);
