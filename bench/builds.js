// Builds side by side with CMake + Ninja, and with fpm if it is on the path.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkOut, EDITED, generateProject, isSource, readProject, SHAPE_NAMES } from './projects.js';
import { env, LEVELS, newFolder, printTable, quantile, ROOT, takeTurns } from './support.js';

const CORES = os.availableParallelism();
/** Those of our release profile and of strict floating point, for every tool. */
export const FLAGS = '-O3 -g1 -falign-functions=64 -ffp-contract=off';
const COMMAND = path.join(ROOT, '.build/dist/bin/fortran-build');
const HAS_FPM = spawnSync('fpm', ['--version']).status === 0;
const QUICK_ROUNDS = 9;

function seconds(argv, cwd, more = {}) {
  const start = performance.now();
  execFileSync(argv[0], argv.slice(1), {
    cwd,
    env: { ...env, OMP_NUM_THREADS: String(CORES), ...more },
    stdio: 'ignore',
  });
  return (performance.now() - start) / 1000;
}

const ours = (cwd, cache, ...args) =>
  seconds([process.execPath, COMMAND, 'build', ...args], cwd, { FORTRAN_BUILD_CACHE_DIR: cache });
const ninja = (cwd) => seconds(['ninja', '-C', 'build', `-j${CORES}`], cwd);
const fpm = (cwd) => seconds(['fpm', 'build', '--flag', FLAGS], cwd);
const cmake = (cwd) =>
  seconds(['cmake', '-GNinja', '-Bbuild', '-DCMAKE_Fortran_COMPILER=gfortran', `-DCMAKE_Fortran_FLAGS=${FLAGS}`], cwd) +
  ninja(cwd);

