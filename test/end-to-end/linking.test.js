import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { printing, randomProject, registering, REGISTRY, returning } from '../fixtures/linked-projects.js';
import { assertRefused, project, tidy, writeFiles } from '../helpers.js';

const TWO = 'x86-64,x86-64-v3';
const SEEDS = (process.env.LINKING_SEEDS ?? '1,2,3').split(',').map(Number);

async function shell(t, demo, script) {
  const { all, exitCode } = await demo.sh(script);
  t.is(exitCode, 0, all);
  return tidy(all);
}

/** Builds libraries in a folder beside the project. */
function buildOutside(t, demo, files, script) {
  writeFiles(path.join(demo.base, 'outside'), files);
  return shell(t, demo, `cd ../outside && ${script}`);
}

const warningsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'warning');

for (const seed of SEEDS) {
  test(`random project ${seed} behaves as when gfortran links all its objects`, async (t) => {
    const { programs, files, outside, prepare } = randomProject(Math.imul(seed, 2_654_435_761));
    const demo = project(t, files);
    await buildOutside(t, demo, outside, prepare);
    t.deepEqual(warningsOf(await demo.build()), []);
    for (const name of programs) {
      const sources = Object.keys(files).filter((file) => file.startsWith('src/') || file.startsWith(`app/${name}/`));
      const libraries = '-L../outside -louter -linner -Wl,-rpath,$PWD/../outside';
      const expected = await shell(
        t,
        demo,
        `gfortran ${sources.sort().join(' ')} ${libraries} -o ../plain && ../plain`,
      );
      t.is(await demo.output(name), expected, name);
    }
  });
}

test('a callback is found behind a linker script and a library that is not named', async (t) => {
  const demo = project(t, {
    'main.f90': printing('outer()'),
    'mine.f90': returning('replaced', 7),
    'fortran-build.toml': 'link-paths = ["../outside"]\nlink-flags = ["-Wl,-lscript"]\n',
  });
  await buildOutside(
    t,
    demo,
    {
      'outer.f90': returning('outer', 'inner()'),
      'inner.f90': returning('inner', 'replaced()') + returning('replaced', 0),
      'libscript.so': '/* Not ELF. */\nINPUT ( libouter.so.1 )\n',
    },
    `mkdir deep && gfortran -shared -fPIC inner.f90 -o deep/libinner.so
     gfortran -shared -fPIC outer.f90 -Ldeep -linner -Wl,-rpath,'$ORIGIN/deep',-soname,libouter.so.1 -o libouter.so.1`,
  );
  await demo.build();
  t.is(await demo.output(), '7');
});

test('C++ objects, destructors, tables, strong definitions and wrappers take effect', async (t) => {
  const demo = project(t, {
    'main.f90': printing('enlisted(), walk(), chosen(), wrapped()'),
    'registry.c': REGISTRY,
    'object.cpp': 'extern "C" void enlist(int);\nstatic struct Model { Model() { enlist(4); } } model;\n',
    'last.c': '#include <stdio.h>\n__attribute__((destructor)) static void stop(void) { puts("bye"); }\n',
    'walk.c': `extern int __start_rows[], __stop_rows[];\nint walk_(void) { return __stop_rows - __start_rows; }
__attribute__((weak)) int chosen_(void) { return 0; }\n`,
    'row.c': '__attribute__((used, section("rows"))) static int row[2] = {1, 2};\n',
    'strong.f90': returning('chosen', 5),
    'wrapped.f90': returning('wrapped', 1),
    'wrapper.c': 'int __real_wrapped_(void);\nint __wrap_wrapped_(void) { return 5 + __real_wrapped_(); }\n',
    'fortran-build.toml': 'link-flags = ["-Wl,--wrap=wrapped_"]\n',
  });
  await demo.build();
  t.deepEqual((await demo.output()).split(' ').sort(), ['2', '4', '5', '6', 'bye']);
});

