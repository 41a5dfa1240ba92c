import path from 'node:path';
import { choicesOfPgiOptions } from '../compile/dialect-setting.ts';
import { parallelSettingOf } from '../compile/parallel-setting.ts';
import type { CompileRequest, Surroundings } from '../compile/request.ts';
import { mayDefineName } from '../fortran/dialect/ownership.ts';
import { languageOf } from '../fortran/languages.ts';
import type { ParallelSetting } from '../fortran/parallel/setting.ts';
import { lowerSettings } from '../options/pgi/lower.ts';
import { inputFiles, obeysOpenmp } from '../options/pgi/settings.ts';
import { SourceTree } from '../project/scan/source-tree.ts';
import { disk } from '../support/disk.ts';
import { intelFlags } from './intel.ts';
import { formFor, includeFoldersOf, macroFlags, predefinedFlags } from './preprocess.ts';
import { readSourceFile, type Request } from './request.ts';

/** What a driver's command line asks for one Fortran source. */
export function requestFor(file: string, request: Request): CompileRequest {
  const {
    settings,
    compiler: { family },
    offload,
  } = request;
  const { intel, lastFlags = [] } = settings;
  return {
    path: file,
    family,
    flags: [
      ...directiveMacros(request),
      ...(intel ? intelFlags(intel, settings, file) : []),
      ...lowerSettings(settings, family).flags,
      ...lastFlags,
    ],
    layout: {
      form: formFor(file, request),
      // The vendors' compilers do not guess.
      width: settings.width ?? (settings.extend ? 132 : 72),
      openmp: obeysOpenmp(settings),
      debugLines: settings.debugLines ?? intel?.debugLines ?? false,
      isUnpadded: intel && !intel.padSource,
    },
    dialect: {
      name: settings.dialect ?? 'auto',
      ...choicesOfPgiOptions(settings),
      ...(intel && {
        savesLocals: intel.storage === 'saved',
        byteRecords: intel.byteRecords,
        bigEndian: intel.bigEndian,
      }),
      resumesPause: true,
      exactFileNames: intel !== undefined,
    },
    parallel: parallelSettingFor(file, request),
    offload,
    hasRuntime: true,
  };
}

export function parallelSettingFor(
  file: string,
  { settings, compiler, offload }: Request,
): ParallelSetting | undefined {
  return parallelSettingOf(file, settings, { family: compiler.family, offloads: offload !== undefined, hasHpf: false });
}

export function surroundingsOf(file: string, request: Request): Surroundings {
  const { settings, compiler, session } = request;
  const tree = new SourceTree({ root: process.cwd(), files: [] }, disk);
  const folders = [...searchedFolders(file, request).includes, ...compiler.systemFolders, '/usr/include'];
  const sources = inputFiles(settings).filter(languageOf);
  const isWholeProgram = !settings.stopAfter && !settings.shared && sources.length === settings.inputs.length;
  const mayDefine = (name: string, throughUse: boolean): boolean =>
    sources.some((each) => mayDefineName(readSourceFile(each).toString('latin1'), name, throughUse));
  return {
    findInclude: ({ name }) => {
      const exact = (path.isAbsolute(name) ? [name] : folders.map((folder) => path.join(folder, name))).find(tree.has);
      return exact ? [exact] : settings.dialect === 'none' ? [] : tree.findLoosely(folders, name);
    },
    read: tree.read,
    includeAdvice: 'Add its folder with -I.',
    nameOf: session.nameOf,
    mayDefine: isWholeProgram || settings.lib3f ? mayDefine : undefined,
  };
}

/** Intel looks beside the source first, and PGI after the folders of -I. */
export function searchedFolders(file: string, request: Request): { includes: string[]; modules: string[] } {
  const { intel, moduleFolder = '.' } = request.settings;
  const [own, named] = [path.dirname(file), includeFoldersOf(request)];
  return intel
    ? { includes: [own, '.', ...named], modules: [moduleFolder, own, '.', ...named] }
    : { includes: [...named, own, '.'], modules: [moduleFolder, '.', ...named, own] };
}

/** The macros that the conditions of !DEC$ directives see, as flags. */
function directiveMacros(request: Request): string[] {
  const { intel } = request.settings;
  return [...(intel ? ['-U_DF_VERSION_', ...predefinedFlags(request)] : []), ...macroFlags(request, true)];
}
