import type { OptionGroup, PgiOption } from './option.ts';
import { DEBUGGING, LINKING, OVERALL, PREPROCESSING } from './table-driver.ts';
import { HPF, LANGUAGE, OTHER } from './table-language.ts';
import { OPTIMIZATION, PARALLEL, TARGET } from './table-optimization.ts';

/** The one table of PGI's options. It drives the parser, the help and the reference page. */
export const OPTION_GROUPS: Record<OptionGroup, { title: string; options: PgiOption[] }> = {
  overall: { title: 'The driver', options: OVERALL },
  prepro: { title: 'Preprocessing and modules', options: PREPROCESSING },
  language: { title: 'Language', options: LANGUAGE },
  opt: { title: 'Optimization and floating point', options: OPTIMIZATION },
  target: { title: 'Targets', options: TARGET },
  parallel: { title: 'Parallelism', options: PARALLEL },
  debug: { title: 'Debugging and reports', options: DEBUGGING },
  linker: { title: 'Linking', options: LINKING },
  hpf: { title: 'pghpf', options: HPF },
  other: { title: 'if77', options: OTHER },
};

export const PGI_OPTIONS: PgiOption[] = Object.values(OPTION_GROUPS).flatMap(({ options }) => options);
