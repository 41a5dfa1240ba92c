import { PRIVATE_FOLDER, type Step } from '../../engine/step.ts';
import type { SourceSpec } from '../../project/model.ts';

export const EXPANDED = { name: 'text', path: `${PRIVATE_FOLDER}/expanded.F90` };

/** How one template becomes Fortran. */
export interface Expansion {
  /** The template, with whatever more its compile and its link need. */
  source: SourceSpec;
  /** Its one output is `EXPANDED`. */
  step: Step;
  /** Makes the tool's output fit for the compiler. A byte is a character. */
  finish(text: string): string;
}
