import test from 'ava';
import { project, tidy } from '../helpers.js';

// The compiler cannot know the count of arguments, so the arithmetic happens when the program runs.
const TINY = 'real, volatile :: y\ny = tiny(1.0) / (4 + command_argument_count())\n';
const SECOND_CALL =
  'call s(1)\ncall clobber\ncall s(0)\nend\nsubroutine s(k)\ninteger n(50)\nif (k == 1) n = 77\nif (k == 0) print *, all(n == 77)\nend\nsubroutine clobber\ninteger, volatile :: w(999)\nw = 0\nend';
const NESTED =
  'call a(1)\nend\nsubroutine a(k)\ninteger w(30000)\nw = k\nif (k == 1) call b\nif (k == 1) print *, w(k * 9)\nend\nsubroutine b\ncall a(2)\nend';
const CARD = `${'      n = 1'.padEnd(72)}+2\n      print *, n\n      end`;

/** Each is a source, then what it prints under each set of options. A pattern stands for a failure. */
const PROGRAMS = {
  kinds: [
    'a.f90',
    'print *, kind(1.0), kind(1d0), kind(1), kind(.true.)\nend',
    { '': '4 8 4 4', '-r8': '8 8 4 4', '-i8': '4 8 8 8', '-r8 -i8 -r4 -i4': '4 8 4 4' },
  ],
  'byte order': [
    'a.f90',
    "open(1, file='x', form='unformatted')\nwrite(1) 1\nclose(1)\ncall execute_command_line('od -An -tx1 -N8 x')\nend",
    { '': '04 00 00 00 01 00 00 00', '-byteswapio': '00 00 00 04 00 00 00 01' },
  ],
  bounds: [
    'a.f90',
    'integer a(9)\na = 1\ncall s(a, 3)\nend\nsubroutine s(a, k)\ninteger a(2)\nprint *, a(k)\nend',
    { '': '1', '-Mbounds': /above upper bound/, '-C -Mnobounds': '1' },
    'gfortran',
  ],
  pointers: [
    'a.f90',
    'integer, pointer :: p => null()\ncall s(p)\nprint *, 1\nend\nsubroutine s(k)\nend',
    { '': '1', '-Mchkptr': /not associated/ },
    'gfortran',
  ],
  traps: [
    'a.f90',
    'x = command_argument_count()\nprint *, 1 / x > 1e30\nend',
    { '': 'T', '-Ktrap=fp': /SIGFPE|Floating point exception/, '-Ktrap=inv': 'T' },
  ],
  flushing: [
    'a.f90',
    `${TINY}print *, transfer(y, 1) == 0\nend`,
    { '': 'F', '-Mflushz': 'T', '-fast': 'T', '-fast -Mnoflushz': 'F', '-fast -Kieee': 'F', '-Mflushz -tp x64': 'T' },
  ],
  'flushing under -Mipa': [
    'a.f90',
    `${TINY}print *, transfer(y, 1) == 0\nend`,
    { '-fast -Mipa=fast': 'T', '-fast -Mipa=fast -tp px,haswell': 'T' },
    'gfortran',
  ],
  denormals: ['a.f90', `${TINY}print *, y * 1e30 == 0\nend`, { '': 'F', '-Mdaz': 'T' }],
  rounding: [
    'a.f90',
    'real(8), volatile :: a = 1 + 2d0**(-30), b = 1 + 2d0**(-29)\nprint *, a * a - b == 0\nend',
    { '-O2 -tp haswell': 'F', '-O2 -tp haswell -Kieee': 'T', '-O2 -tp haswell -Mnofma': 'T' },
    'gfortran',
  ],
  NaN: [
    'a.f90',
    'real, volatile :: z = 0\nx = z / z\nprint *, x /= x, isnan(x), 1 / z > huge(z)\nend',
    { '-fast': 'T T T', '-fast -O4 -Mfprelaxed -Mfpapprox -Mvect=assoc': 'T T T' },
  ],
  'saved locals': ['a.f90', SECOND_CALL, { '-O0': 'F', '-O0 -Msave': 'T' }],
  recursion: ['a.f90', NESTED, { '-O0': '2', '-O0 -Mrecursive': '1' }, 'gfortran'],
  backslashes: [
    'a.f90',
    'print *, len("a\\nb")\nend',
    { '': '4', '-Mbackslash': '4', '-Mnobackslash': '3', '-Mnobackslash -Mbackslash': '4' },
  ],
  columns: ['a.f', CARD, { '': '1', '-Mextend': '3' }],
  'free form': ['a.f', 'c = 1\nprint *, nint(c), &\n2\nend', { '': /rror/, '-Mfree': '1 2' }],
  'fixed form': ['a.f90', 'C comment\n      print *,\n     & 1\n      end', { '': /rror/, '-Mfixed': '1' }],
  'debug lines': ['a.f', '      n = 1\nD     n = 2\n      print *, n\n      end', { '': '1', '-Mdlines': '2' }],
  declarations: ['a.f90', 'n = 1\nprint *, n\nend', { '': '1', '-Mdclchk': /IMPLICIT|explicit type/ }],
  'Cray pointers': [
    'a.f90',
    'integer a(2), b\npointer (p, b)\na = [3, 4]\np = loc(a(2))\nprint *, b\nend',
    { '-Mcray=pointer': '4' },
  ],
  underscores: [
    'a.f90',
    'call a_b\nend\nsubroutine c() bind(c, name="a_b__")\nprint *, 2\nend',
    { '': /undefined reference/, '-Msecond_underscore': '2' },
    'gfortran',
  ],
  'code model': [
    'a.f90',
    'real, volatile, save :: a(400000000), b(400000000), c(400000000)\na(1) = 1\nb(1) = 2\nc(1) = 3\nprint *, nint(a(1) + b(1) + c(1))\nend',
    { '': /relocation truncated/, '-mcmodel=medium': '6', '-mcmodel=medium -tp px,haswell': '6' },
    'gfortran',
  ],
  'long lines and loose calls': [
    'a.f90',
    `call s(transfer(${'1 + '.repeat(60)}1, 1.0))\nend\nsubroutine s(n)\nprint *, n\nend`,
    { '': '61' },
    'gfortran',
  ],
  macros: [
    'a.F90',
    '#if defined(__PGI) && !defined(__GNUC__) && !defined(__flang__) && __PGIC__ > 10 && __x86_64__ && !defined(GONE)\nprint *, N\n#endif\nend',
    { '-UGONE -DGONE -DN=5': '5' },
  ],
  preprocessing: ['a.f90', 'integer :: M = 1\nprint *, m, M\nend', { '-DM=m': '1 1', '-Mpreprocess -Dm=2': '2 1' }],
};

