import { isCpuFeature } from '../options/cpu-features.ts';
import type { Target } from '../options/target-table.ts';
import { floorOf } from '../options/targets.ts';
import { isLinkTimeFlag } from '../plan/build-setting.ts';
import { listOf } from '../support/wording.ts';
import type { Option } from './command-line.ts';

/** Extensions that the table of features leaves out, and that bring AVX with them. */
const IMPLIES_MORE = /^-m(sse4$|sse2avx|avx|vaes|vpclmulqdq|amx)/;

/** Why an option cannot stay beside these targets, as a note for the user. */
export function objectionTo([flag]: Option, targets: Target[]): string | undefined {
  if (targets.length === 0) return undefined;
  const [feature, floor] = [flag.slice(2), floorOf(targets)];
  const choosesCpu =
    /^-m((arch|cpu)=|tune=native$)/.test(flag) ||
    (flag.startsWith('-m') && isCpuFeature(feature) ? !floor.features.includes(feature) : IMPLIES_MORE.test(flag));
  if (choosesCpu)
    return `The project's ${flag} is replaced by ${targets.length > 1 ? 'the targets' : 'the target'} ${listOf(targets.map(({ name }) => name))}. Choose others with --tp.`;
  return targets.length > 1 && isLinkTimeFlag(flag)
    ? `The project's ${flag} is left out, because each file's targets are merged before the link.`
    : undefined;
}