/** The processor time of gfortran alone on every source, with the module files that CMake's build left. */
function compilerSeconds(cwd, files) {
  const script = `TIMEFORMAT='%U %S'; time xargs -0 -P${CORES} -n1 gfortran -c ${FLAGS} -I"$1/build"`;
  const input = files
    .filter(([file]) => isSource(file))
    .map(([file]) => path.join(cwd, file))
    .join('\0');
  const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', cwd], {
    cwd: newFolder(),
    env,
    input,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const [user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return user + system;
}

/** The time and the peak memory of our own process, without the tools that it runs. */
function ownUsage(cwd, cache) {
  const [probe, report] = ['probe.cjs', 'usage.json'].map((name) => path.join(path.dirname(cwd), name));
  fs.writeFileSync(
    probe,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(report)}, JSON.stringify(process.resourceUsage())));`,
  );
  const wall = seconds([process.execPath, '-r', probe, COMMAND, 'build'], cwd, { FORTRAN_BUILD_CACHE_DIR: cache });
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(fs.readFileSync(report, 'utf8'));
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1000 };
}

/** How one edit's time divides: before the compile, the compile, between, the link, and after it. */
function phasesOfEdit(cwd, cache) {
  const report = path.join(path.dirname(cwd), 'timeline.json');
  const argv = [process.execPath, '-r', path.join(import.meta.dirname, 'timeline.cjs'), COMMAND, 'build'];
  seconds(argv, cwd, { FORTRAN_BUILD_CACHE_DIR: cache, TIMELINE_FILE: report });
  const times = JSON.parse(fs.readFileSync(report, 'utf8'));
  if (times.length !== 6) throw new Error('An edit should run one compile and one link.');
  return times.slice(1).map((time, index) => time - times[index]);
}

const median = (values) => quantile(values, 0.5);
const ratio = (one, other) =>
  one && other ? (median(one) / median(other)).toFixed(median(one) < 0.1 * median(other) ? 3 : 2) : '';

/** The median, and half the range as a share of it. */
function spread(values, scale = 1) {
  if (!values) return '';
  const figure = String(Number((median(values) * scale).toPrecision(3)));
  const half = (Math.max(...values) - Math.min(...values)) / 2;
  return values.length > 1 ? `${figure} ±${Math.round((100 * half) / median(values))}%` : figure;
}

function inTurns(rounds, measures) {
  const present = Object.entries(measures).filter(([, measure]) => measure);
  const results = takeTurns(
    rounds,
    present.map(([, measure]) => measure),
  );
  return Object.fromEntries(present.map(([name], index) => [name, results[index]]));
}

function measureProject(files, rounds, withThree) {
  const [at, caches, bare] = [{}, {}, []];
  const fresh = (tool) => (at[tool] = checkOut(files, tool === 'ours' || tool === 'three' ? undefined : tool));
  const three = ['--tp', LEVELS.join()];
  const clean = inTurns(rounds, {
    ours: () => ownUsage(fresh('ours'), (caches.ours = newFolder())),
    three: withThree && (() => ours(fresh('three'), (caches.three = newFolder()), ...three)),
    cmake: () => {
      const time = cmake(fresh('cmake'));
      bare.push(compilerSeconds(at.cmake, files) / CORES);
      return time;
    },
    fpm: HAS_FPM && (() => fpm(fresh('fpm'))),
  });
  const empty = path.join(newFolder(), 'empty.cjs');
  fs.writeFileSync(empty, '');
  const again = {
    ours: () => ours(at.ours, caches.ours),
    cmake: () => ninja(at.cmake),
    fpm: HAS_FPM && (() => fpm(at.fpm)),
  };
  const warm = inTurns(3, {
    ours: () => ours(checkOut(files), caches.ours),
    three: withThree && (() => ours(checkOut(files), caches.three, ...three)),
  });
  const unchanged = inTurns(QUICK_ROUNDS * 3, { ours: again.ours, node: () => seconds([process.execPath, empty]) });
  Object.assign(unchanged, inTurns(3, { cmake: again.cmake, fpm: again.fpm }));
  return { clean, bare, warm, unchanged, edited: measureEdit(files, at, again, caches.ours) };
}

/** Only the generated projects have a line that is known to be safe to edit. It is taken halfway up the graph. */
function measureEdit(files, at, again, cache) {
  const [file, text] = files[files.length >> 1];
  if (typeof text !== 'string') return {};
  let value = 1e6;
  const edit = (folder) => fs.writeFileSync(path.join(folder, file), text.replace(EDITED, `$1${value++}`));
  const objects = fs
    .readdirSync(path.join(at.cmake, 'build'), { recursive: true })
    .filter((name) => name.endsWith('.o'));
  const byHand = `gfortran -c ${FLAGS} ../${file} -o edited.o && gfortran "$@" -o by-hand`;
  return {
    ...inTurns(QUICK_ROUNDS, {
      ours: () => (edit(at.ours), again.ours()),
      tools: () => seconds(['sh', '-c', byHand, 'sh', ...objects], path.join(at.cmake, 'build')),
      cmake: () => (edit(at.cmake), again.cmake()),
      phases: () => (edit(at.ours), phasesOfEdit(at.ours, cache)),
    }),
    // fpm compiles every user of the module again.
    ...inTurns(1, { fpm: again.fpm && (() => (edit(at.fpm), again.fpm())) }),
  };
}

/** Projects of over 500 files get one round, and no build for three targets. */
export function measureBuilds(sizes, folders, rounds) {
  const projects = [
    ...sizes.flatMap((size) => SHAPE_NAMES.map((shape) => [`${shape}, ${size}`, generateProject(shape, size)])),
    ...folders.map((folder) => [path.resolve(folder).split('/').slice(-2).join('/'), readProject(folder)]),
  ];
  const measured = projects.map(([name, files]) => {
    process.stderr.write(`Building ${name}\n`);
    const isSmall = files.length <= 500;
    const result = measureProject(files, isSmall ? rounds : 1, isSmall);
    return { name, ...result, wall: result.clean.ours.map(({ wall }) => wall) };
  });
  const table = (title, heading, rowOf) =>
    printTable(
      title,
      ['Project', ...heading],
      measured.map((each) => [each.name, ...rowOf(each)]),
    );

  table(
    'Clean build, one target: seconds',
    ['Ours', 'fpm', 'CMake + Ninja', 'Compiler ÷ cores', 'Ours ÷ fpm', 'Ours ÷ CMake', 'Ours ÷ compiler'],
    ({ wall, clean, bare }) => [
      ...[wall, clean.fpm, clean.cmake, bare].map((each) => spread(each)),
      ...[clean.fpm, clean.cmake, bare].map((each) => ratio(wall, each)),
    ],
  );
  table(
    'Three targets, and a fresh checkout with a warm cache: seconds',
    ['Three targets', '÷ one', 'Warm', '÷ CMake', 'Warm, three', '÷ CMake'],
    ({ wall, clean, warm }) => [
      spread(clean.three),
      ratio(clean.three, wall),
      ...[warm.ours, warm.three].flatMap((each) => [spread(each), ratio(each, clean.cmake)]),
    ],
  );
  table(
    'Nothing changed: milliseconds',
    ['Ours', 'Bare Node', 'Ours ÷ Node', 'fpm', 'Ninja'],
    ({ unchanged: { ours: own, node, fpm: other, cmake: third } }) => [
      spread(own, 1000),
      spread(node, 1000),
      ratio(own, node),
      spread(other, 1000),
      spread(third, 1000),
    ],
  );
  table(
    'One body edited: milliseconds',
    ['Ours', 'Compiler and linker', 'Ours ÷ (those + nothing changed)', 'fpm', 'Ninja'],
    ({ edited, unchanged }) => [
      spread(edited.ours, 1000),
      spread(edited.tools, 1000),
      ratio(
        edited.ours,
        edited.tools?.map((time) => time + median(unchanged.ours)),
      ),
      spread(edited.fpm, 1000),
      spread(edited.cmake, 1000),
    ],
  );
  const phases = ['Before the compile', 'Compile', 'Between', 'Link', 'After the link'];
  table('Where an edit spends its time: milliseconds', phases, ({ edited }) =>
    phases.map((_, index) =>
      spread(
        edited.phases?.map((times) => times[index]),
        1000,
      ),
    ),
  );
  table('Our own process in a clean build', ['Processor seconds', 'Peak MB'], ({ clean }) =>
    ['cpu', 'megabytes'].map((key) => spread(clean.ours.map((usage) => usage[key]))),
  );
}
