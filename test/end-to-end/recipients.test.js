import test from 'ava';
import { cmakeLists, project, tidy } from '../helpers.js';

/** Each call needs 32 MB of stack. The internal procedure needs one that can hold code. */
const DEEP = `program deep
  k = 2
  !$omp parallel num_threads(2)
  call fill(twice)
  !$omp end parallel
  print *, 'done'
contains
  integer function twice(n)
    twice = k*n
  end function
end
recursive subroutine fill(f)
  integer, external :: f
  integer, volatile :: table(8000000)
  table = 1
  if (f(table(7)) /= 2) error stop
end
`;
const BUILDS = {
  'a plain build': [{}, []],
  'a static one': [{}, ['--mode', 'static']],
  "a project's own": [
    {
      'CMakeLists.txt': cmakeLists(
        'add_executable(deep deep.f90)\ntarget_compile_options(deep PRIVATE -fopenmp)\ntarget_link_options(deep PRIVATE -fopenmp)',
      ),
    },
    [],
  ],
};

for (const [title, [files, options]] of Object.entries(BUILDS))
  test(`a program of ${title} has its stack under a hard limit of 8 MB`, async (t) => {
    const demo = project(t, { 'deep.f90': DEEP, ...files });
    const { packages } = await demo.succeed(['package', '--tp', 'x86-64', ...options]);
    const { all } = await demo.sh(`cd ..; tar xf demo/${packages[0].path}; ulimit -s 8192; demo-*/bin/deep`, {
      OMP_STACKSIZE: undefined,
    });
    t.is(tidy(all), 'done');
  });

test('a program that overflows even that stack still crashes, and keeps its arguments and status otherwise', async (t) => {
  const demo = project(t, {
    'main.f90':
      'if (command_argument_count() == 2) stop 7\ncall down(1)\nend\nrecursive subroutine down(n)\ninteger, volatile :: a(100000)\na = n\ncall down(n + 1)\nprint *, a(1)\nend\n',
    'fortran-build.toml': 'stack-size = "32MiB"\n',
  });
  await demo.build();
  const statusOf = async (args) =>
    (await demo.sh(`ulimit -s 8192; fortran-out/release/bin/main ${args} || echo $?`)).stdout;
  t.deepEqual([await statusOf('a b'), await statusOf('')], ['7', '139']);
});

test("the package's tests run with ordinary limits", async (t) => {
  const demo = project(t, {
    'main.f90': 'end\n',
    'test/limits.f90': "call execute_command_line('echo $(ulimit -s) ${OMP_STACKSIZE-none}')\nend\n",
  });
  await demo.succeed(['ci', '--tp', 'x86-64'], { env: { OMP_STACKSIZE: undefined } });
  t.is(tidy((await demo.sh('cat fortran-out/reports/logs/*.packaged.log')).stdout), '8192 none');
});

test("one program's directives do not turn OpenMP on for another", async (t) => {
  const says = (name) => `subroutine ${name}\n!$ print *, '${name}'\nend\n`;
  const demo = project(t, {
    'threads.f90': 'program threads\n!$omp parallel num_threads(1)\ncall shared\n!$omp end parallel\nend\n',
    'serial.f90': "program serial\n!$ print *, 'main'\ncall alone\ncall shared\nend\n",
    'alone.f90': says('alone'),
    'shared.f90': says('shared'),
  });
  await demo.build();
  t.deepEqual([await demo.output('threads'), await demo.output('serial')], ['shared', 'shared']);
  await demo.build('--openmp', 'on');
  t.is(await demo.output('serial'), 'main alone shared');
});

test('OpenMP is not half enabled, and the macro that it needs is named', async (t) => {
  const demo = project(t, {
    'main.F90':
      '#if defined(WITH_OMP)\nuse omp_lib\n#endif\nn = 0\n!$omp parallel num_threads(2) reduction(+:n)\nn = n + 1\n!$omp end parallel\nprint *, n\nend\n',
  });
  t.regex((await demo.build()).diagnostics[0].message, /OpenMP is off.*-DWITH_OMP/);
  t.is(await demo.output(), '1');
  t.deepEqual((await demo.build('--flags=-DWITH_OMP')).diagnostics, []);
  t.is(await demo.output(), '2');
});

test('MPI is not announced for code that is left out', async (t) => {
  const demo = project(t, { 'main.F90': '#ifndef PARALLEL\n#else\nuse mpi\n#endif\nend\n' });
  const notes = (await demo.build()).notes.join('\n');
  t.regex(notes, /uses MPI only if PARALLEL is defined/);
  t.notRegex(notes, /MPI is available/);
  t.regex((await demo.build('--flags=-DPARALLEL')).notes.join('\n'), /MPI is available/);
});
