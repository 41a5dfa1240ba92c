// Usage: npm run bench [-- [--only PART,...] [--files 200,2000] [--rounds 3] FOLDER...]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { execaSync } from 'execa';
import { measureBlas } from './blas.js';
import { measureBuilds } from './builds.js';
import { measureDeepGraph } from './deep-graph.js';
import { measureCulling } from './culling.js';
import { measureDriver } from './driver.js';
import { measureKernels } from './kernels.js';
import { measureOwnBuilds } from './own-builds.js';
import { measureParallel } from './parallel.js';
import { removeScratch } from './support.js';

console.log(
  `${os.cpus()[0].model}, ${os.availableParallelism()} cores; ${execaSync('gfortran', ['--version']).stdout.split('\n')[0]}\n`,
);
const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    files: { type: 'string', default: '200,2000' },
    rounds: { type: 'string', default: '3' },
  },
});
const sizes = values.files.split(',').filter(Boolean).map(Number);
const PARTS = {
  builds: () => measureBuilds(sizes, folders, Number(values.rounds)),
  own: () => measureOwnBuilds(folders, Number(values.rounds)),
  graph: measureDeepGraph,
  kernels: measureKernels,
  blas: measureBlas,
  culling: () => measureCulling(folders),
  driver: measureDriver,
  parallel: measureParallel,
};
try {
  for (const name of values.only?.split(',') ?? Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
    await PARTS[name]();
  }
} finally {
  removeScratch();
}
