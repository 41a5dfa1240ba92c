import type { Reading } from '../../compile/read-source.ts';
import { type Neighbours, withParallelLoops } from '../../compile/translate-parallel.ts';
import { asPreprocessed } from '../../fortran/lines.ts';
import { formatLoopReport } from '../../fortran/loop-report.ts';
import { findPrebuilt, type ModuleSetting } from '../../project/modules/module-graph.ts';
import type { ScannedSource } from '../../project/scan/scan-source.ts';
import { groupBy } from '../../support/collections.ts';
import { type Context, note, stopOnErrors } from '../../support/context.ts';
import type { Diagnostic } from '../../support/diagnostic.ts';
import { contentOf } from '../../support/digest.ts';

/** Translates HPF and OpenACC. It follows the scan, because a loop's variables may be declared in any source. */
export async function translateSources(
  sources: ScannedSource[],
  setting: ModuleSetting,
  context: Context,
): Promise<ScannedSource[]> {
  const neighboursOf = neighboursAmong(sources, setting);
  const problems: Diagnostic[] = [];
  const translate = async (source: ScannedSource, written: Reading): Promise<ScannedSource> => {
    const { reading, ...result } = await withParallelLoops(source.request, written, () => neighboursOf(source));
    problems.push(...result.problems);
    const loops = formatLoopReport(result.remarks, { ...source.pgi, routines: source.units.routines });
    if (loops) note(context, `Loops of ${source.path}:\n${loops.trimEnd()}`);
    const { flags, units, lines } = reading;
    const rewritten = lines !== written.lines && { text: contentOf(asPreprocessed(lines)), preprocess: true };
    return { ...source, flags, units, ...rewritten, reading: undefined };
  };
  const translated: ScannedSource[] = [];
  for (const source of sources) translated.push(source.reading ? await translate(source, source.reading) : source);
  stopOnErrors(problems, context);
  return translated;
}

/** A name that several sources define is taken from none. */
function neighboursAmong(sources: ScannedSource[], setting: ModuleSetting): (source: ScannedSource) => Neighbours {
  const holdersOf = (kind: 'defines' | 'routines'): Map<string, { reading?: Reading }[]> =>
    groupBy(
      sources.flatMap(({ units, reading }) => units[kind].map(({ name }) => ({ name, reading }))),
      ({ name }) => name,
    );
  const [modules, routines] = [holdersOf('defines'), holdersOf('routines')];
  const only = (holders: { reading?: Reading }[] = []): Reading | undefined =>
    holders.length === 1 ? holders[0]!.reading : undefined;
  return (source) => ({
    findModule: (name) => {
      if (modules.has(name)) return only(modules.get(name))?.statements;
      const file = findPrebuilt(`${name}.mod`, source, setting);
      return file ? setting.tree.readBinary(file).bytes : undefined;
    },
    findProcedure: (name) => only(routines.get(name)),
  });
}
