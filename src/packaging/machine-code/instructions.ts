import type { CpuFeature } from '../../options/cpu-features.ts';

type Table = [feature: CpuFeature, mnemonics: RegExp][];

const anyOf = (names: string): RegExp => new RegExp(`^(${names.trim().split(/\s+/).join('|')})$`);

/** TZCNT is left out: compilers use its encoding for any CPU, since an older one runs it as BSF. */
const LEGACY: Table = [
  ['sse3', anyOf('addsubp[sd] h(add|sub)p[sd] lddqu movddup movs[hl]dup fisttp(s|l|ll)?')],
  ['ssse3', anyOf('pabs[bwd] palignr ph(add|sub)(w|d|sw) pmaddubsw pmulhrsw pshufb psign[bwd]')],
  [
    'sse4.1',
    anyOf(`blendv?p[sd] dpp[sd] (extract|insert)ps movntdqa mpsadbw packusdw pblend(vb|w) pcmpeqq p(extr|insr)[bdq]
      phminposuw p(max|min)(s[bd]|u[wd]) pmov[sz]x.. pmul(dq|ld) ptest round[ps][sd]`),
  ],
  ['sse4.2', anyOf('crc32[bwlq]? pcmp[ei]str[im][lq]? pcmpgtq')],
  ['sse4a', anyOf('extrq insertq movnts[sd]')],
  ['popcnt', anyOf('popcnt[wlq]?')],
  ['lzcnt', anyOf('lzcnt[wlq]?')],
  ['movbe', anyOf('movbe[wlq]?')],
  ['cx16', anyOf('cmpxchg16b')],
  ['sahf', anyOf('[ls]ahf')],
  ['gfni', /^gf2p8/],
];

/** Any other with a VEX prefix is AVX's. */
const VEX: Table = [
  ['bmi', anyOf('(andn|bextr|blsi|blsmsk|blsr)[lq]?')],
  ['bmi2', anyOf('(bzhi|mulx|pdep|pext|rorx|sarx|shlx|shrx)[lq]?')],
  ['fma', /^vfn?m(add|sub)+\d{3}/],
  ['fma4', /^vfn?m(add|sub)+[ps][sd]$/],
  ['f16c', anyOf('vcvtph2ps vcvtps2ph')],
  [
    'avx2',
    anyOf(
      'vpbroadcast. v(broadcast|extract|insert|perm2)i128 vpermp?[dqs] vp?gather.* vpblendd vpmaskmov. vps(ll|rl|ra)v.',
    ),
  ],
  ['avxvnni', /^vpdp(bus|wss)d/],
  ['gfni', /^vgf2p8/],
  ['avx512f', /^k/],
];

/** The five parts of AVX-512 that x86-64-v4 has are not told apart, since every target has all of them or none. */
const EVEX: Table = [
  ['avx512vbmi', anyOf('vperm([it]2)?b vpmultishiftqb')],
  ['avx512vbmi2', anyOf('vp(compress|expand)[bw] vpsh[lr]dv?[wdq]')],
  ['avx512vnni', /^vpdp(bus|wss)d/],
  ['avx512ifma', /^vpmadd52/],
  ['avx512bitalg', anyOf('vpopcnt[bw] vpshufbitqmb')],
  ['avx512vpopcntdq', anyOf('vpopcnt[dq]')],
  ['avx512bf16', /bf16/],
  ['avx512fp16', /^v(?!p|cvtph2ps$|cvtps2ph$).*([ps]h[xyz]?$|[ps]h2)|^vmovw$/],
  ['gfni', /^vgf2p8/],
];

const PREFIX_BYTES = /^(?:(?:2e|36|3e|26|6[4-7]|f[023]|4.) )*/;
const PREFIX_WORDS = /^(?:(?:lock|rep\w*|data16|addr32|[c-gs]s|notrack|bnd|rex[.\w]*|\{\w+\}) +)*/;
/** AVX has only these among the `vp` instructions in 256 bits. AVX2 widened the rest. */
const WIDE_IN_AVX = anyOf('vptest vpermilp[sd] vperm2f128');

/** The extension that an instruction needs, from its bytes and its text as objdump prints them. */
export function featureOf(bytes: string, text: string): CpuFeature | undefined {
  const [mnemonic = '', operands = ''] = text.replace(PREFIX_WORDS, '').split(/ +/, 2);
  if (text.includes('(bad)') || mnemonic.startsWith('.')) return undefined;
  const opcode = bytes.replace(PREFIX_BYTES, '');
  const lookUp = (table: Table): CpuFeature | undefined => table.find(([, names]) => names.test(mnemonic))?.[0];
  if (opcode.startsWith('62')) return lookUp(EVEX) ?? 'avx512f';
  if (/^c[45]/.test(opcode)) return lookUp(VEX) ?? (isWidenedByAvx2(mnemonic, operands) ? 'avx2' : 'avx');
  if (opcode.startsWith('8f') && !mnemonic.startsWith('pop')) return mnemonic.startsWith('v') ? 'xop' : 'tbm';
  // SSE2's PEXTRW cannot write to memory.
  if (opcode.startsWith('0f 3a 15')) return 'sse4.1';
  return /^(0f|9[ef]|d[bdf])/.test(opcode) ? lookUp(LEGACY) : undefined;
}

function isWidenedByAvx2(mnemonic: string, operands: string): boolean {
  if (/^vbroadcasts[sd]$/.test(mnemonic)) return operands.startsWith('%xmm');
  return operands.includes('%ymm') && /^v(p|mpsadbw|movntdqa)/.test(mnemonic) && !WIDE_IN_AVX.test(mnemonic);
}
