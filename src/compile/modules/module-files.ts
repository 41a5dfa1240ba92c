import { Names } from '../../fortran/dialect/names.ts';
import type { ModuleSource } from '../../fortran/parallel/setting.ts';
import { readStatements, type Statement } from '../../fortran/statements.ts';
import { typesOfModuleFile } from '../../fortran/typing/module-file.ts';
import { Spaces } from '../../fortran/typing/read-spaces.ts';
import { type FileTypes, own } from '../../fortran/typing/typing.ts';
import { findUnits, type Scope } from '../../fortran/units.ts';
import { attempt } from '../../support/errors.ts';
import type { Compiler } from '../../toolchain/compiler.ts';

/** What a compiled module declares, or nothing if its file cannot be read. */
export function typesInModuleFile(module: string, bytes: Buffer, family: Compiler['family']): FileTypes[] {
  const types = family === 'flang' ? typesInFlangFile(bytes) : typesOfModuleFile(module, unzipped(bytes));
  return types && own(types.modules, module) ? [types] : [];
}

/** The same, for the translation of parallel loops. */
export function outlineOfModuleFile(bytes: Buffer, family: Compiler['family']): ModuleSource {
  return family === 'flang'
    ? { statements: statementsInFlangFile(bytes), hasBodies: false }
    : { compiled: unzipped(bytes) };
}

function typesInFlangFile(bytes: Buffer): FileTypes {
  const scopeOf = new Map<Statement, Scope>();
  findUnits(statementsInFlangFile(bytes), scopeOf);
  return new Spaces(scopeOf, new Names(scopeOf).declarations).summarize();
}

/** flang's module files are Fortran, after a byte-order mark. */
function statementsInFlangFile(bytes: Buffer): Statement[] {
  const lines = bytes
    .toString('latin1', 3)
    .split('\n')
    .map((text, index) => ({ text, file: '', line: index + 1 }));
  return readStatements(lines, { form: 'free', width: Infinity, openmp: false, debugLines: false });
}

/** The text of a gfortran module file. A damaged one is the compiler's to report. */
function unzipped(bytes: Buffer): string {
  // Loading zlib takes too long for the compiles that do not need it.
  const { gunzipSync } = process.getBuiltinModule('node:zlib');
  // A digest may follow the compressed data.
  const end = /^[\da-f]{64}$/.test(bytes.subarray(-64).toString('latin1')) ? -64 : undefined;
  return attempt(() => gunzipSync(bytes.subarray(0, end)).toString('latin1'), '');
}

/** flang's module files only refer to the modules that they use. */
export function modulesNeededBy(bytes: Buffer): string[] {
  return [...bytes.toString('latin1').matchAll(/^!need\$ \w+ n (\S+)/gm)].map(([, name]) => name!);
}

export function filesNeededBy(bytes: Buffer): string[] {
  const [, ancestor, parent] = /^submodule\((\w+):(\w+)\)/m.exec(bytes.toString('latin1')) ?? [];
  return [...modulesNeededBy(bytes), ...(parent ? [`${ancestor}-${parent}`] : [])].map((name) => `${name}.mod`);
}
