import type { Input } from '../engine/step.ts';
import { needsModules } from '../fortran/dialect/mixing.ts';
import { mayDefineName } from '../fortran/dialect/intrinsics.ts';
import { misfitSymbol } from '../fortran/dialect/library-calls.ts';
import type { DialectSetting } from '../fortran/dialect/translate.ts';
import { languageOf } from '../fortran/languages.ts';
import type { ReadingRules, SourceLine } from '../fortran/lines.ts';
import { TypeResolver } from '../fortran/typing/typing.ts';
import { inputFiles, obeysOpenmp } from '../options/pgi/settings.ts';
import { typesInModuleFile } from '../project/modules/module-files.ts';
import { memoize, unique } from '../support/collections.ts';
import { sha256 } from '../support/digest.ts';
import { parentFileOf } from '../toolchain/back-end.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import { formFor, macroFlags, predefinedFlags } from './preprocess.ts';
import { readSourceFile, type Unit } from './read-unit.ts';
import type { Request } from './request.ts';

export function readingRules(file: string, request: Request): ReadingRules {
  const { width, extend, debugLines, intel } = request.settings;
  return {
    form: formFor(file, request),
    width: width ?? (extend ? 132 : 72),
    openmp: obeysOpenmp(request.settings),
    debugLines: debugLines ?? intel?.debugLines ?? false,
    isUnpadded: intel && !intel.padSource,
  };
}

/** The macros that the conditions of !DEC$ directives see, as flags. */
export function directiveMacros(request: Request): string[] {
  const { intel, defines, lastMacros = [] } = request.settings;
  return intel
    ? ['-U_DF_VERSION_', ...predefinedFlags(request), ...macroFlags(request, true)]
    : [...defines.map((macro) => `-D${macro}`), ...lastMacros];
}

export function dialectOf({ settings, compiler }: Request, openmp: boolean): DialectSetting {
  const { intel, lastFlags = [] } = settings;
  const sources = inputFiles(settings).filter(languageOf);
  const isWholeProgram = !settings.stopAfter && !settings.shared && sources.length === settings.inputs.length;
  const mayDefine = (name: string, throughUse: boolean): boolean =>
    sources.some((file) => mayDefineName(readSourceFile(file).toString('latin1'), name, throughUse));
  return {
    name: settings.dialect ?? 'auto',
    family: compiler.family,
    choosesStorage: settings.locals !== undefined || openmp || intel !== undefined,
    byteRecords: intel?.byteRecords,
    bigEndian: intel?.bigEndian,
    exactFileNames: intel !== undefined,
    wideIntegers: settings.integer8 || lastFlags.includes('-fdefault-integer-8'),
    wideReals: settings.real8 || lastFlags.includes('-fdefault-real-8'),
    mayDefine: isWholeProgram || settings.lib3f ? mayDefine : undefined,
  };
}

/** What the module files declare, if the unit's translation depends on it. */
export function resolverIfNeeded(
  { findings, types }: Unit,
  modules: Input[],
  family: Compiler['family'],
): TypeResolver | undefined {
  const resolver = new TypeResolver(
    memoize((name: string) => {
      const found = modules.find(({ path }) => [`${name}.mod`, parentFileOf(name, family)].includes(path));
      return found && 'content' in found ? typesInModuleFile(name, found.content.bytes, family) : [];
    }),
  );
  return needsModules([...findings.doubts.values()], types, resolver) ? resolver : undefined;
}

/** A program unit that leaves the marks of the file's misfits in its object. Any linker accepts them. */
export function misfitMarks({ findings: { misfits }, lines }: Unit): SourceLine[] {
  if (misfits.length === 0) return [];
  const texts = [
    `subroutine fortran_build_${sha256(lines.map(({ text }) => text).join()).slice(0, 16)}`,
    ...unique(misfits.map(({ name }) => name)).flatMap((name) => [
      `integer mark_${name}`,
      `common /${misfitSymbol(name).slice(0, -1)}/ mark_${name}`,
    ]),
    'end',
  ];
  return texts.map((text) => ({ ...lines.at(-1)!, text: `      ${text}` }));
}
