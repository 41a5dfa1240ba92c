import path from 'node:path';
import { type Input, WORKING_FOLDER } from '../engine/step.ts';
import { type Language, suffixAsksForPreprocessing } from '../fortran/languages.ts';
import { asPreprocessed, type SourceLine } from '../fortran/lines.ts';
import type { Remark } from '../fortran/loop-report.ts';
import { mayHoldPgiDirectives, translatePgiDirectives } from '../fortran/pgi-directives.ts';
import type { TypeResolver } from '../fortran/typing/typing.ts';
import { lowerSettings } from '../options/pgi/lower.ts';
import { optimizationLevel } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { canonicalTargetNames, floorOf } from '../options/targets.ts';
import type { CompileJob } from '../plan/compile-job.ts';
import { TRAINING_FLAGS, USE_PROFILE_FLAGS } from '../plan/coverage.ts';
import { unfusedRetry } from '../plan/floating-point.ts';
import { findModules } from '../project/modules/find-modules.ts';
import { report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { contentOf, sha256 } from '../support/digest.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { isFolder, readIfPresent } from '../support/files.ts';
import {
  formFlags,
  fortranTargetFlags,
  moduleFilesOf,
  preprocessedFlags,
  sectionFlags,
  withoutVectorMaths,
} from '../toolchain/back-end.ts';
import type { FortranFiles } from './dependencies.ts';
import { dialectOf, directiveMacros, misfitMarks, readingRules, resolverIfNeeded } from './dialect.ts';
import { intelFlags, restoreDefinedTests } from './intel.ts';
import { withParallelLoops } from './parallel.ts';
import { includeFoldersOf, preprocessC, preprocessFortran } from './preprocess.ts';
import { readSourceFile, readUnit, type Unit } from './read-unit.ts';
import { type Request, targetsFor } from './request.ts';
import { renameInMarkers } from './source-names.ts';

export interface Planned {
  targets: Target[];
  /** One for each target, without -c or -S. */
  jobs: CompileJob[];
  preprocessed?: Buffer;
  unit?: Unit;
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
  const { settings, compiler, identity, session } = request;
  const { family } = compiler;
  const preprocessed =
    (settings.preprocess ?? suffixAsksForPreprocessing(file)) ? await preprocessFortran(file, request) : undefined;
  const text =
    preprocessed && settings.intel ? restoreDefinedTests(preprocessed) : (preprocessed ?? readSourceFile(file));
  const rules = readingRules(file, request);
  const { form } = rules;
  const folders = searchedFolders(file, request);
  const read = (resolver?: TypeResolver): Unit =>
    readUnit(
      file,
      text,
      rules,
      [...folders.includes, ...compiler.systemFolders, '/usr/include'],
      { ...dialectOf(request, rules.openmp), resolver },
      [...directiveMacros(request), ...(request.offload ? ['-fopenacc'] : [])],
      session.nameOf,
    );
  const alone = read();
  const modulesFor = ({ units }: Unit): ReturnType<typeof findModules> =>
    findModules(units, folders.modules, family, {
      folders: family === 'flang' ? [] : compiler.systemFolders,
      hasGccOpenacc: request.offload !== undefined,
    });
  const modules = modulesFor(alone);
  const resolver = resolverIfNeeded(alone, modules, family);
  const written = resolver ? read(resolver) : alone;
  report(session.context, written.warnings);
  const { unit, flags: parallelFlags, remarks } = await withParallelLoops(file, written, { rules, modules }, request);

  const directives = unit.lines.some((line) => mayHoldPgiDirectives(line.text))
    ? translatePgiDirectives(unit.lines, unit.statements, form)
    : undefined;
  if (directives?.doacross && rules.openmp)
    report(session.context, [warningAt(directives.doacross, 'DOACROSS loops run serially. Use !$OMP PARALLEL DO.')]);
  const targets = await targetsFor(
    request,
    directives?.targets.flatMap(({ names, line }) => located(() => canonicalTargetNames(names), line)),
  );
  // flang has neither gfortran's directives nor a flag for debug lines.
  const lines =
    family === 'gfortran'
      ? (directives?.lines ?? unit.lines)
      : unit.lines.map((line) =>
          form === 'fixed' && rules.debugLines ? { ...line, text: line.text.replace(/^d/i, ' ') } : line,
        );

  const { flags, warnings } = lowerSettings(
    { ...settings, bounds: directives?.checksBounds || settings.bounds },
    family,
  );
  for (const warning of warnings) session.warn(warning);
  const defaults = settings.intel
    ? intelFlags(settings.intel, settings, file, unit)
    : family === 'gfortran'
      ? GFORTRAN_DEFAULTS.filter(
          (flag) => !(settings.standard && flag === '-std=legacy') && !(flag.includes('d-lines') && form === 'free'),
        )
      : [];
  const common = [
    ...defaults,
    ...unit.flags,
    ...formFlags(form, rules.width, compiler),
    ...(settings.ieee || settings.roundsAlike ? withoutVectorMaths(compiler) : []),
    ...commonFlags(request, targets, family === 'gfortran'),
    ...flags,
    ...parallelFlags,
    ...preprocessedFlags(compiler),
  ];
  const profile = family === 'gfortran' ? profileFor(file, request) : { flags: [], inputs: [] };
  const jobs = targets.map((target) => ({
    id: `${file} for ${target.name}`,
    argv: [
      compiler.path,
      ...fortranTargetFlags(target, compiler),
      ...common,
      ...profile.flags,
      ...(settings.lastFlags ?? []),
      '-x',
      'f95',
    ],
    text: asPreprocessed([...lines, ...misfitMarks(unit)]),
    inputs: [...unit.quoted, ...(unit === written ? modules : modulesFor(unit)), ...profile.inputs],
    facts: identity.fortran,
    modules: unit.units.defines.flatMap(({ name }) => moduleFilesOf(name, family)),
    objectPath: profile.objectPath,
    retry:
      family === 'gfortran'
        ? unfusedRetry(target, {
            strictFloatingPoint: settings.ieee === true || settings.roundsAlike === true || settings.fuse === false,
          })
        : undefined,
  }));
  const fortran = {
    read: [...written.includes, ...modules.map(({ foundAt }) => foundAt)],
    written: jobs[0]!.modules.flatMap(({ name, optional }) =>
      optional ? [] : path.join(settings.moduleFolder ?? '.', name),
    ),
  };
  return { targets, jobs, preprocessed, unit, fortran, written: written.lines, remarks };
}

/** Intel looks beside the source first, and PGI after the folders of -I. */
function searchedFolders(file: string, request: Request): { includes: string[]; modules: string[] } {
  const { intel, moduleFolder = '.' } = request.settings;
  const [own, named] = [path.dirname(file), includeFoldersOf(request)];
  return intel
    ? { includes: [own, '.', ...named], modules: [moduleFolder, own, '.', ...named] }
    : { includes: [...named, own, '.'], modules: [moduleFolder, '.', ...named, own] };
}

export async function planC(file: string, language: Language, request: Request): Promise<Planned> {
  const { settings, compiler, identity, session } = request;
  const all = await targetsFor(request);
  // C++ objects cannot be merged, because the linker folds their inline functions across files.
  const targets = language === 'c++' ? [floorOf(all)] : all;
  const flags = [...commonFlags(request, targets, true), ...lowerSettings(settings, 'gcc').flags];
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
    // C that asks for fused instructions by name would not compile without them.
    const strictFloatingPoint = settings.roundsAlike === true && !text.includes('intrin.h');
    jobs.push({
      id: `${file} for ${target.name}`,
      // C of PGI's day put uninitialized globals in common storage.
      argv: [
        compiler.gcc.path,
        ...target.flags,
        ...(language === 'c' ? ['-fcommon'] : []),
        ...flags,
        ...profile.flags,
        '-x',
        language === 'c' ? 'cpp-output' : 'c++-cpp-output',
      ],
      text: session.sourceNames ? renameInMarkers(text, session.nameOf) : text,
      inputs: [...quoted, ...profile.inputs],
      facts: identity[language],
      modules: [],
      objectPath: profile.objectPath,
      retry: unfusedRetry(target, { strictFloatingPoint }),
    });
  }
  return { targets, jobs, preprocessed };
}

function commonFlags({ settings, compiler, session }: Request, targets: Target[], isGcc: boolean): string[] {
  const hasDebugInfo = settings.debug !== undefined && settings.debug !== 'none';
  return [
    `-O${optimizationLevel(settings)}`,
    ...(targets.length > 1 ? sectionFlags(compiler, !isGcc) : []),
    // The compiler runs in a folder of its own, and debuggers must look in the user's. Orders may bring -g of their own.
    ...((hasDebugInfo || session.orders) && isGcc
      ? [`-fdebug-prefix-map=${WORKING_FOLDER}=${session.orders ? '.' : process.cwd()}`]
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
