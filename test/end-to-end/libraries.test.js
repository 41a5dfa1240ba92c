import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { assertRefused, project, tidy } from '../helpers.js';
import { onBareDebian, unpack } from '../rigs/bare-machine.js';
import { productImage, runIn } from '../rigs/engine.js';

const DOT = 'print *, nint(sdot(2, [2.0, 1.0], 1, [3.0, 4.0], 1))\nend\n';
const SOLVE = `real(8) :: a(2, 2) = reshape([2, 1, 1, 3], [2, 2]), b(2) = [4, 7]
integer pivots(2)
call dgesv(2, 1, a, 2, pivots, b, 2, info)
print *, nint(b)
end
`;
const NETCDF = `use netcdf
integer file, dim, var, back(3)
if (nf90_create('/tmp/t.nc', ior(nf90_netcdf4, nf90_diskless), file) /= 0) error stop
k = nf90_def_dim(file, 'x', 3, dim)
k = nf90_def_var(file, 'v', nf90_int, [dim], var)
k = nf90_enddef(file)
k = nf90_put_var(file, var, [4, 5, 6])
k = nf90_get_var(file, var, back)
print *, back
end
`;
const HDF5 = `use hdf5
use h5lt
integer(hid_t) file
integer back(2)
call h5open_f(k)
call h5fcreate_f('t.h5', h5f_acc_trunc_f, file, k)
call h5ltmake_dataset_int_f(file, 'v', 1, [2_hsize_t], [7, 8], k)
call h5ltread_dataset_int_f(file, 'v', back, [2_hsize_t], k)
call h5fclose_f(file, k)
print *, back
end
`;
const FFTW = `use iso_c_binding
include 'fftw3.f03'
complex(c_float_complex) :: x(4), y(4)
type(c_ptr) plan
plan = fftwf_plan_dft_1d(4, x, y, fftw_forward, fftw_estimate)
x = [1, 2, 3, 4]
call fftwf_execute_dft(plan, x, y)
print *, nint(real(y))
end
`;
/** The largest eigenvalue of diag(1, ..., 10). */
const ARPACK = `implicit real(8) (a-h, o-z)
dimension resid(10), v(10, 6), workd(30), workl(84), d(1), iparam(11), ipntr(11)
logical chosen(6)
iparam = 0; iparam([1, 3, 7]) = [1, 300, 1]; ido = 0; info = 0; tol = 0
do
  call dsaupd(ido, 'I', 10, 'LM', 1, tol, resid, 6, v, 10, iparam, ipntr, workd, workl, 84, info)
  if (abs(ido) /= 1) exit
  workd(ipntr(2):ipntr(2) + 9) = workd(ipntr(1):ipntr(1) + 9)*[(i, i = 1, 10)]
end do
call dseupd(.false., 'A', chosen, d, v, 10, sigma, 'I', 10, 'LM', 1, tol, resid, 6, v, 10, iparam, ipntr, workd, workl, 84, info)
print *, nint(d)
end
`;
/** Two ranks each hold one element of a vector. */
const SCALAPACK = `integer desc(9), grid
real(8) x(1), norm
call blacs_pinfo(me, n)
call blacs_get(-1, 0, grid)
call blacs_gridinit(grid, 'R', n, 1)
call descinit(desc, n, 1, 1, 1, 0, 0, grid, 1, info)
x = 3 + me
call pdnrm2(n, norm, x, 1, 1, desc, 1)
if (me == 0) print *, n, nint(norm)
call blacs_exit(0)
end
`;
const PARALLEL_HDF5 = `use hdf5
use mpi
integer status
integer(hid_t) list, file
call mpi_init(k)
call mpi_comm_rank(mpi_comm_world, me, k)
call mpi_comm_size(mpi_comm_world, n, k)
call h5open_f(k)
call h5pcreate_f(h5p_file_access_f, list, k)
call h5pset_fapl_mpio_f(list, mpi_comm_world, mpi_info_null, k)
call h5fcreate_f('t.h5', h5f_acc_trunc_f, file, status, access_prp=list)
call h5fclose_f(file, k)
call h5close_f(k)
if (me == 0) print *, n, status
call mpi_finalize(k)
end
`;
const IMAGES = `integer :: x[*]
x = 10*this_image()
sync all
if (this_image() == 1) print *, num_images(), x[num_images()]
end
`;

