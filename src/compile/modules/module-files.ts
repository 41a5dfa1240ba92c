import type { ModuleSource } from '../../fortran/symbols/library.ts';
import { readStatements, type Statement } from '../../fortran/statements.ts';
import { splitLines } from '../../fortran/lines.ts';
import { attempt } from '../../support/errors.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { fateOfAbsentModule } from '../runtime/absent-modules.ts';
import { legacyRuntime } from '../runtime/legacy-runtime.ts';

/** What a module that no source defines is read from: its compiled file if there is one, or else the runtime's text of it. */
export function sourceOfModule(
  name: string,
  compiled: Buffer | undefined,
  family: Compiler['family'],
): ModuleSource | undefined {
  const fortran = compiled && backEndOf({ family }).modules.fortranIn(compiled);
  if (fortran !== undefined) return { statements: statementsIn(fortran), hasBodies: false };
  if (compiled) return { compiled: unzipped(compiled) };
  if (!fateOfAbsentModule(name).isProvided) return undefined;
  const runtime = legacyRuntime();
  const part = runtime.withModule(name)!;
  // Without what it includes, some of its names would seem to be missing.
  return runtime.includedBy(part).length === 0 ? { statements: statementsIn(part.text), hasBodies: false } : undefined;
}

function statementsIn(text: string): Statement[] {
  return readStatements(splitLines(text, '', String), {
    form: 'free',
    width: Infinity,
    openmp: false,
    debugLines: false,
  });
}

/** The text of a gfortran module file. A damaged one is the compiler's to report. */
function unzipped(bytes: Buffer): string {
  // Loading zlib takes too long for the compiles that do not need it.
  const { gunzipSync } = process.getBuiltinModule('node:zlib');
  // A digest may follow the compressed data.
  const end = /^[\da-f]{64}$/.test(bytes.subarray(-64).toString('latin1')) ? -64 : undefined;
  return attempt(() => gunzipSync(bytes.subarray(0, end)).toString('latin1'), '');
}
