import { CPU_FEATURES, type CpuFeature, isCpuFeature } from '../options/cpu-features.ts';
import type { Target } from '../options/target-table.ts';
import { missingFeatures } from '../options/targets.ts';
import { unique } from '../support/collections.ts';
import { readIfPresent } from '../support/files.ts';
import { listOf } from '../support/wording.ts';

export interface Host {
  architecture: string;
  features: CpuFeature[];
  vendor?: Target['vendor'];
}

export function probeHost(): Host {
  return hostFromCpuInfo(readIfPresent('/proc/cpuinfo')?.toString() ?? '');
}

/** What all the CPUs in the text have. Linux lists a feature only if both the CPU and the kernel support it. */
export function hostFromCpuInfo(text: string): Host {
  const cpus = unique(text.match(/^flags\s*:.*$/gm) ?? ['']).map((line) => line.split(/\s+/));
  return {
    architecture: { x64: 'x86_64', arm64: 'aarch64' }[process.arch as string] ?? process.arch,
    features: Object.keys(CPU_FEATURES)
      .filter(isCpuFeature)
      .filter((feature) => cpus.every((flags) => flags.includes(CPU_FEATURES[feature][2]))),
    vendor: text.includes('GenuineIntel') ? 'intel' : text.includes('AuthenticAMD') ? 'amd' : undefined,
  };
}

/** Why the host cannot run code built for `target`, or undefined if it can. */
export function whyHostCannotRun(target: Target, host: Host): string | undefined {
  if (target.architecture !== host.architecture)
    return `this machine is ${host.architecture}, not ${target.architecture}`;
  const missing = missingFeatures(target, host.features);
  return missing.length > 0 ? `this CPU lacks ${listOf(missing)}` : undefined;
}
