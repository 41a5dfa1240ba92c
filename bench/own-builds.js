import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execaSync } from 'execa';
import { generateProject, checkOut } from './projects.js';
import { env, newFolder, printTable, quantile, ROOT, takeTurns } from './support.js';

const JOBS = os.availableParallelism();
/** Each system's usual commands, with the jobs and the build type that we give it. */
const PLAIN = {
  cmake: `cmake -B plain -DCMAKE_BUILD_TYPE=Release && cmake --build plain -j${JOBS}`,
  meson: `meson setup plain --buildtype release && ninja -C plain -j${JOBS}`,
  autotools: '{ [ -f configure ] || autoreconf -fi; } && ./configure && make',
  make: 'cd "$(dirname "$0")" && make',
};

/** A project's own build under us, with an empty and with a full cache, against the same build alone. Each is a fresh checkout. */
export function measureOwnBuilds(folders, rounds) {
  const projects = folders.length > 0 ? folders : [checkOut(generateProject('modules', 200), 'cmake')];
  const rows = projects.flatMap((folder) => {
    const inCheckout = (work) => {
      const cwd = path.join(newFolder(), path.basename(folder));
      fs.cpSync(folder, cwd, {
        recursive: true,
        preserveTimestamps: true,
        filter: (file) => !['.git', 'fortran-out'].includes(path.basename(file)),
      });
      const start = performance.now();
      const value = work(cwd);
      const seconds = (performance.now() - start) / 1000;
      fs.rmSync(cwd, { recursive: true });
      return { seconds, value };
    };
    const ours = (cache) =>
      inCheckout((cwd) => {
        const options = { cwd, env: { ...env, FORTRAN_BUILD_CACHE_DIR: cache }, reject: false };
        return JSON.parse(
          execaSync(path.join(ROOT, '.build/dist/bin/fortran-build'), ['build', '--json'], options).stdout,
        );
      });
    const warm = newFolder();
    const { ok, buildSystem, notes, compiled } = ours(warm).value;
    if (!ok || buildSystem === 'none') return [];
    const file = notes.join('\n').match(/^Building with (.*)\. To build/m)[1];
    const plain = () =>
      inCheckout((cwd) =>
        execaSync('sh', ['-c', PLAIN[buildSystem], file], { cwd, env: { ...env, FC: 'gfortran' }, stdio: 'ignore' }),
      );
    const results = takeTurns(rounds, [plain, () => ours(newFolder()), () => ours(warm)]);
    const [alone, cold, cached] = results.map((each) =>
      quantile(
        each.map(({ seconds }) => seconds),
        0.5,
      ),
    );
    const again = Math.max(...results[2].map(({ value }) => value.compiled.length));
    const figures = [alone, cold, cold / alone, cached, cached / alone].map((figure) => figure.toFixed(2));
    return [[path.basename(folder), buildSystem, compiled.length, ...figures, again]];
  });
  printTable(
    `Projects' own builds: s, median of ${rounds}`,
    [
      'Project',
      'Build',
      'Files',
      'Alone',
      'Cold',
      '÷ alone (aim 1.25)',
      'Warm',
      '÷ alone (aim 0.3)',
      'Compiled when warm',
    ],
    rows,
  );
}
