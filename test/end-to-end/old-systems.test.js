import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { listFiles } from '../../src/support/files.ts';
import { project, tidy } from '../helpers.js';
import { unpack } from '../rigs/bare-machine.js';
import { debian11Image, productImage, runIn } from '../rigs/engine.js';

/** Each program checks itself, and prints numbers that must be the same on both systems. */
const PROGRAMS = {
  'threads.f90': `n = 0
!$omp parallel num_threads(3) reduction(+:n)
n = 1
!$omp end parallel
inquire (file='/bin/sh', size=k)
x = command_argument_count()
print '(i0, l2, 3z17)', n, k > 0, exp(x + 1.3d0), log(x + 7d0), (x + 2.5d0)**1.7d0
end
`,
  'solve.f90':
    'real(8) :: a(2, 2) = reshape([2, 1, 1, 3], [2, 2]), b(2) = [4, 7]\ninteger p(2)\ncall dgesv(2, 1, a, 2, p, b, 2, k)\nprint *, nint(b)\nend\n',
  'grid.f90': `use netcdf
integer file, dim
if (nf90_create('/tmp/t.nc', nf90_netcdf4, file) + nf90_def_dim(file, 'x', 3, dim) + nf90_close(file) /= 0) error stop
if (nf90_open('/tmp/t.nc', nf90_nowrite, file) + nf90_inquire_dimension(file, 1, len=n) /= 0) error stop
print *, n
end
`,
  'throws/throws.f90': 'interface\ninteger function caught() bind(c)\nend\nend interface\nprint *, caught()\nend\n',
  'throws/caught.cpp': `#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
static int order = 0;
static struct First { First() { order = 10 * order + 2; } } first;
__attribute__((constructor(200))) static void early() { order = 10 * order + 1; }
extern "C" int caught() {
  auto text = std::make_shared<std::string>("500"), copy = text;
  try { throw std::runtime_error(*copy); } catch (const std::exception &error) { return order + std::strtol(error.what(), nullptr, 10); }
}
`,
  'plug/plug.f90':
    "integer function plug() bind(c)\ncharacter(9) text\nwrite (text, '(i9)') 42\nread (text, *) plug\nend\n",
  'ranks.f90': `include 'mpif.h'
call mpi_init(k)
call mpi_comm_rank(mpi_comm_world, me, k)
call mpi_allreduce(me + 1, n, 1, mpi_integer, mpi_sum, mpi_comm_world, k)
if (me == 0) print *, n
call mpi_finalize(k)
end
`,
  'fortran-build.toml': '[[library]]\nname = "plug"\nkind = "shared"\nsources = ["plug"]\n',
};
const SERIAL = 'for name in threads solve grid throws; do bin/$name; done';
const OTHERS = `python3 -c "import ctypes; print(ctypes.CDLL('lib/libplug.so').plug())"
mpiexec --allow-run-as-root --oversubscribe --mca plm_rsh_agent false --mca btl self,vader --mca btl_vader_single_copy_mechanism none -n 2 bin/ranks`;

async function newestVersionIn(folder) {
  const files = listFiles(folder).filter((file) => /^(bin|lib)\/[^/]*$/.test(file));
  const { stdout, stderr } = await execa('readelf', ['--version-info', '--wide', ...files], { cwd: folder });
  return [Math.max(...Array.from(stdout.matchAll(/Name: GLIBC_2\.(\d+)/g), ([, minor]) => Number(minor))), stderr];
}

for (const release of ['bookworm', 'trixie']) {
  test(`a package from ${release} needs only glibc 2.28, and gives the same results on Debian 11`, async (t) => {
    const [image, old] = [await productImage(release), await debian11Image()];
    const demo = project(t, PROGRAMS);
    const { stdout, stderr, exitCode } = await runIn(image, demo.root, ['package', '--json', '--tp=x86-64,x86-64-v3']);
    t.is(exitCode, 0, stderr);
    const result = JSON.parse(stdout);
    t.is(result.packages[0].glibc, '2.28', stderr);
    t.true(result.packages[0].distributions.includes('RHEL 8'));
    const folder = await unpack(t, demo, result);
    t.deepEqual(await newestVersionIn(folder), [28, '']);

    const inImage = async (root, script) => tidy((await runIn(image, root, ['-ec', script], ['--entrypoint=sh'])).all);
    const asBuilt = await inImage(demo.path('fortran-out/release'), SERIAL);
    t.regex(asBuilt, /^3 T( \w{16}){3} 1 2 3 512$/);
    t.is(await inImage(folder, SERIAL), asBuilt);
    const { all } = await runIn(old, folder, [
      'sh',
      '-ec',
      `! command -v gcc gfortran; cd /work; ${SERIAL}; ${OTHERS}`,
    ]);
    t.is(tidy(all), `${asBuilt} 42 3`);
  });
}

const NEWER = {
  'main.f90': 'interface\nsubroutine newer() bind(c)\nend\nend interface\ncall newer\nend\n',
  'newer.c':
    '#define _GNU_SOURCE\n#include <stdio.h>\n#include <string.h>\nvoid newer(void) { puts(sigabbrev_np(2)); }\n',
};

test('a file that truly needs more is named with its symbol, and the floor is the higher one', async (t) => {
  const demo = project(t, NEWER);
  const result = await demo.succeed(['package', '--tp=x86-64']);
  t.is(result.packages[0].glibc, '2.32');
  t.regex(
    result.notes.join(),
    /needs glibc 2.32, and not the usual 2.28:\n {2}bin\/main needs 2.32, for sigabbrev_np$/,
  );
  t.is((await execa(path.join(await unpack(t, demo, result), 'bin/main'))).stdout, 'INT');
  t.regex(
    (await demo.json(['package', '--tp=x86-64', '--glibc-max=2.28'])).stderr,
    /bin\/main needs 2.32, for sigabbrev_np/,
  );
});

test('files that keep to glibc-max already are left as they were linked', async (t) => {
  const demo = project(t, { 'main.f90': 'print *, 1\nend\n' });
  const folder = await unpack(t, demo, await demo.succeed(['package', '--tp=x86-64', '--glibc-max=2.99']));
  t.true((await newestVersionIn(folder))[0] >= 34);
  t.notRegex(fs.readdirSync(path.join(folder, 'lib')).join(), /glibc/);
});

test("the programs of a project's own build, and binaries from elsewhere, run on Debian 11 too", async (t) => {
  const demo = project(t, {
    'main.f90': 'print *, 7\nend\n',
    Makefile: 'main: main.f90\n\tgfortran -no-pie -Wl,-z,now main.f90 -o main\n',
  });
  await demo.sh('make main; mv main ../other');
  for (const [args, name] of [
    [[], 'main'],
    [['--binary', '../other'], 'other'],
  ]) {
    const folder = await unpack(t, demo, await demo.succeed(['package', '--tp=x86-64', ...args]));
    t.is(tidy((await runIn(await debian11Image(), folder, [`/work/bin/${name}`])).all), '7');
  }
});
