import path from 'node:path';
import type { Reading } from '../compile/read-source.ts';
import { type Input, WORKING_FOLDER } from '../engine/step.ts';
import { type Language, suffixAsksForPreprocessing } from '../fortran/languages.ts';
import { asPreprocessed, type SourceLine } from '../fortran/lines.ts';
import type { Remark } from '../fortran/loop-report.ts';
import { mayHoldPgiDirectives, translatePgiDirectives } from '../fortran/pgi-directives.ts';
import { lowerSettings } from '../options/pgi/lower.ts';
import { emptySettings, optimizationLevel } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { canonicalTargetNames, floorOf } from '../options/targets.ts';
import { type CompileJob, fromWholeText, moduleFilesWrittenBy } from '../plan/compile-job.ts';
import { TRAINING_FLAGS, USE_PROFILE_FLAGS } from '../plan/coverage.ts';
import { unique } from '../support/collections.ts';
import { report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { contentOf, sha256 } from '../support/digest.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { isFolder, readIfPresent } from '../support/files.ts';
import { backEndOf, codeGeneratorFor } from '../toolchain/back-ends/lookup.ts';
import type { FortranFiles } from './dependencies.ts';
import { restoreDefinedTests } from './intel.ts';
import { misfitMarks } from './misfits.ts';
import { preprocessC, preprocessFortran } from './preprocess.ts';
import { readFortran } from './read-fortran.ts';
import { readSourceFile, type Request, targetsFor } from './request.ts';
import { renameInMarkers } from './source-names.ts';

export interface Planned {
  targets: Target[];
  /** One for each target. */
  jobs: CompileJob[];
  preprocessed?: Buffer;
  unit?: Reading;
  fortran?: FortranFiles;
  /** The unit's lines before HPF and OpenACC were translated, and what became of their loops. */
  written?: SourceLine[];
  remarks?: Remark[];
}

/** What PGI accepts without being asked. */
const GFORTRAN_DEFAULTS = [
  '-std=legacy',
  '-fdollar-ok',
  '-fcray-pointer',
  '-fallow-invalid-boz',
  '-fno-range-check',
  '-fd-lines-as-comments',
];
const PROFILE_FOLDER = 'pgfi.out';

export async function planFortran(file: string, request: Request): Promise<Planned> {
  const { settings, compiler, session } = request;
  const { family } = compiler;
  const backEnd = backEndOf(compiler);
  const preprocessed =
    (settings.preprocess ?? suffixAsksForPreprocessing(file)) ? await preprocessFortran(file, request) : undefined;
  const text =
    preprocessed && settings.intel ? restoreDefinedTests(preprocessed) : (preprocessed ?? readSourceFile(file));
  const { written, reading: unit, remarks, modules, quoted } = await readFortran(file, text, request);
  const { rules } = unit;
  const { form } = rules;

  const directives = unit.lines.some((line) => mayHoldPgiDirectives(line.text))
    ? translatePgiDirectives(unit.lines, unit.statements, form)
    : undefined;
  if (directives?.doacross && rules.openmp)
    report(session.context, [warningAt(directives.doacross, 'DOACROSS loops run serially. Use !$OMP PARALLEL DO.')]);
  const targets = await targetsFor(
    request,
    directives?.targets.flatMap(({ names, line }) => located(() => canonicalTargetNames(names), line)),
  );
  // The directives are translated to gfortran's, which flang lacks.
  const lines = (backEnd.takesGccDirectives && directives?.lines) || unit.lines;
  const checks = lowerSettings({ ...emptySettings(), bounds: directives?.checksBounds || undefined }, family);
  for (const warning of unique([...lowerSettings(settings, family).warnings, ...checks.warnings]))
    session.warn(warning);

  const profile = backEnd.countsRuns ? profileFor(file, request) : { flags: [], inputs: [] };
  const roundsAlike = settings.ieee === true || settings.roundsAlike === true;
  const job: Omit<CompileJob, 'id' | 'isMergeable'> = {
    language: 'fortran',
    tools: request,
    strictFloatingPoint: roundsAlike || settings.fuse === false,
    defaults: [
      ...pgiDefaults(unit, request),
      ...(roundsAlike ? backEnd.flags.withoutVectorMaths(compiler) : []),
      ...commonFlags(request, 'fortran'),
      ...profile.flags,
    ],
    flags: [...unit.flags, ...checks.flags],
    ...fromWholeText(contentOf(asPreprocessed([...lines, ...misfitMarks(unit)]))),
    inputs: [...quoted, ...modules, ...profile.inputs],
    fortran: { form, width: rules.width, units: unit.units },
    objectPath: profile.objectPath,
  };
  const jobs = targets.map((target) => ({ ...job, ...forTarget(file, target, targets) }));
  const fortran = {
    read: [...written.includes.keys(), ...modules.map(({ foundAt }) => foundAt)],
    written: moduleFilesWrittenBy(jobs[0]!).flatMap(({ name, optional }) =>
      optional ? [] : path.join(settings.moduleFolder ?? '.', name),
    ),
  };
  return { targets, jobs, preprocessed, unit, fortran, written: written.lines, remarks };
}

function pgiDefaults(unit: Reading, { settings, compiler }: Request): string[] {
  if (settings.intel) return [];
  return (backEndOf(compiler).abilities.takesGnuFlags ? GFORTRAN_DEFAULTS : []).filter(
    (flag) =>
      !(settings.standard && flag === '-std=legacy') && !(flag.includes('d-lines') && unit.rules.form === 'free'),
  );
}

function forTarget(file: string, target: Target, all: Target[]): Pick<CompileJob, 'id' | 'target' | 'isMergeable'> {
  return { id: `${file} for ${target.name}`, target, isMergeable: all.length > 1 };
}

export async function planC(file: string, language: Language, request: Request): Promise<Planned> {
  const { settings, session } = request;
  const all = await targetsFor(request);
  // C++ objects cannot be merged, because the linker folds their inline functions across files.
  const targets = language === 'c++' ? [floorOf(all)] : all;
  const flags = [...commonFlags(request, language), ...lowerSettings(settings, 'gcc').flags];
  const profile = profileFor(file, request);
  const name = session.nameOf(file);
  const quoted = path.isAbsolute(name)
    ? []
    : [{ path: path.normalize(name), content: contentOf(readSourceFile(file)) }];
  const jobs: CompileJob[] = [];
  let preprocessed: Buffer | undefined;
  for (const target of targets) {
    const text = await preprocessC(
      file,
      language,
      target,
      flags.filter((flag) => !flag.startsWith('-fopt-info')),
      request,
    );
    preprocessed ??= text;
    jobs.push({
      ...forTarget(file, target, targets),
      language,
      tools: request,
      strictFloatingPoint: settings.roundsAlike === true,
      // C of PGI's day put uninitialized globals in common storage.
      defaults: language === 'c' ? ['-fcommon'] : [],
      flags: [...flags, ...profile.flags],
      ...fromWholeText(contentOf(session.sourceNames ? renameInMarkers(text, session.nameOf) : text)),
      inputs: [...quoted, ...profile.inputs],
      objectPath: profile.objectPath,
    });
  }
  return { targets, jobs, preprocessed };
}

function commonFlags({ settings, compiler, session }: Request, language: Language): string[] {
  const hasDebugInfo = settings.debug !== undefined && settings.debug !== 'none';
  return [
    `-O${optimizationLevel(settings)}`,
    // The compiler runs in a folder of its own, and debuggers must look in the user's. Orders may bring -g of their own.
    ...(hasDebugInfo || session.orders
      ? codeGeneratorFor(language, compiler).debugFolderFlags(WORKING_FOLDER, session.orders ? '.' : process.cwd())
      : []),
  ];
}

/** GCC puts the counters beside the object, by a path that here leads to the running program's working folder. */
function profileFor(
  file: string,
  { settings, session }: Request,
): { flags: string[]; inputs: Input[]; objectPath?: string } {
  if (!settings.profileFeedback) return { flags: [], inputs: [] };
  const stem = `${PROFILE_FOLDER}/${path.parse(file).name}-${sha256(session.nameOf(path.resolve(file))).slice(0, 8)}`;
  if (settings.profileFeedback === 'generate') return { flags: TRAINING_FLAGS, inputs: [], objectPath: `${stem}.o` };

  if (!isFolder(PROFILE_FOLDER))
    throw new UsageError(`-Mpfo needs ${PROFILE_FOLDER} in this folder. Build with -Mpfi, and run the program here.`);
  const counts = readIfPresent(`${stem}.gcda`);
  if (!counts) session.warn(`${PROFILE_FOLDER} has no profile of ${file}, so it is optimized without one.`);
  return counts
    ? {
        flags: USE_PROFILE_FLAGS,
        inputs: [{ path: `${stem}.gcda`, content: contentOf(counts) }],
        objectPath: `${stem}.o`,
      }
    : { flags: [], inputs: [] };
}

function located<T>(read: () => T, place: { file: string; line: number }): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof UsageError ? new BuildError(error.message, place) : error;
  }
}
