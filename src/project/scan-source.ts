import type { Doubt } from '../fortran/dialect/conversions.ts';
import type { Finding, Findings } from '../fortran/dialect/findings.ts';
import { type DialectSetting, directiveReaderFor, translateDialect } from '../fortran/dialect/translate.ts';
import { guessFixedWidth } from '../fortran/fixed-width.ts';
import { asPreprocessed, type ReadingRules, type SourceLine } from '../fortran/lines.ts';
import type { ParallelSetting } from '../fortran/parallel/setting.ts';
import type { Statement } from '../fortran/statements.ts';
import type { FileTypes } from '../fortran/typing/typing.ts';
import type { Units } from '../fortran/units.ts';
import { type Diagnostic, warningAt } from '../support/diagnostic.ts';
import { type Content, contentOf } from '../support/digest.ts';
import { expandIncludes } from './expand-includes.ts';
import { IncludeSearch } from './include-search.ts';
import { lastFlag, type LoadedSource } from './load-sources.ts';
import { type ParallelContext, parallelSettingOf } from './parallel-setting.ts';
import type { SourceTree } from './source-tree.ts';

export interface ScannedSource extends LoadedSource {
  /** For Fortran, what the compiler is given: the preprocessor's output, if it ran. */
  text: Content;
  /** The files named by INCLUDE lines. */
  includes: Map<string, Content>;
  /** The fixed-form line length that the compiler must be told. */
  width?: number;
  units: Units;
  /** The vendors' extensions that it uses. */
  extensions: Finding[];
  misfits: Findings['misfits'];
  doubts: Doubt[];
  types: FileTypes;
  /** For a source that is HPF or obeys OpenACC or -Mautopar. */
  parallel?: ParallelSetting;
  /** Its lines once the dialect is translated. They are kept only in a project that has such a source. */
  reading?: { lines: SourceLine[]; statements: Statement[]; rules: ReadingRules };
}

export interface ScanSetting {
  tree: SourceTree;
  systemFolders: string[];
  openmp: boolean;
  dialect: DialectSetting;
  /** Set in a project that has HPF, OpenACC or -Mautopar. */
  parallel?: ParallelContext;
  /** Problems are added here. */
  diagnostics: Diagnostic[];
}

export function scanSource(source: LoadedSource, text: Content, setting: ScanSetting): ScannedSource {
  if (source.language !== 'fortran')
    return {
      ...source,
      text,
      includes: new Map(),
      extensions: [],
      misfits: [],
      doubts: [],
      types: { modules: {}, types: [] },
      units: { defines: [], uses: [], parents: [], routines: [] },
    };

  const openmpFlag = lastFlag(source.flags, /^-f(no-)?openmp$/);
  const rules = {
    form: source.form,
    openmp: openmpFlag ? !openmpFlag[1] : setting.openmp,
    isUnpadded: lastFlag(source.flags, /^-f(no-)?pad-source$/)?.[1] !== undefined,
    debugLines: lastFlag(source.flags, /^-fd-lines-as-(code|comments)$/)?.[1] === 'code',
  };
  const search = new IncludeSearch(source, setting.tree, setting.systemFolders);
  const directives = directiveReaderFor(source.form, source.flags, setting.dialect);
  const { lines, includes } = expandIncludes(source.path, text.bytes, rules, {
    ...setting,
    directives,
    find: (request, includer) => search.find(request, includer),
    hasGccOpenacc: source.flags.includes('-fopenacc') || setting.parallel?.offloads === true || !directives,
    advice: 'Add its folder to "include" in fortran-build.toml.',
  });

  const stated = lastFlag(source.flags, /^-ffixed-line-length-(\w+)$/)?.[1];
  const guess = source.form === 'fixed' && !stated ? guessFixedWidth(lines, rules) : undefined;
  if (guess?.overflow && guess.width === 72) {
    const message = 'Text past column 72 is ignored, because other lines have sequence numbers there.';
    setting.diagnostics.push(
      warningAt(guess.overflow, `${message} If it is code, give this file the flag -ffixed-line-length-132.`),
    );
  }
  const choosesStorage =
    rules.openmp || source.flags.some((flag) => /^-f((no-)?automatic|recursive|max-stack-var)/.test(flag));
  const width = guess?.width ?? (Number(stated) || Infinity);
  const {
    lines: rewritten,
    flags,
    statements,
    units,
    findings,
    types,
  } = translateDialect(lines, { ...rules, width }, directives, {
    ...setting.dialect,
    choosesStorage,
    wideIntegers: source.flags.includes('-fdefault-integer-8'),
    wideReals: source.flags.includes('-fdefault-real-8'),
  });
  setting.diagnostics.push(...findings.problems);
  return {
    ...source,
    ...(rewritten ? { text: contentOf(asPreprocessed(rewritten)), preprocess: true } : { text }),
    flags: [...flags, ...source.flags],
    includePaths: search.folders,
    includes,
    width: guess?.width,
    units,
    extensions: findings.extensions,
    misfits: findings.misfits,
    doubts: [...findings.doubts.values()],
    types,
    ...(setting.parallel && {
      parallel: parallelSettingOf(source.path, source.pgi ?? {}, setting.parallel),
      reading: { lines: rewritten ?? lines, statements, rules: { ...rules, width } },
    }),
  };
}
