import type { Remark } from '../fortran/loop-report.ts';
import {
  needsTranslation,
  type OtherFiles,
  type ParallelSetting,
  reentrancyFlags,
} from '../fortran/parallel/setting.ts';
import { readStatements, type Statement } from '../fortran/statements.ts';
import { findUnits } from '../fortran/units.ts';
import type { Diagnostic } from '../support/diagnostic.ts';
import { switchIn } from './flags.ts';
import { sourceOfModule } from './modules/module-files.ts';
import type { Reading } from './read-source.ts';
import type { CompileRequest } from './request.ts';

/** How the translation of one source's loops learns about the others. */
export interface Neighbours {
  /** The statements of the source that defines it, or its compiled file. */
  findModule: (name: string) => Statement[] | Buffer | undefined;
  /** The one other source that defines a procedure of this name. */
  findProcedure: (name: string) => Reading | undefined;
}

/** Translates HPF, OpenACC and -Mautopar. The translator and `neighbours` are loaded only for a source that has any. */
export async function withParallelLoops(
  { parallel, offload, family }: CompileRequest,
  reading: Reading,
  neighbours: () => Neighbours | Promise<Neighbours>,
): Promise<{ reading: Reading; remarks: Remark[]; problems: Diagnostic[] }> {
  const unchanged = { reading, remarks: [], problems: [] };
  if (!parallel) return unchanged;
  const setting = { ...parallel, savesLocals: staticLocalsIn(reading.flags) };
  const flags = [...reading.flags, ...reentrancyFlags(reading.statements, setting)];
  if (!needsTranslation(reading.lines, setting)) return { ...unchanged, reading: { ...reading, flags } };

  const { translateParallel } = await import('../fortran/parallel/translate.ts');
  const others = otherFilesAmong(await neighbours(), family);
  const { lines, flags: needed, remarks, problems } = translateParallel(reading, reading.rules, setting, others);
  flags.push(...needed, ...(needed.includes('-fopenacc') ? [`-foffload=${offload}`] : []));
  if (!lines) return { reading: { ...reading, flags }, remarks, problems };
  const statements = readStatements(lines, reading.rules);
  const units = findUnits(statements);
  return { reading: { ...reading, flags, lines, isRewritten: true, statements, units }, remarks, problems };
}

function staticLocalsIn(flags: readonly string[]): ParallelSetting['savesLocals'] {
  if (switchIn(flags, 'automatic') === false) return 'all';
  return flags.some((flag) => flag.startsWith('-fmax-stack-var-size')) ? 'large' : undefined;
}

function otherFilesAmong({ findModule, findProcedure }: Neighbours, family: CompileRequest['family']): OtherFiles {
  return {
    readModule: (name) => {
      const found = findModule(name);
      return Array.isArray(found)
        ? { statements: found, hasBodies: true }
        : found && sourceOfModule(name, found, family);
    },
    readDefinition: findProcedure,
  };
}
