import type { CpuFeature } from './cpu-features.ts';

export type Architecture = 'x86_64' | 'aarch64';

/** A CPU that code can be generated for. */
export interface Target {
  name: string;
  architecture: Architecture;
  flags: string[];
  features: CpuFeature[];
  /** Whose processors the code is tuned for. */
  vendor?: 'intel' | 'amd';
}

export interface NamedTarget extends Target {
  aliases: string[];
}

const CORE2: CpuFeature[] = ['sse3', 'ssse3', 'cx16', 'sahf'];
const V2: CpuFeature[] = [...CORE2, 'sse4.1', 'sse4.2', 'popcnt'];
const V3: CpuFeature[] = [...V2, 'avx', 'avx2', 'bmi', 'bmi2', 'f16c', 'fma', 'lzcnt', 'movbe'];
const V4: CpuFeature[] = [...V3, 'avx512f', 'avx512bw', 'avx512cd', 'avx512dq', 'avx512vl'];
const ICELAKE: CpuFeature[] = [
  ...V4,
  ...(['avx512vnni', 'avx512ifma', 'avx512vbmi', 'avx512vbmi2', 'avx512bitalg', 'avx512vpopcntdq', 'gfni'] as const),
];
const BULLDOZER: CpuFeature[] = [...V2, 'avx', 'sse4a', 'lzcnt', 'xop', 'fma4'];
const BARCELONA: CpuFeature[] = ['sse3', 'sse4a', 'cx16', 'sahf', 'popcnt', 'lzcnt'];

function x86(names: string, march: string, features: CpuFeature[], vendor?: Target['vendor']): NamedTarget {
  const [name = '', ...aliases] = names.split(' ');
  return { name, aliases, architecture: 'x86_64', flags: `-march=${march}`.split(' '), features, vendor };
}

function arm(names: string, flag: string): NamedTarget {
  const [name = '', ...aliases] = names.split(' ');
  return { name, aliases, architecture: 'aarch64', flags: [flag], features: [] };
}

/** The generic x86-64 levels, lowest first. */
export const LEVELS: NamedTarget[] = [
  x86('x86-64 x86-64-v1 px px-64', 'x86-64', []),
  x86('x86-64-v2', 'x86-64-v2', V2),
  x86('x86-64-v3', 'x86-64-v3', V3),
  x86('x86-64-v4', 'x86-64-v4', V4),
];

// 3DNow! is turned off for the old AMD targets because their successors dropped it.
export const TARGETS: NamedTarget[] = [
  ...LEVELS,
  x86('p7-64 nocona', 'nocona', ['sse3', 'cx16'], 'intel'),
  x86('core2-64 core2', 'core2', CORE2, 'intel'),
  x86('penryn-64 penryn', 'core2 -msse4.1', [...CORE2, 'sse4.1'], 'intel'),
  x86('nehalem nehalem-64', 'nehalem', V2, 'intel'),
  x86('sandybridge sandybridge-64', 'sandybridge', [...V2, 'avx'], 'intel'),
  x86('ivybridge', 'ivybridge', [...V2, 'avx', 'f16c'], 'intel'),
  x86('haswell haswell-64', 'haswell', V3, 'intel'),
  x86('broadwell', 'broadwell', V3, 'intel'),
  x86('skylake skylake-client', 'skylake', V3, 'intel'),
  x86('alderlake', 'alderlake', [...V3, 'avxvnni', 'gfni'], 'intel'),
  x86('skylake-avx512 skylake-server', 'skylake-avx512', V4, 'intel'),
  x86('cascadelake', 'cascadelake', [...V4, 'avx512vnni'], 'intel'),
  x86('icelake icelake-server', 'icelake-server', ICELAKE, 'intel'),
  x86('sapphirerapids', 'sapphirerapids', [...ICELAKE, 'avx512bf16', 'avx512fp16', 'avxvnni'], 'intel'),
  x86('k8-64 k8 amd64', 'k8 -mno-3dnow', [], 'amd'),
  x86('k8-64e amd64e', 'k8-sse3 -mno-3dnow', ['sse3'], 'amd'),
  x86('barcelona-64 barcelona shanghai-64 shanghai istanbul-64 istanbul', 'barcelona -mno-3dnow', BARCELONA, 'amd'),
  x86('bulldozer bulldozer-64 bdver1', 'bdver1', BULLDOZER, 'amd'),
  x86('piledriver piledriver-64 bdver2', 'bdver2', [...BULLDOZER, 'fma', 'f16c', 'bmi', 'tbm'], 'amd'),
  x86('zen znver1', 'znver1', [...V3, 'sse4a'], 'amd'),
  x86('zen2 znver2', 'znver2', [...V3, 'sse4a'], 'amd'),
  x86('zen3 znver3', 'znver3', [...V3, 'sse4a'], 'amd'),
  x86('zen4 znver4', 'znver4', [...ICELAKE, 'sse4a', 'avx512bf16'], 'amd'),
  x86('zen5 znver5', 'znver5', [...ICELAKE, 'sse4a', 'avx512bf16', 'avxvnni'], 'amd'),
  arm('armv8-a aarch64 arm64', '-march=armv8-a'),
];

/** Names that stand for several targets. */
export const TARGET_GROUPS: Record<string, string[]> = { x64: ['k8-64', 'p7-64'] };

export const THIRTY_TWO_BIT_TARGET = /^(athlon|athlonxp|p5|p6|p7|piii|k7|.*-32)$/;
