import type { PgiSettings } from './settings.ts';

/** How one compiler is told what PGI's options ask. */
export interface Lowering {
  /** Whether the options for Fortran apply. */
  isFortran: boolean;
  /** The flag for debug information that has only lines. */
  lineTables: string;
  /** The flags that the compilers spell differently. It throws if the program would differ for want of one. */
  ownFlags(settings: PgiSettings): Lowered;
}

export interface Lowered {
  flags: string[];
  /** What the back end cannot do, where the program's results are the same without it. */
  warnings: string[];
}

export function usesLinkTimeOptimization({ linkTime, inline }: PgiSettings): boolean {
  return linkTime ?? inline === true;
}

export function when(condition: unknown, ...flags: string[]): string[] {
  return condition ? flags : [];
}

/** A switch that the user set either way. */
export function toggle(value: boolean | undefined, name: string): string[] {
  return value === undefined ? [] : [`-f${value ? '' : 'no-'}${name}`];
}