const notesOf = ({ notes }) => notes.join('\n');

test('each serial library is found, named in a note, packaged, and runs on a bare machine', async (t) => {
  const demo = project(t, {
    'dot.f90': DOT,
    'solve.f90': SOLVE,
    'grid.f90': NETCDF,
    'store.f90': HDF5,
    'wave.f90': FFTW,
    'eigen.f90': ARPACK,
    'table.fypp': '#:for n in [2, 3]\nprint *, ${n**2}$\n#:endfor\nend\n',
    'plain.f90': 'end\n',
  });
  const result = await demo.succeed(['package', '--tp', 'x86-64,x86-64-v3', '--mode', 'self-contained']);
  for (const [title, file] of Object.entries({
    BLAS: 'dot',
    LAPACK: 'solve',
    netCDF: 'grid',
    HDF5: 'store',
    FFTW: 'wave',
    ARPACK: 'eigen',
  }))
    t.regex(notesOf(result), new RegExp(`^${title} is linked \\(.*-l.*\\), because ${file}.f90 uses "`, 'm'));
  const script = 'cd /tmp; for name in dot solve grid store wave eigen table; do /work/bin/$name; done';
  t.deepEqual(await onBareDebian(t, await unpack(t, demo, result), script), {
    exitCode: 0,
    output: '10 1 2 4 5 6 7 8 10 -2 -2 -2 10 4 9',
  });
  t.notRegex((await execa('readelf', ['-d', demo.path('fortran-out/release/bin/plain')])).stdout, /blas|hdf5|netcdf/);
});

test.serial('ScaLAPACK and parallel HDF5 run on two ranks, in tests and on a bare machine', async (t) => {
  const demo = project(t, {
    'norm.f90': SCALAPACK,
    'store.f90': PARALLEL_HDF5,
    'fortran-build.toml': '[[test]]\nprogram = "norm"\n[[test]]\nprogram = "store"\n',
    'test/norm.expected': '2 5',
    'test/store.expected': '2 0',
  });
  const result = await demo.succeed(['ci', '--tp=x86-64', '--mode=self-contained', '--bundle-mpi']);
  t.regex(notesOf(result), /HDF5 for MPI is linked/);
  t.deepEqual(
    result.tests.map(({ ranks, status }) => `${ranks} ${status}`),
    ['2 passed', '2 passed'],
  );
  const script = 'cd /tmp; for name in norm store; do /work/bin/mpiexec -n 2 /work/bin/$name; done';
  t.deepEqual(await onBareDebian(t, await unpack(t, demo, result), script), { exitCode: 0, output: '2 5 2 0' });
});

test.serial('coarray tests run on --ranks images, and the package runs on one or two on a bare machine', async (t) => {
  const demo = project(t, {
    'images.f90': IMAGES,
    'test/sum.f90': 'n = 1\ncall co_sum(n)\nif (n /= num_images() .or. n < 2) error stop\nend\n',
    'test/serial.f90': 'end\n',
  });
  const result = await demo.succeed([
    'ci',
    '--tp=x86-64,x86-64-v3',
    '--emulation=off',
    '--ranks=2,3',
    '--mode=self-contained',
    '--bundle-mpi',
  ]);
  t.regex(notesOf(result), /uses coarrays, so programs are linked with OpenCoarrays/);
  const baseline = result.tests.filter(({ target }) => target === 'x86-64');
  t.deepEqual(
    baseline.map(({ name, ranks, status }) => `${name} ${ranks} ${status}`),
    ['serial 1 passed', 'sum 2 passed', 'sum 3 passed'],
  );
  t.is(await demo.output('images'), '1 10');
  const script = 'cd /tmp; /work/bin/mpiexec -n 2 /work/bin/images; /work/bin/images';
  t.deepEqual(await onBareDebian(t, await unpack(t, demo, result), script), { exitCode: 0, output: '2 20 1 10' });
});

test('coarrays run on one image without MPI, in a static program, and where a flag says so', async (t) => {
  const demo = project(t, { 'main.f90': IMAGES });
  for (const args of [
    ['build', '--mpi=off'],
    ['package', '--mode=static', '--tp=x86-64'],
  ]) {
    t.regex(notesOf(await demo.succeed(args)), /coarrays, which run on one image/);
    t.is(await demo.output(), '1 10');
  }
  t.notRegex(notesOf(await demo.build('--flags=-fcoarray=single')), /coarrays/i);
});

