import { formOf } from '../fortran/languages.ts';
import { type ParsedStatement, readStructure } from '../fortran/syntax/structure.ts';
import { contentOf } from '../support/digest.ts';
import { openSource } from './read-source.ts';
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
  const { units, statements } = openSource(request, Buffer.from(text), { findInclude: () => [], read: () => nothing });
  // A fragment for INCLUDE has no END.
  return units.program !== undefined && readStructure(statements).some(endsMainProgram);
}

/** For C and C++, where an old main function is often left in a comment. */
export function hasMainFunction(text: string): boolean {
  const code = text
    .replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g, ' ')
    .replace(/^\s*#\s*if\s+0\b[^]*?^\s*#\s*(?:else|endif)/gm, '');
  return /^\s*(int\s+)?main\s*\(/m.test(code);
}

function endsMainProgram({ section, syntax }: ParsedStatement): boolean {
  return section.kind === 'program' && syntax.kind === 'end' && ['', 'program'].includes(syntax.closes);
}
