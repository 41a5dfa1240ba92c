import { formOf } from '../fortran/languages.ts';
import { contentOf } from '../support/digest.ts';
import { readSource } from './read-source.ts';
import type { CompileRequest } from './request.ts';

/** Whether a file is a program, as far as its own text shows. */
export function hasMainProgram(path: string, text: string): boolean {
  const request: CompileRequest = {
    path,
    family: 'gfortran',
    flags: [],
    layout: { form: formOf(path), openmp: false, debugLines: false },
    dialect: { name: 'none' },
    hasRuntime: false,
  };
  const nothing = contentOf(Buffer.alloc(0));
  const { units, statements } = readSource(request, Buffer.from(text), { findInclude: () => [], read: () => nothing });
  // A fragment for INCLUDE has no END.
  return units.program !== undefined && statements.some((each) => /^end(program.*)?$/.test(each.text));
}
