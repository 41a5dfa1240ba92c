import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { legacyRuntime } from '../../src/compile/runtime/legacy-runtime.ts';
import { project, ROOT, scratch } from '../helpers.js';

const FIXTURES = path.join(ROOT, 'test/fixtures/portability');
const RUNTIME = path.join(ROOT, 'runtime/legacy');
const words = (text) => text.trim().split(/\s+/);

// The routines that the PGI Visual Fortran User's Guide lists for the two modules.
const DFLIB = words(`
  commitqq delfilesqq findfileqq fullpathqq getdat getdrivedirqq getenvqq getfileinfoqq getfileinfoqqi8 gettim packtimeqq
  renamefileqq runqq setenvqq setfileaccessqq setfiletimeqq signalqq sleepqq splitpathqq systemqq unpacktimeqq`);
const DFPORT = words(`
  abort access alarm besj0 besj1 besjn besy0 besy1 besyn chdir chmod ctime date dbesj0 dbesj1 dbesjn dbesy0 dbesy1 dbesyn
  derf derfc dffrac dflmax dflmin drandm dsecnds dtime erf erfc etime exit fdate ffrac fgetc flmax flmin flush fputc free
  fseek fseek64 fstat fstat64 ftell ftell64 gerror getarg getc getcwd getenv getfd getgid getlog getpid getuid gmtime
  hostnm iargc idate ierrno inmax ioinit irand1 irand2 irandm isatty itime kill link lnblnk loc long lstat lstat64 ltime
  malloc mclock outstr perror putc putenv qsort rand1 rand2 random rename rindex rtc secnds short signal sleep srand1
  srand2 stat stat64 stime symlnk system time timef times ttynam unlink wait`);
const DFLIB_EXTRAS = words(`
  beepqq bsearchqq changedirqq changedriveqq deldirqq getcharqq getlasterrorqq getstrqq makedirqq nargs peekcharqq raiseqq
  seed sortqq`);
const DFPORT_EXTRAS = words('clock drand hostnam irand ran rand srand');

const importing = (module, names) => names.map((name) => `use ${module}, only: ${name}\n`).join('');
const NAMES = `${importing('dfport', [...DFPORT, ...DFPORT_EXTRAS])}${importing('dflib', [...DFLIB, ...DFLIB_EXTRAS])}end
subroutine other_names
${importing('portlib', DFPORT)}${importing('msflib', DFLIB)}end
subroutine intel
${importing('ifport', [...DFPORT, ...DFLIB])}${importing('ifcore', [...DFLIB, 'gerror', 'perror'])}end
`;

for (const [title, options] of [
  ['gfortran', ['--flags=-fdollar-ok']],
  ['8-byte default kinds', ['--flags=-fdollar-ok -fdefault-integer-8 -fdefault-real-8 -fdefault-double-8']],
  ['flang', ['--compiler', 'flang']],
]) {
  test(`every portability routine has its effect with ${title}`, async (t) => {
    const demo = project(t, { 'names.f90': NAMES });
    fs.cpSync(FIXTURES, demo.root, { recursive: true });
    await demo.build(...options);
    const program = (name) => demo.path('fortran-out/release/bin', name);
    const run = (file, args = [], more = {}) =>
      execa(file, args, { cwd: scratch(t), reject: false, env: { TZ: 'EET-2', LC_ALL: 'C' }, ...more });
    demo.write({ input: 'ab\nc\na line\n' });

    const [processes, signals, terminal, ...others] = await Promise.all([
      run('sh', ['-c', 'exec "$0" one "two words" < "$1"', program('processes'), demo.path('input')]),
      run('sh', ['-c', 'ulimit -c 0; exec "$0"', program('signals')]),
      run('script', ['-qec', program('terminal'), '/dev/null'], { input: 'k\n' }),
      ...['numbers', 'clocks', 'files'].map((name) => run(program(name))),
    ]);
    for (const { exitCode, stdout, stderr } of [terminal, ...others]) t.is(exitCode, 0, stdout + stderr);
    const log = [terminal.stdout, ...[processes, signals, ...others].map(({ stderr }) => stderr)].join('\n');
    t.deepEqual(log.match(/FAILED.*/g), null);
    const tested = [...log.matchAll(/passed (.*)/g)].flatMap(([, names]) => words(names));

    // These show their effects outside the program.
    t.like(processes, { exitCode: 5, stdout: '<text>' });
    t.regex(processes.stderr, /^perror says: No such file or directory$[^]*^IOINIT cannot/m);
    t.is(signals.signal, 'SIGABRT');
    t.regex(signals.stderr, /^the last words$/m);
    t.true(terminal.stdout.includes('\x07'));
    tested.push('exit', 'perror', 'abort');

    const all = [...DFLIB, ...DFPORT, ...DFLIB_EXTRAS, ...DFPORT_EXTRAS];
    t.deepEqual(
      all.filter((name) => !tested.includes(name)),
      [],
    );
  });
}

test('every routine is an external too, but for those that set integers of any kind', (t) => {
  t.deepEqual(
    [...DFLIB, ...DFPORT, ...DFLIB_EXTRAS].filter((name) => !legacyRuntime().withSymbol(`${name}_`)),
    ['getdat', 'getfileinfoqq', 'getfileinfoqqi8', 'gettim', 'packtimeqq', 'unpacktimeqq'],
  );
});

test('the legacy runtime compiles without warnings', async (t) => {
  const cwd = scratch(t);
  const files = ['legacy', 'graphics', 'parallel']
    .map((name) => path.join(RUNTIME, '..', name))
    .flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)));
  const fortran = new Map(
    files.filter((file) => /\.f90$/i.test(file)).map((file) => [file, fs.readFileSync(file, 'utf8')]),
  );
  const ordered = new Set();
  const add = (file) => {
    for (const [, module] of fortran.get(file).matchAll(/^\s*use[ :]+(\w+)/gim)) {
      const home = legacyRuntime().withModule(module.toLowerCase());
      if (home && home.name !== path.basename(file)) add(files.find((each) => path.basename(each) === home.name));
    }
    ordered.add(file);
  };
  for (const file of fortran.keys()) add(file);

  const strict = ['-c', '-O1', '-Wall', '-Wextra'];
  const results = await Promise.all([
    execa('gfortran', [...strict, '-fdollar-ok', '-ffree-line-length-none', ...ordered], { cwd, all: true }),
    execa('gcc', [...strict, '-I', RUNTIME, ...files.filter((file) => file.endsWith('.c'))], { cwd, all: true }),
  ]);
  for (const { all } of results) t.is(all, '');
});
