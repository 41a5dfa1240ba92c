import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { buildCopy, cli, LEVELS, printTable, quantile, ROOT } from './support.js';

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
      const rounds = Array.from({ length: ROUNDS }, () => timeInTurn(programs));
      const timesAt = (share) =>
        names.map((_, build) =>
          quantile(
            rounds.map((times) => times[build]),
            share,
          ),
        );
      const speed = (times) => (Math.min(...times.slice(0, -1)) / times.at(-1)).toFixed(3);
      // Other work on the machine only ever adds time, so the fast end of the runs says most.
      const times = timesAt(0.1);
      return [kernel, mode, ...times.map((seconds) => (seconds * 1000).toFixed(1)), speed(times), speed(timesAt(0.5))];
    });
  });
  const heading = ['Kernel', 'Floating point', ...names, 'Unified speed ÷ best single', 'The same, by medians'];
  printTable(`Kernels: ms, first decile of ${ROUNDS} rounds`, heading, rows);
}

/** In a random order, since a fixed one falls into step with whatever else recurs on the machine. */
function timeInTurn(programs) {
  const order = programs.map((program) => ({ program, rank: Math.random() })).sort((a, b) => a.rank - b.rank);
  const times = new Map(order.map(({ program }) => [program, Number.parseFloat(execFileSync(program))]));
  return programs.map((program) => times.get(program));
}