test('a program gets no constructor that belongs elsewhere, or that does nothing', async (t) => {
  const demo = project(t, {
    'app/main.f90': printing('enlisted()'),
    'src/registry.c': REGISTRY,
    'src/model.c': registering(1),
    'src/quiet.cpp': '#include <iostream>\nvoid greet() { std::cout << 1; }\n',
    'src/deprecated/old.c': registering(2),
    'examples/shown.c': registering(3),
    'test/check.f90': printing('enlisted()'),
    'test/mock.c': registering(4),
    'tool/tool.f90': printing('enlisted()') + returning('inside', 5),
    'src/for_tool.c': `int inside_(void);\n${registering('inside_()')}`,
  });
  t.deepEqual(warningsOf(await demo.build()), []);
  t.deepEqual([await demo.output(), await demo.output('../tests/check'), await demo.output('tool')], ['1', '14', '51']);
  t.notRegex(await shell(t, demo, 'nm fortran-out/release/bin/main'), /greet/);
});

test('a file that nothing calls never fails the link, and one that is called still does', async (t) => {
  const demo = project(t, {
    'main.f90': printing('enlisted()'),
    'registry.c': REGISTRY,
    'good.c': registering(1),
    'broken.cpp': 'namespace far { int away(int); }\nstatic int value = far::away(1);\n',
    'dead.f90': returning('dead', 'absent()'),
    'fortran-build.toml': 'link-flags = ["-rdynamic"]\n',
  });
  const warnings = warningsOf(await demo.build());
  t.deepEqual(warnings.map(({ file }) => file).sort(), ['broken.cpp', 'dead.f90']);
  t.regex(warnings.find(({ file }) => file === 'dead.f90').message, /nothing defines "absent"/);
  t.is(await demo.output(), '1');
  demo.write({ 'main.f90': printing('dead()') });
  assertRefused(t, await demo.json(['build']), 1, /"absent" is not defined/);
});

const LOADER = `#include <dlfcn.h>\n#include <stdio.h>\n#include <stdlib.h>
int load_(void) {
  void *library = dlopen(getenv("PLUG_IN"), RTLD_NOW);
  if (!library) { puts(dlerror()); exit(1); }
  return ((int (*)(void))dlsym(library, "plug_"))();
}\n`;

test('a plug-in from elsewhere finds the routines that its host never calls', async (t) => {
  const demo = project(t, {
    'main.f90': printing('load()'),
    'load.c': LOADER,
    'service.f90': returning('service', 8),
    'deprecated/service.f90': returning('service', 0),
    'fortran-build.toml': 'link-flags = ["-Wl,--export-dynamic"]\n',
  });
  await buildOutside(t, demo, { 'p.f90': returning('plug', 'service()') }, 'gfortran -shared -fPIC p.f90 -o p.so');
  await demo.build();
  t.is(await demo.output('main', { env: { PLUG_IN: path.join(demo.base, 'outside/p.so') } }), '8');
});

for (const options of [['--tp', TWO], ['--flags=-flto']]) {
  test(`a plug-in shares its host's public, private and COMMON data with ${options.join(' ')}`, async (t) => {
    const demo = project(t, {
      'state.f90': `module state\ninteger :: level = 0\nreal, private :: hidden(8) = 0\ncontains
subroutine raise()\nhidden = hidden + 2\nend subroutine
subroutine add(x)\nreal :: x(8)\nx = x + hidden\nend subroutine\nend\n`,
      'main.f90': 'use state\ncommon /both/ k\nlevel = 1\nk = 3\ncall raise()\nk = load()\nprint *, k\nend\n',
      'load.c': LOADER,
      'plug.f90': `integer function plug()\nuse state\ncommon /both/ k\nreal :: x(8)\nx = level\ncall add(x)
plug = 100 * level + 10 * nint(sum(x - level) / 8) + k\nend\n`,
      'hello.c':
        '#include <stdio.h>\n__attribute__((constructor)) static void start(void) { puts("loaded"); fflush(0); }\n',
      'fortran-build.toml': '[[library]]\nname = "plug"\nkind = "shared"\nsources = ["plug.f90", "hello.c"]\n',
    });
    await demo.build(...options);
    t.is(
      await demo.output('main', { env: { PLUG_IN: demo.path('fortran-out/release/lib/libplug.so') } }),
      'loaded 123',
    );
  });
}

