import path from 'node:path';
import { execaSync } from 'execa';
import { buildCopy, cli, LEVELS, printTable, quantile, ROOT } from './support.js';

const ROUNDS = 21;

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
      const rounds = Array.from({ length: ROUNDS }, () =>
        builds.map((outputs) => secondsOf(outputs.find(({ name }) => name === kernel).path)),
      );
      const medians = names.map((_, build) =>
        quantile(
          rounds.map((times) => times[build]),
          0.5,
        ),
      );
      const best = medians.indexOf(Math.min(...medians.slice(0, -1)));
      const ratios = rounds.map((times) => times[best] / times.at(-1));
      const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => quantile(ratios, share).toFixed(3));
      return [kernel, mode, ...medians.map((seconds) => (seconds * 1000).toFixed(0)), `${middle} (${low} to ${high})`];
    });
  });
  printTable(
    `Kernels: median ms of ${ROUNDS} rounds`,
    ['Kernel', 'Floating point', ...names, 'Unified speed ÷ best single (quartiles)'],
    rows,
  );
}

function secondsOf(program) {
  return Number(execaSync(program).stdout.trim().split(/\s+/)[0]);
}
