import type { Source } from '../project/modules/module-graph.ts';
import type { SymbolIndex } from './symbols.ts';

/** What a product takes from the parallel runtimes. */
export interface Parallelism {
  linksMpi: boolean;
  /** Whether it calls MPI_Init, and so must be started by a launcher. */
  startsMpi: boolean;
  usesOpenmp: boolean;
  /** Whether we have linked it with OpenCoarrays. */
  hasImages?: true;
}

/** Read from the objects, so that a serial test in a parallel project runs once and needs no MPI. */
export function parallelismOf(members: Source[], index: SymbolIndex): Parallelism {
  const surveys = members.map((source) => index.surveyOf(source));
  const defined = new Set(surveys.flatMap((survey) => survey.defined));
  return parallelismFor(surveys.flatMap((survey) => survey.needed).filter((name) => !defined.has(name)));
}

/** `needed` are the symbols that it takes from libraries. */
export function parallelismFor(needed: string[]): Parallelism {
  const needs = (pattern: RegExp): boolean => needed.some((name) => pattern.test(name));
  return {
    linksMpi: needs(/^(p?mpi[rx]?|ompi|__mpi)_/i),
    startsMpi: needs(/^(p?mpi_|mpi_session_)init(_thread)?(_f08)?_*$/i),
    usesOpenmp: needs(/^(GOMP|omp|__kmpc)_/),
  };
}
