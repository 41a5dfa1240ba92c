import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { cli, env, newFolder, printTable, quantile, takeTurns } from './support.js';

const ROUNDS = 41;
const ORDER = 1500;

/** It prints the solve's seconds, and the largest error of the solution. */
const PROGRAM = `real(8), allocatable :: a(:, :), b(:)
integer, allocatable :: pivots(:)
integer(8) :: start, finish, rate
n = ${ORDER}
a = reshape([((1d0/(1 + abs(i - j)) + merge(9, 0, i == j), i = 1, n), j = 1, n)], [n, n])
b = sum(a, 2)
allocate (pivots(n))
call system_clock(start, rate)
call dgesv(n, 1, a, n, pivots, b, n, info)
call system_clock(finish)
print *, dble(finish - start)/rate, maxval(abs(b - 1))
end
`;

/** Times a packaged LAPACK solve on one thread against one that is linked by hand. */
export function measureBlas() {
  const cwd = newFolder();
  fs.writeFileSync(path.join(cwd, 'solve.f90'), PROGRAM);
  const packaged = (blas) => {
    const prefix = newFolder();
    cli('install', cwd, '--prefix', prefix, '--blas', blas);
    return path.join(prefix, 'bin/solve');
  };
  const byHand = path.join(newFolder(), 'solve');
  execFileSync('gfortran', ['-O2', 'solve.f90', '-lopenblas', '-o', byHand], { cwd });
  const programs = [byHand, packaged('tuned'), packaged('reference')];
  const secondsOf = (program) => {
    const output = execFileSync(program, { env: { ...env, OPENBLAS_NUM_THREADS: '1' } });
    const [seconds, error] = output.toString().trim().split(/\s+/).map(Number);
    if (!(error < 1e-10)) throw new Error(`${program} solved it with an error of ${error}.`);
    return seconds;
  };
  const runs = takeTurns(
    ROUNDS,
    programs.map((program) => () => 1000 * secondsOf(program)),
  );
  const rows = [
    ['First decile', 0.1],
    ['Median', 0.5],
  ].map(([name, share]) => {
    const times = runs.map((each) => quantile(each, share));
    return [name, ...times.map((time) => time.toFixed(1)), (times[1] / times[0]).toFixed(3)];
  });
  const heading = ['', 'By hand, OpenBLAS', 'Packaged', 'Packaged, reference', 'Packaged ÷ by hand'];
  printTable(`DGESV of order ${ORDER}: ms, ${ROUNDS} rounds`, heading, rows);
}