test('code that only looks like coarrays gets no flag', async (t) => {
  const demo = project(t, {
    'own.f90': 'module own\ncontains\ninteger function num_images()\nnum_images = 3\nend function\nend\n',
    'main.f90':
      'use own\ninteger sync(2), this_image, critical\nsync = [1, 2]\nthis_image = 1\nwrite (*, *) [integer ::], num_images()\nend\n',
  });
  t.notRegex(notesOf(await demo.build()), /coarrays/i);
  t.is(await demo.output(), '3');
});

test("the project's own routine or library wins over the system's", async (t) => {
  const demo = project(t, { 'main.f90': DOT, 'sdot.f90': 'function sdot(n, x, i, y, j)\nsdot = 77\nend\n' });
  t.notRegex(notesOf(await demo.build()), /BLAS/);
  t.is(await demo.output(), '77');

  await demo.sh('mkdir lib; gfortran -c sdot.f90; ar rc lib/libown.a sdot.o; rm sdot.*');
  demo.write({ 'fortran-build.toml': 'link = ["own"]\nlink-paths = ["lib"]\n' });
  t.notRegex(notesOf(await demo.build()), /BLAS/);
  t.is(await demo.output(), '77');
});

test('a routine that only looks like LAPACK is an error, and so is a call with other default kinds', async (t) => {
  const demo = project(t, { 'main.f90': 'call dgezzz\nend\n' });
  assertRefused(t, await demo.json(['build']), 1, /"dgezzz" is not defined in anything/);
  demo.write({ 'main.f90': DOT });
  for (const flag of ['-fdefault-integer-8', '-fdefault-real-8']) {
    const result = await demo.json(['build', `--flags=${flag}`]);
    assertRefused(t, result, 1, /"sdot" is not defined/);
    t.regex(result.stderr, new RegExp(`BLAS is not linked, because with ${flag}`));
  }
});

test("without pkg-config, a library is found by its own tool or in the compiler's folders", async (t) => {
  const demo = project(t, {
    'grid.f90': NETCDF,
    'store.f90': HDF5,
    'solve.f90': SOLVE,
    '../bin/pkg-config': '#!/bin/sh\nexit 1\n',
  });
  await demo.succeed(['build'], { env: { PATH: `${demo.base}/bin:${process.env.PATH}` } });
  const printed = await Promise.all(['grid', 'store', 'solve'].map((name) => demo.output(name, { cwd: demo.base })));
  t.deepEqual(printed, ['4 5 6', '7 8', '1 2']);
});

test('the image has netCDF, HDF5 and FFTW, and what it lacks is one error that names the package', async (t) => {
  const image = await productImage();
  const demo = project(t, { 'grid.f90': NETCDF, 'store.f90': HDF5, 'wave.f90': FFTW, 'images.f90': IMAGES });
  const run = async (args) => {
    const { stdout, stderr, exitCode } = await runIn(image, demo.root, [...args, '--json']);
    return { ...JSON.parse(stdout), stderr, exitCode };
  };
  const built = await run(['build']);
  t.is(built.exitCode, 0, built.stderr);
  t.regex(notesOf(built), /run on one image.*libcoarrays-openmpi-dev/);
  t.is(tidy((await runIn(image, demo.root, ['run', 'grid'])).stdout), '4 5 6');

  demo.write({ 'eigen.f90': ARPACK, 'again.f90': ARPACK });
  const unlinked = await run(['build']);
  assertRefused(t, unlinked, 2, /^"ds[ae]upd" belongs to ARPACK, which was not found.*apt-get install libarpack2-dev/);
  t.deepEqual(unlinked.missingPackages, ['libarpack2-dev']);

  for (const name of ['eigen', 'again', 'store']) fs.rmSync(demo.path(`${name}.f90`));
  demo.write({ 'one.f90': PARALLEL_HDF5, 'two.f90': PARALLEL_HDF5 });
  const uncompiled = await run(['build']);
  assertRefused(t, uncompiled, 2, /Module "hdf5" belongs to HDF5 for MPI.*1 more file has/, {
    file: 'one.f90',
    line: 1,
  });
  t.deepEqual(uncompiled.missingPackages, ['libhdf5-openmpi-dev']);
});
