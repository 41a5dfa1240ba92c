import type { Diagnostic } from '../../support/diagnostic.ts';
import type { ReadingRules, SourceLine } from '../lines.ts';
import type { Remark } from '../loop-report.ts';
import { ModuleLibrary } from '../symbols/library.ts';
import { translateOpenacc } from './acc.ts';
import { respellForGcc } from './acc-offload.ts';
import { readAccStructure } from './acc-regions.ts';
import { parallelizeAutomatically } from './autopar.ts';
import { rewriteCmFortran } from './cm-fortran.ts';
import { readDirectives } from './directives.ts';
import { readHpfStructure, translateIndependent } from './hpf.ts';
import { mendDeclarations } from './hpf-declarations.ts';
import { checkLocalProcedures, removeExtrinsic } from './hpf-extrinsic.ts';
import { addInterfaces, borrowDefinitions } from './hpf-interfaces.ts';
import { provideInquiries } from './hpf-intrinsics.ts';
import { type Job, startJob } from './job.ts';
import type { OtherFiles, ParallelSetting, Reading } from './setting.ts';

export interface ParallelTranslation {
  /** Undefined if the compiler can have the text as it was. */
  lines?: SourceLine[];
  /** They go after the user's flags. */
  flags: string[];
  remarks: Remark[];
  problems: Diagnostic[];
}

/** Turns HPF and OpenACC into Fortran with OpenMP directives. */
export function translateParallel(
  reading: Reading,
  rules: ReadingRules,
  setting: ParallelSetting,
  others: OtherFiles,
): ParallelTranslation {
  const { lines, statements } = reading;
  const job = startJob(reading, rules, setting, new ModuleLibrary(others.readModule));
  const { findings } = job;
  const read = (kind: 'hpf' | 'acc', isOn: unknown): ReturnType<typeof readDirectives> =>
    isOn ? readDirectives(kind, lines, statements, rules, findings) : [];
  // These come before any analysis, since they mark routines and atomic statements.
  const acc = readAccStructure(read('acc', setting.openacc), job);
  const hpf = readHpfStructure(read('hpf', setting.hpf && setting.hpf !== 'f90'), job);

  if (setting.cmFortran) rewriteCmFortran(job);
  if (setting.hpf) {
    const borrowed = borrowDefinitions(job, others);
    const local = removeExtrinsic(job);
    if (setting.hpf !== 'f90')
      checkLocalProcedures(
        local,
        borrowed.flatMap(({ isLocal, unit }) => (isLocal ? unit : [])),
        hpf,
        job,
      );
    provideInquiries(job);
    mendDeclarations(job);
    addInterfaces(borrowed, job);
  }
  if (findings.problems.some(({ severity }) => severity === 'error'))
    return { flags: [], remarks: [], problems: findings.problems };

  if (setting.openacc === 'offload') respellForGcc(acc, job);
  else translateOpenacc(acc, job);
  translateIndependent(hpf, job);
  if (setting.autopar) parallelizeAutomatically(setting.autopar, job);

  const flags = [
    ...(job.usesOpenmp ? ['-fopenmp'] : []),
    ...(setting.openacc === 'offload' && acc.directives.length > 0 ? ['-fopenacc'] : []),
  ];
  if (flags.length > 0 && !rules.openmp) silenceOpenmp(job);
  // These two stop a warning that -fno-automatic overrules OpenMP, and it still does.
  if (flags.length > 0 && setting.savesLocals === 'all' && job.compiler.takesGnuFlags)
    flags.push('-frecursive', '-Wno-overwrite-recursive');
  // A thread's trip count is unknown, and at -O2 GCC would then not vectorize a loop that it did in a serial build.
  if (job.usesOpenmp && job.compiler.takesGnuFlags) flags.push('-fvect-cost-model=dynamic');
  return { lines: job.edits.finish(lines, rules), flags, remarks: job.remarks, problems: findings.problems };
}

/** The user's own OpenMP lines were comments, and must stay so under the flag that ours need. */
function silenceOpenmp({ lines, rules, edits }: Job): void {
  const sentinel = rules.form === 'free' ? /^\s*!\$(?!acc)/i : /^(?:[c*]|(?! {5}!)\s*!)\$(?!acc)/i;
  for (const line of lines)
    if (sentinel.test(line.text)) edits.replaceLines([line], [`! ${line.text.trimStart().slice(1)}`]);
}
