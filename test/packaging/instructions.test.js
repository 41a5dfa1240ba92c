import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { ALL_FEATURES } from '../../src/options/cpu-features.ts';
import { disassemble } from '../../src/packaging/machine-code/disassemble.ts';
import { featureOf } from '../../src/packaging/machine-code/instructions.ts';
import { scratch, testContext, writeFiles } from '../helpers.js';

const SAMPLES = {
  none: 'tzcnt %eax,%eax; endbr64; pextrw $1,%xmm0,%eax; pmaxsw %xmm0,%xmm1; popq (%rax); andnpd %xmm0,%xmm1; fistpl (%rax)',
  sse3: 'movddup %xmm0,%xmm8; fisttpll (%rax)',
  ssse3: 'pshufb %xmm0,%xmm1',
  'sse4.1': 'roundsd $1,%xmm0,%xmm1; pextrw $1,%xmm0,(%rax); pmaxsd %xmm0,%xmm1',
  'sse4.2': 'pcmpgtq %xmm0,%xmm1; crc32b (%rax),%eax',
  popcnt: 'popcnt %rax,%rax',
  cx16: 'lock cmpxchg16b (%rax)',
  sahf: 'sahf',
  avx: 'vaddsd %xmm0,%xmm1,%xmm2; vpaddd %xmm0,%xmm1,%xmm2; vptest %ymm0,%ymm1; vbroadcastsd (%rax),%ymm0; vzeroupper',
  avx2: 'vpaddd %ymm0,%ymm1,%ymm2; vbroadcastsd %xmm0,%ymm0; vpbroadcastd %xmm0,%xmm1; vpermpd $1,%ymm0,%ymm1',
  fma: 'vfmadd231sd %xmm0,%xmm1,%xmm2; vfmaddsub132pd %ymm0,%ymm1,%ymm2',
  f16c: 'vcvtph2ps %xmm0,%xmm1',
  bmi: 'andn %eax,%ebx,%ecx',
  bmi2: 'shlx %eax,%ebx,%ecx',
  lzcnt: 'lzcnt %eax,%eax',
  movbe: 'movbe (%rax),%eax',
  avx512f: 'vaddpd %zmm0,%zmm1,%zmm2; vaddsd %xmm16,%xmm1,%xmm2; kmovw %k1,%eax; vcvtph2ps %ymm0,%zmm1',
  avx512ifma: 'vpmadd52luq %zmm0,%zmm1,%zmm2',
  avx512vbmi: 'vpermt2b %zmm0,%zmm1,%zmm2',
  avx512vbmi2: 'vpshldd $1,%zmm0,%zmm1,%zmm2',
  avx512vnni: 'vpdpbusd %zmm0,%zmm1,%zmm2',
  avx512bitalg: 'vpopcntb %zmm0,%zmm1',
  avx512vpopcntdq: 'vpopcntq %zmm0,%zmm1',
  avx512fp16: 'vaddph %zmm0,%zmm1,%zmm2; vcvtsh2ss %xmm0,%xmm1,%xmm2',
  avx512bf16: 'vdpbf16ps %zmm0,%zmm1,%zmm2',
  avxvnni: '{vex} vpdpbusd %ymm0,%ymm1,%ymm2',
  gfni: 'gf2p8mulb %xmm0,%xmm1',
  sse4a: 'movntsd %xmm0,(%rax)',
  xop: 'vpcmov %xmm0,%xmm1,%xmm2,%xmm3',
  fma4: 'vfmaddsd %xmm0,%xmm1,%xmm2,%xmm3',
  tbm: 'blcfill %eax,%ebx',
};

test('each assembled instruction is given its extension', async (t) => {
  const folder = scratch(t);
  const expected = Object.entries(SAMPLES).flatMap(([feature, lines]) => lines.split(';').map(() => feature));
  writeFiles(folder, { 'all.s': `${Object.values(SAMPLES).join('\n')}\n` });
  await execa('as', ['all.s', '-o', 'all.o'], { cwd: folder });
  const found = [];
  const visit = ({ bytes, text }) => found.push(featureOf(bytes, text) ?? 'none');
  await disassemble(path.join(folder, 'all.o'), visit, testContext());
  t.deepEqual(found, expected);
  t.deepEqual(
    ALL_FEATURES.filter((feature) => !(feature in SAMPLES)),
    ['avx512dq', 'avx512cd', 'avx512bw', 'avx512vl'],
  );
});