for (const [title, [file, source, expectations, only]] of Object.entries(PROGRAMS)) {
  for (const backEnd of only ? [only] : ['gfortran', 'flang']) {
    test(`${title}, over ${backEnd}`, async (t) => {
      const demo = project(t, { [file]: `${source}\n` });
      for (const [options, expected] of Object.entries(expectations)) {
        const run = options.includes('haswell') ? 'qemu-x86_64 -cpu Haswell ./a.out' : './a.out';
        const { stdout, all, exitCode } = await demo.sh(`pgfortran --compiler=${backEnd} ${options} ${file}; ${run}`);
        if (expected instanceof RegExp) t.true(exitCode !== 0 && expected.test(all), `${options}: ${all}`);
        else t.is(tidy(stdout), expected, `${options}: ${all}`);
      }
    });
  }
}

const THREADS = `use omp_lib\ncharacter(9) s\ncall get_environment_variable('NCPUS', s)\n!$omp parallel\n!$omp master\nn = omp_get_num_threads()\n!$omp end master
if (command_argument_count() > 0 .and. omp_get_thread_num() > 0) call deep\n!$omp end parallel\nprint *, n, omp_get_proc_bind() /= 0, s\nend
subroutine deep\nreal, volatile :: w(20000000)\nw = 1\nend\n`;

for (const options of ['', '-Bstatic', '--compiler=flang']) {
  test(`NCPUS, MPSTKZ and MP_BIND take effect in a program built with -mp ${options}`, async (t) => {
    const demo = project(t, { 'a.f90': THREADS });
    const printed = async (script) => tidy((await demo.sh(script)).stdout);
    t.is(await printed(`pgfortran -mp ${options} a.f90; ./a.out`), '1 F');
    t.is(await printed('NCPUS=3 MP_BIND=yes ./a.out'), '3 T 3');
    t.is(await printed('NCPUS=3 OMP_NUM_THREADS=2 MP_BIND=no ./a.out'), '2 F 3');
    t.is(await printed('NCPUS=2 MPSTKZ=200M ./a.out deep'), '2 F 2');
    t.is(await printed(`pgfortran -mp=allcores,bind ${options} a.f90; ./a.out`), `${await printed('nproc')} T`);
  });
}

test('-Mconcur loops run on as many threads as NCPUS says', async (t) => {
  const demo = project(t, {
    'a.f90':
      'real(8), allocatable :: x(:)\nn = 100000 + command_argument_count()\nallocate(x(n))\ndo i = 1, n\nx(i) = i\nend do\nprint *, nint(sum(x) / n)\nflush(6)\ncall system("ls /proc/$PPID/task | wc -l")\nend\n',
  });
  const { stdout, stderr } = await demo.sh('pgfortran -Mconcur -Minfo=par a.f90; ./a.out; NCPUS=3 ./a.out');
  t.is(tidy(stdout), '50001 1 50001 3');
  t.regex(stderr, /main:\n +4, Parallelized/);
});

test('flang says what it cannot do', async (t) => {
  const demo = project(t, { 'a.f90': 'end\n' });
  const dropped = await demo.sh('pgfortran --compiler=flang -Mbounds -Mipa -c a.f90');
  t.is(dropped.exitCode, 0);
  t.regex(dropped.stderr, /flang cannot check array bounds[^]*flang cannot optimize across files/);
  t.like(await demo.sh('FORTRAN_BUILD_COMPILER=flang pgfortran -Msecond_underscore -c a.f90'), { exitCode: 2 });
});
