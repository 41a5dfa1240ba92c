import { UsageError } from '../../support/errors.ts';
import { TARGETS } from '../target-table.ts';
import { canonicalTargetNames, NATIVE } from '../targets.ts';
import type { IntelOption } from './read-words.ts';

const BASELINE = 'x86-64';

/** Intel's names for sets of instructions. Its names for processors are GCC's. */
const INSTRUCTION_SETS = new Map([
  ['host', NATIVE],
  ['sse2', BASELINE],
  ['sse3', 'nocona'],
  ['ssse3', 'core2'],
  ['sse4.1', 'penryn'],
  ['sse4.2', 'x86-64-v2'],
  ['corei7', 'nehalem'],
  ['avx', 'sandybridge'],
  ['corei7-avx', 'sandybridge'],
  ['core-avx-i', 'ivybridge'],
  ['avx2', 'x86-64-v3'],
  ['core-avx2', 'x86-64-v3'],
  ['core-avx512', 'x86-64-v4'],
]);

/** The last -x, -m or -march gives the least CPU, and -ax adds others to it. */
export function targetsNamedBy(options: IntelOption[]): string[] {
  const isAddition = ({ name }: IntelOption): boolean => name.startsWith('ax');
  const least = options.findLast((option) => !isAddition(option));
  return canonicalTargetNames([
    ...(least ? namesIn(least) : [BASELINE]),
    ...options.filter(isAddition).flatMap(namesIn),
  ]);
}

function namesIn({ text, name, value }: IntelOption): string[] {
  return (value ?? name.replace(/^(a?x|m)/, ''))
    .toLowerCase()
    .split(',')
    .map((cpu) => {
      const target = INSTRUCTION_SETS.get(cpu) ?? cpu;
      if (target === NATIVE || TARGETS.some((each) => [each.name, ...each.aliases].includes(target))) return target;
      throw new UsageError(
        `The option ${text} names a CPU that is not known. Use -xHost, or -march with a name that "fortran-build targets" lists.`,
      );
    });
}
