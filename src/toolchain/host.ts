import { ALL_FEATURES, CPU_FEATURES, type CpuFeature, featuresInWords } from '../options/cpu-features.ts';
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

/** One CPU's line from runtime/cpu_probe.c, before which a launcher may put the rank, or else from /proc/cpuinfo. */
export const CPU_REPORT = /^(?:.*\bcpuid: \w+((?: [\da-f]{8})+)|flags\s*:(.*))$\n?/gm;

export function hostArchitecture(): string {
  return { x64: 'x86_64', arm64: 'aarch64' }[process.arch as string] ?? process.arch;
}

/** It runs no program, but may lack features. Whatever decides if code can run uses `probeHost`. */
export function hostFromCpuInfo(): Host {
  const text = readIfPresent('/proc/cpuinfo')?.toString() ?? '';
  return hostFromReports(unique(text.match(/^(vendor_id|flags)\s*:.*$/gm) ?? []).join('\n'));
}

/** What all the CPUs that report in the text have. */
export function hostFromReports(text: string): Host {
  const [first = [], ...others] = [...text.matchAll(CPU_REPORT)].map(([, words, flags = '']) =>
    words
      ? featuresInWords(
          words
            .trim()
            .split(' ')
            .map((word) => Number.parseInt(word, 16)),
        )
      : featuresNamed(flags),
  );
  return {
    architecture: hostArchitecture(),
    features: first.filter((feature) => others.every((features) => features.includes(feature))),
    vendor: text.includes('GenuineIntel') ? 'intel' : text.includes('AuthenticAMD') ? 'amd' : undefined,
  };
}

function featuresNamed(flags: string): CpuFeature[] {
  const names = flags.split(/\s+/);
  return ALL_FEATURES.filter((feature) => names.includes(CPU_FEATURES[feature][2]));
}

/** Why the host cannot run code built for `target`, or undefined if it can. */
export function whyHostCannotRun(target: Target, host: Host): string | undefined {
  if (target.architecture !== host.architecture)
    return `this machine is ${host.architecture}, not ${target.architecture}`;
  const missing = missingFeatures(target, host.features);
  return missing.length > 0 ? `this CPU lacks ${listOf(missing)}` : undefined;
}
