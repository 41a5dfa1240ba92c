import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { buildCopy, cli, LEVELS, printTable, quantile, ROOT, takeTurns } from './support.js';

const ROUNDS = 201;

/** Times unified programs against single-target ones. The builds take turns, so that drift hits all alike. */
export function measureKernels() {
  const runnable = cli('targets').targets.filter(({ name, runsHere }) => runsHere && LEVELS.includes(name));
  const names = [...runnable.map(({ name }) => name), 'unified'];
  const rows = ['strict', 'fast'].flatMap((mode) => {
    const builds = names.map((name) =>
      buildCopy(
        path.join(ROOT, 'bench/kernels'),
        '--tp',
        name === 'unified' ? LEVELS.join() : name,
        '--floating-point',
        mode,
      ),
    );
    return ['vector', 'calls'].map((kernel) => {
      const programs = builds.map((outputs) => outputs.find(({ name }) => name === kernel).path);
      const runs = takeTurns(
        ROUNDS,
        programs.map((program) => () => Number.parseFloat(execFileSync(program))),
      );
      const timesAt = (share) => runs.map((times) => quantile(times, share));
      const speed = (times) => (Math.min(...times.slice(0, -1)) / times.at(-1)).toFixed(3);
      // Other work on the machine only ever adds time, so the fast end of the runs says most.
      const times = timesAt(0.1);
      return [kernel, mode, ...times.map((seconds) => (seconds * 1000).toFixed(1)), speed(times), speed(timesAt(0.5))];
    });
  });
  const heading = ['Kernel', 'Floating point', ...names, 'Unified speed ÷ best single', 'The same, by medians'];
  printTable(`Kernels: ms, first decile of ${ROUNDS} rounds`, heading, rows);
}
