import { extractRemarks, formatLoopReport, openmpRemarks } from '../fortran/loop-report.ts';
import { writeOutput } from '../plan/job-outputs.ts';
import type { Planned } from './plan-jobs.ts';
import { readSourceFile, type Request, withSuffix } from './request.ts';

/** Writes the listing, and returns the compiler's log with its remarks turned into a report. */
export function writeReports(
  file: string,
  log: string,
  { unit, remarks: own = [], written = [] }: Planned,
  { settings, session }: Request,
): string {
  const { remarks, rest } = extractRemarks(log);
  const regions = settings.openmp ? openmpRemarks(written) : [];
  const messages =
    rest + formatLoopReport([...own, ...remarks, ...regions], { ...settings, routines: unit?.units.routines ?? [] });
  if (settings.listing && !session.dryRun) {
    const lines = readSourceFile(file).toString('latin1').split('\n').slice(0, -1);
    const numbered = Buffer.from(
      lines.map((text, index) => `(${String(index + 1).padStart(5)}) ${text}\n`).join(''),
      'latin1',
    );
    const name = settings.listing === true ? withSuffix(file, '.lst') : settings.listing;
    writeOutput(
      name,
      Buffer.concat([Buffer.from(`${session.name} listing of ${file}\n\n`), numbered, Buffer.from(`\n${messages}`)]),
    );
  }
  return messages;
}
