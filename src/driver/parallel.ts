import type { Remark } from '../fortran/loop-report.ts';
import { needsTranslation, reentrancyFlags } from '../fortran/parallel/setting.ts';
import { readStatements } from '../fortran/statements.ts';
import { findUnits } from '../fortran/units.ts';
import { parallelSettingOf, savesLocals } from '../project/scan/parallel-setting.ts';
import { report } from '../support/context.ts';
import { BuildError } from '../support/errors.ts';
import type { Sight } from './other-files.ts';
import type { Unit } from './read-unit.ts';
import type { Request } from './request.ts';

/** The unit with its HPF and OpenACC translated. `flags` go after the user's. */
export async function withParallelLoops(
  file: string,
  unit: Unit,
  sight: Sight,
  request: Request,
): Promise<{ unit: Unit; flags: string[]; remarks?: Remark[] }> {
  const { settings, offload, session } = request;
  const [{ family }, { rules }] = [request.compiler, sight];
  const asked = parallelSettingOf(file, settings, { family, offloads: offload !== undefined, hasHpf: false });
  if (!asked) return { unit, flags: [] };
  const setting = {
    ...asked,
    savesLocals: savesLocals([
      ...unit.flags,
      settings.locals === 'saved' ? '-fno-automatic' : '',
      ...settings.compilerArguments,
    ]),
  };
  const storage = reentrancyFlags(unit.statements, setting);
  if (!needsTranslation(unit.lines, setting)) return { unit, flags: storage };

  const { translateParallel } = await import('../fortran/parallel/translate.ts');
  const { otherFilesOf } = await import('./other-files.ts');
  const others = otherFilesOf(file, sight, request);
  const { lines, remarks, problems, ...result } = translateParallel(unit, rules, setting, others);
  if (problems.some(({ severity }) => severity === 'error')) throw new BuildError(problems);
  report(session.context, problems);
  const flags = [...storage, ...result.flags, ...(result.flags.includes('-fopenacc') ? [`-foffload=${offload}`] : [])];
  if (!lines) return { unit, flags, remarks };
  const statements = readStatements(lines, rules);
  return { unit: { ...unit, lines, statements, units: findUnits(statements) }, flags, remarks };
}
