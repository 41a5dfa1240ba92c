import { UsageError } from '../../support/errors.ts';
import { didYouMean } from '../../support/wording.ts';
import type { PgiOption } from './option.ts';
import { OPTION_GROUPS, PGI_OPTIONS } from './table.ts';

const SUFFIXES = `.f .for .ftn .hpf       Fixed-form Fortran
.F .FOR .FTN .fpp       The same, preprocessed
.f90 .f95 .f03 .f08     Free-form Fortran
.F90 .F95 .F03 .F08     The same, preprocessed
.c .i                   C
.cc .cpp .cxx .C        C++
.s .S                   Assembly
Anything else goes to the linker.
`;

const PHASES = `preprocess  -E, -F     The back end's preprocessor
compile     -S         gfortran or flang, and GCC for C and C++, once for each target
assemble    -c         as, and then the merging of targets
link                   ld, through the back end
`;

const PREFIXES = { translated: '', 'no effect': 'No effect. ', refused: 'Refused. ' };

export function describeOptions(options: readonly PgiOption[], depth = 0): string {
  return options
    .map(({ spellings, status, text, subOptions }) => {
      const names = ' '.repeat(4 * depth) + spellings.join(', ');
      const heading = names.length < 30 ? names.padEnd(31) : `${names}\n${' '.repeat(31)}`;
      return `${heading}${PREFIXES[status]}${text}\n${describeOptions(subOptions ?? [], depth + 1)}`;
    })
    .join('');
}

export function describeGroup(group = 'switch'): string {
  const groups = new Map(Object.entries(OPTION_GROUPS));
  const special = new Map([
    [
      'switch',
      () => [...groups.values()].map(({ title, options }) => `${title}\n${describeOptions(options)}`).join('\n'),
    ],
    [
      'groups',
      () =>
        `${[...groups].map(([name, { title }]) => `${name.padEnd(10)}${title}\n`).join('')}And: switch, asm, phase, suffix, variable\n`,
    ],
    [
      'asm',
      () => describeOptions(PGI_OPTIONS.filter(({ spellings }) => /^-(S$|Wa,|Manno|Mkeepasm)/.test(spellings[0]!))),
    ],
    ['suffix', () => SUFFIXES],
    ['phase', () => PHASES],
  ]);
  const text = special.get(group)?.() ?? (groups.has(group) ? describeOptions(groups.get(group)!.options) : undefined);
  if (text === undefined)
    throw new UsageError(
      `There is no group "${group}".${didYouMean(group, [...groups.keys(), ...special.keys()])} See -help=groups.`,
    );
  return text;
}