test("a plug-in uses a module from its host's main file", async (t) => {
  const demo = project(t, {
    'main.f90': 'module state\ninteger :: level = 0\nend\nuse state\nlevel = 6\nprint *, load()\nend\n',
    'load.c': LOADER,
    'plug.f90': 'integer function plug()\nuse state\nplug = level\nend\n',
    'fortran-build.toml': '[[library]]\nname = "plug"\nkind = "shared"\nsources = ["plug.f90"]\n',
  });
  await demo.build();
  t.is(await demo.output('main', { env: { PLUG_IN: demo.path('fortran-out/release/lib/libplug.so') } }), '6');
});

const MODE_PROBE = `#include <dlfcn.h>\n#include <fenv.h>\n#include <stdio.h>
int main(int count, char **words) {
  fenv_t before, after;
  fegetenv(&before);
  if (!dlopen(words[1], RTLD_NOW)) return 2;
  fegetenv(&after);
  puts(before.__mxcsr == after.__mxcsr && before.__control_word == after.__control_word ? "same" : "changed");
}\n`;

for (const [kind, files] of Object.entries({
  planned: { 'fortran-build.toml': 'flags = "-Ofast -ffast-math -mpc32"\n[[library]]\nname = "a"\nkind = "shared"\n' },
  own: { Makefile: 'liba.so: a.f90\n\t$(FC) -shared -fPIC -funsafe-math-optimizations a.f90 -o $@\n' },
})) {
  test(`a fast library from the ${kind} build leaves its host's floating-point mode alone`, async (t) => {
    const demo = project(t, { 'a.f90': returning('a', 1), ...files });
    await buildOutside(t, demo, { 'probe.c': MODE_PROBE }, 'gcc probe.c -o probe -ldl -lm');
    await demo.build();
    t.is(await shell(t, demo, '../outside/probe fortran-out/release/lib/liba.so'), 'same');
  });
}

test('flang links shared libraries, their tests and run paths', async (t) => {
  const demo = project(t, {
    'src/a.f90': returning('a', '1 + far()'),
    'test/check.f90': printing('a()'),
    'fortran-build.toml': 'link = ["far"]\nlink-paths = ["../outside/x,y"]\n[[library]]\nname = "a"\nkind = "shared"\n',
  });
  await buildOutside(
    t,
    demo,
    { 'x,y/far.c': 'int far_(void) { return 4; }\n' },
    'gcc -shared -fPIC x,y/far.c -o x,y/libfar.so',
  );
  await demo.build('--compiler', 'flang');
  t.is(await demo.output('../tests/check'), '5');
  t.regex(await shell(t, demo, 'readelf -d fortran-out/release/lib/liba.so'), /soname: \[liba\.so\]/);
});

test('sections that only describe the code cost a file none of its streams', async (t) => {
  const demo = project(t, {
    'main.f90': 'real :: x(64) = 1\ncall halve(x, 64)\nprint *, nint(sum(x))\nend\n',
    'halve.c': `void halve_(float *x, int *n) {
  __asm__(".pushsection .stack_sizes,\\"o\\",@progbits,halve_\\n.quad halve_\\n.byte 0\\n.popsection");
  for (int i = 0, count = *n; i < count; i++) x[i] /= 2;
}\n`,
    'fortran-build.toml': 'flags = "-Wa,--gsframe"\nc-flags = "-Wa,--gsframe"\n',
  });
  t.deepEqual(warningsOf(await demo.build('--tp', TWO)), []);
  t.is(await demo.output(), '32');
  t.regex((await execa('nm', [demo.path('fortran-out/release/bin/main')])).stdout, /halve_\.x86-64-v3\./);
});
