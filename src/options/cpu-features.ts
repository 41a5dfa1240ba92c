/** Which CPUID word holds a feature's bit. The order is that of `read_cpu_words` in runtime/dispatch.c. */
const CPUID_WORDS = ['1.ecx', '7.ebx', '7.ecx', '7.edx', '7.1.eax', '80000001.ecx'] as const;

type Location = readonly [word: (typeof CPUID_WORDS)[number], bit: number, linuxName: string];

/**
 * The x86 extensions that GCC uses of its own accord, under their `-m` names. Those reached only through intrinsics
 * (AES, RDRAND, TSX) are left out: virtual machines often hide them, and a stream runs well without them.
 */
export const CPU_FEATURES = {
  sse3: ['1.ecx', 0, 'pni'],
  ssse3: ['1.ecx', 9, 'ssse3'],
  fma: ['1.ecx', 12, 'fma'],
  cx16: ['1.ecx', 13, 'cx16'],
  'sse4.1': ['1.ecx', 19, 'sse4_1'],
  'sse4.2': ['1.ecx', 20, 'sse4_2'],
  movbe: ['1.ecx', 22, 'movbe'],
  popcnt: ['1.ecx', 23, 'popcnt'],
  avx: ['1.ecx', 28, 'avx'],
  f16c: ['1.ecx', 29, 'f16c'],
  bmi: ['7.ebx', 3, 'bmi1'],
  avx2: ['7.ebx', 5, 'avx2'],
  bmi2: ['7.ebx', 8, 'bmi2'],
  avx512f: ['7.ebx', 16, 'avx512f'],
  avx512dq: ['7.ebx', 17, 'avx512dq'],
  avx512ifma: ['7.ebx', 21, 'avx512ifma'],
  avx512cd: ['7.ebx', 28, 'avx512cd'],
  avx512bw: ['7.ebx', 30, 'avx512bw'],
  avx512vl: ['7.ebx', 31, 'avx512vl'],
  avx512vbmi: ['7.ecx', 1, 'avx512vbmi'],
  avx512vbmi2: ['7.ecx', 6, 'avx512_vbmi2'],
  gfni: ['7.ecx', 8, 'gfni'],
  avx512vnni: ['7.ecx', 11, 'avx512_vnni'],
  avx512bitalg: ['7.ecx', 12, 'avx512_bitalg'],
  avx512vpopcntdq: ['7.ecx', 14, 'avx512_vpopcntdq'],
  avx512fp16: ['7.edx', 23, 'avx512_fp16'],
  avxvnni: ['7.1.eax', 4, 'avx_vnni'],
  avx512bf16: ['7.1.eax', 5, 'avx512_bf16'],
  sahf: ['80000001.ecx', 0, 'lahf_lm'],
  lzcnt: ['80000001.ecx', 5, 'abm'],
  sse4a: ['80000001.ecx', 6, 'sse4a'],
  xop: ['80000001.ecx', 11, 'xop'],
  fma4: ['80000001.ecx', 16, 'fma4'],
  tbm: ['80000001.ecx', 21, 'tbm'],
} as const satisfies Record<string, Location>;

export type CpuFeature = keyof typeof CPU_FEATURES;

export const ALL_FEATURES = Object.keys(CPU_FEATURES) as CpuFeature[];

export function isCpuFeature(name: string): name is CpuFeature {
  return Object.hasOwn(CPU_FEATURES, name);
}

/** The bits that `features` need in each of `CPUID_WORDS`. */
export function cpuidMasks(features: readonly CpuFeature[]): number[] {
  const locations = features.map((feature) => CPU_FEATURES[feature]);
  return CPUID_WORDS.map((word) => locations.reduce((mask, [at, bit]) => (at === word ? mask + 2 ** bit : mask), 0));
}

/** The reverse of `cpuidMasks`. */
export function featuresInWords(words: readonly number[]): CpuFeature[] {
  return ALL_FEATURES.filter((feature) => {
    const [word, bit] = CPU_FEATURES[feature];
    return ((words[CPUID_WORDS.indexOf(word)] ?? 0) >>> bit) & 1;
  });
}
