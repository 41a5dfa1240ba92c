// Holds this build to the released one. A failure here means that a user's script or file would stop working: add to the
// interface, and leave the fixtures alone. scripts/record-release.js wrote them.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { CLI, DRIVERS, ROOT, scratch, writeFiles } from '../helpers.js';
import * as observe from '../rigs/interface.js';

const CURRENT = { root: ROOT, cli: CLI, drivers: DRIVERS };

const openBench = (t) => observe.openBench(CURRENT, scratch(t));
const released = (file) => fs.readFileSync(path.join(observe.RELEASED, file), 'utf8');
const releasedFacts = (file) => released(file).trimEnd().split('\n');

function assertKept(t, before, now) {
  t.true(before.length > 0);
  t.deepEqual(
    before.filter((fact) => !now.includes(fact)),
    [],
    'These held for the release, and no longer do.',
  );
}

test('every command keeps its flags, with their types and defaults', async (t) => {
  assertKept(t, releasedFacts('commands.txt'), await observe.commandFacts(openBench(t)));
});

test('the Action keeps its inputs, defaults and outputs, and requires nothing more', (t) => {
  const [before, now] = [releasedFacts('action.txt'), observe.actionFacts(CURRENT)];
  assertKept(t, before, now);
  t.deepEqual(
    now.filter((fact) => fact.endsWith('is required') && !before.includes(fact)),
    [],
  );
});

test('the drivers and the CPU targets keep their names', async (t) => {
  assertKept(t, releasedFacts('executables.txt'), observe.executableFacts(CURRENT));
  assertKept(t, releasedFacts('targets.txt'), await observe.targetFacts(openBench(t)));
});

test('every documented runtime module can still be used', async (t) => {
  const { at, sh } = openBench(t);
  const modules = releasedFacts('modules.txt');
  writeFiles(at(), { 'uses.f90': modules.map((name) => `subroutine uses_${name}\nuse ${name}\nend\n`).join('') });
  t.is((await sh('.', 'pgfortran -c uses.f90 && nm uses.o')).match(/ T uses_/g).length, modules.length);
});

test('answers keep their exit statuses and JSON fields', async (t) => {
  assertKept(t, releasedFacts('answers.txt'), await observe.answerFacts(openBench(t)));
});

test('project files with every key, and a lock file, give what they gave, down to the manifest', async (t) => {
  const bench = openBench(t);
  await observe.commitUtil(bench, 8);
  // The branch moves on, so only the lock file can make the program print 8.
  await observe.commitUtil(bench, 9);
  writeFiles(bench.at('single'), { 'fortran-build.lock': released('fortran-build.lock') });
  assertKept(t, releasedFacts('projects.txt'), await observe.projectFacts(bench));
  t.is(bench.read('single/fortran-build.lock'), released('fortran-build.lock'));

  const [before, now] = [JSON.parse(released('manifest.json')), await observe.readManifest(bench)];
  assertKept(t, observe.fieldsOf(before), observe.fieldsOf(now));
  const pathsIn = ({ files }) => files.map((file) => file.path);
  assertKept(t, pathsIn(before), pathsIn(now));
  for (const key of ['schema', 'name', 'version', 'architecture', 'targets', 'profile', 'floatingPoint', 'mode'])
    t.deepEqual(now[key], before[key], key);
});

test('a cache survives pruning and serves its entry', async (t) => {
  const bench = openBench(t);
  const { stamp, files } = JSON.parse(released('cache.json'));
  writeFiles(bench.at(), files);
  t.like(JSON.parse((await bench.cli('cached', 'cache', 'prune', '--json')).stdout), {
    entries: 1,
    bytes: Object.values(files).join('').length,
  });
  t.is(await observe.buildCached(bench), stamp);
});

test("summaries keep their fields, and the release's are read whole from objects and programs", async (t) => {
  const bench = openBench(t);
  const before = JSON.parse(released('program-summary.json'));
  const assertSameSummary = (text) => {
    t.like(JSON.parse(text), { format: before.format, version: before.version, complete: before.complete });
    assertKept(t, observe.fieldsOf(before), observe.fieldsOf(JSON.parse(text)));
  };
  assertSameSummary((await observe.readSummaries(bench)).program);

  writeFiles(bench.at('single'), {
    'old-object.json': released('object-summary.json'),
    'old-program.json': `${JSON.stringify(before)}\n`,
  });
  await bench.sh(
    'single',
    `objcopy --update-section .IPXPORT=old-object.json parts.o
    pgfortran -Msummary parts.o sums.o -o sums
    pgextract sums -cz -name .IPXPORT relinked.json
    objcopy --update-section .IPXPORT=old-program.json sums
    pgextract sums -cz -name .IPXPORT extracted.json`,
  );
  assertSameSummary(bench.read('single/relinked.json'));
  t.deepEqual(JSON.parse(bench.read('single/extracted.json')), before);
});
