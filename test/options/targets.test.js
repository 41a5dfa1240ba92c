import test from 'ava';
import { execa } from 'execa';
import { isCpuFeature } from '../../src/options/cpu-features.ts';
import { TARGETS } from '../../src/options/target-table.ts';
import { canonicalTargetNames, findTarget, floorOf } from '../../src/options/targets.ts';
import { probeCompiler } from '../../src/toolchain/compiler.ts';
import { probeHost } from '../../src/toolchain/cpu-probe.ts';
import { resolveTargets } from '../../src/toolchain/resolve-targets.ts';
import { scratch, testContext } from '../helpers.js';

test("the manuals' names resolve", (t) => {
  t.deepEqual(canonicalTargetNames(['px', 'X64', 'k8-64', 'core2-64', 'znver3']), [
    'x86-64',
    'k8-64',
    'p7-64',
    'core2-64',
    'zen3',
  ]);
  t.throws(() => canonicalTargetNames(['k8-32']), { message: /32-bit/ });
  t.throws(() => canonicalTargetNames(['constructor']), { message: /Unknown target/ });
});

test('the floor of unrelated targets is a level that all of them include', (t) => {
  t.is(floorOf(['zen3', 'skylake-avx512'].map(findTarget)).name, 'x86-64-v3');
  t.is(floorOf(['zen3', 'nehalem'].map(findTarget)).name, 'nehalem');
});

test('each target checks for every extension that its flags let the compiler use', async (t) => {
  const compiler = await probeCompiler('gfortran', testContext());
  for (const { name } of TARGETS.filter(({ architecture }) => architecture === 'x86_64')) {
    const [target] = await resolveTargets([name], compiler, testContext());
    const { stdout } = await execa('gcc', [...target.flags, '-Q', '--help=target'], { env: { LC_ALL: 'C' } });
    const enabled = [...stdout.matchAll(/^ +-m(\S+)\s+\[enabled\]/gm)]
      .map(([, feature]) => feature)
      .filter(isCpuFeature);
    t.deepEqual(
      enabled.filter((feature) => !target.features.includes(feature)),
      [],
      name,
    );
  }
});

test('native is resolved to what this CPU has', async (t) => {
  const [target] = await resolveTargets(['native'], await probeCompiler('gfortran', testContext()), testContext());
  t.notRegex(target.flags.join(' '), /native/);
  t.true(target.features.includes('sse3'));
  const host = await probeHost({ kept: scratch(t), scratch: scratch(t) }, testContext());
  t.deepEqual(
    target.features.filter((feature) => !host.features.includes(feature)),
    [],
  );
});
