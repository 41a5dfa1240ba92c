import { asPreprocessed } from '../../fortran/lines.ts';
import { formatLoopReport } from '../../fortran/loop-report.ts';
import { needsTranslation, type OtherFiles, type Reading, reentrancyFlags } from '../../fortran/parallel/setting.ts';
import { translateParallel } from '../../fortran/parallel/translate.ts';
import { readStatements } from '../../fortran/statements.ts';
import { findUnits } from '../../fortran/units.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { savesLocals } from '../../project/scan/parallel-setting.ts';
import type { ScannedSource } from '../../project/scan/scan-source.ts';
import { groupBy } from '../../support/collections.ts';
import { type Context, note, stopOnErrors } from '../../support/context.ts';
import type { Diagnostic } from '../../support/diagnostic.ts';
import { contentOf } from '../../support/digest.ts';

/** Translates HPF and OpenACC. It follows the scan, because a loop's variables may be declared in any source. */
export function translateSources(
  sources: ScannedSource[],
  { offload }: BuildSetting,
  context: Context,
): ScannedSource[] {
  const [moduleHolder, routineHolder] = [holdersOf(sources, 'defines'), holdersOf(sources, 'routines')];
  const others: OtherFiles = {
    readModule: (name) => moduleHolder(name) && { statements: moduleHolder(name)!.statements, hasBodies: true },
    readDefinition: routineHolder,
  };
  const problems: Diagnostic[] = [];
  const translated = sources.map((source): ScannedSource => {
    const { reading, parallel, pgi } = source;
    if (!reading || !parallel) return source;
    const setting = { ...parallel, savesLocals: savesLocals(source.flags) };
    const flags = [...source.flags, ...reentrancyFlags(reading.statements, setting)];
    if (!needsTranslation(reading.lines, setting)) return { ...source, flags };

    const { lines, remarks, ...result } = translateParallel(reading, reading.rules, setting, others);
    problems.push(...result.problems);
    flags.push(...result.flags, ...(result.flags.includes('-fopenacc') ? [`-foffload=${offload}`] : []));
    const loops = formatLoopReport(remarks, { ...pgi, routines: source.units.routines });
    if (loops) note(context, `Loops of ${source.path}:\n${loops.trimEnd()}`);
    if (!lines) return { ...source, flags };
    const units = findUnits(readStatements(lines, reading.rules));
    return { ...source, flags, units, text: contentOf(asPreprocessed(lines)), preprocess: true };
  });
  stopOnErrors(problems, context);
  return translated.map((source) => ({ ...source, reading: undefined }));
}

/** Finds the source that has a unit of some name, if only one does. */
function holdersOf(sources: ScannedSource[], kind: 'defines' | 'routines'): (name: string) => Reading | undefined {
  const holders = groupBy(
    sources.flatMap(({ units, reading }) => units[kind].map(({ name }) => ({ name, reading }))),
    ({ name }) => name,
  );
  return (name) => (holders.get(name)?.length === 1 ? holders.get(name)![0]!.reading : undefined);
}
