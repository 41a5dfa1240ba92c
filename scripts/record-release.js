// Usage, as root: node scripts/record-release.js TREE
// Writes test/fixtures/released from TREE, an export of the released commit. Nothing in it comes from today's code.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeFiles } from '../test/helpers.js';
import * as observe from '../test/rigs/interface.js';

const root = path.resolve(process.argv[2]);
const installation = { root, cli: path.join(root, 'dist/cli.js'), drivers: path.join(root, 'dist/bin') };
const base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-release-')));
const bench = observe.openBench(installation, base);
const lines = (facts) => `${facts.join('\n')}\n`;
const json = (value) => `${JSON.stringify(value, undefined, 2)}\n`;

function filesIn(folder) {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
}

/** Those that the docs name. The others are the runtime's own business. */
function runtimeModules() {
  const textOf = (files) => files.map((file) => fs.readFileSync(file, 'latin1')).join('\n');
  const docs = textOf(filesIn(path.join(root, 'docs')).filter((file) => file.endsWith('.md')));
  const defined = textOf(filesIn(path.join(root, 'runtime'))).match(/(?<=^module +)\w+$/gim);
  return defined.filter((name) => new RegExp(`\`(use )?${name}\``, 'i').test(docs)).sort();
}

/** Only the custom step's entry and output, which are text and hold for any compiler. */
async function cacheOfStep() {
  fs.rmSync(bench.at('cache'), { recursive: true });
  const stamp = await observe.buildCached(bench);
  const stored = (folder) => filesIn(bench.at('cache/v1', folder)).map((file) => [file, fs.readFileSync(file, 'utf8')]);
  const blob = stored('cas').find(([, text]) => text === `character(*), parameter :: stamp = '${stamp}'\n`);
  const entry = stored('ac').find(([, text]) => text.includes(path.basename(blob[0])));
  return { stamp, files: Object.fromEntries([blob, entry].map(([file, text]) => [path.relative(base, file), text])) };
}

try {
  await observe.commitUtil(bench, 8);
  const recorded = {
    'commands.txt': lines(await observe.commandFacts(bench)),
    'action.txt': lines(observe.actionFacts(installation)),
    'executables.txt': lines(observe.executableFacts(installation)),
    'targets.txt': lines(await observe.targetFacts(bench)),
    'modules.txt': lines(runtimeModules()),
    'answers.txt': lines(await observe.answerFacts(bench)),
    'projects.txt': lines(await observe.projectFacts(bench)),
    'fortran-build.lock': bench.read('single/fortran-build.lock'),
    'manifest.json': json(await observe.readManifest(bench)),
    'cache.json': json(await cacheOfStep()),
  };
  const { object, program } = await observe.readSummaries(bench);
  writeFiles(observe.RELEASED, { ...recorded, 'object-summary.json': object, 'program-summary.json': program });
} finally {
  fs.rmSync(base, { recursive: true });
}
