import type { Finding, Findings } from '../../fortran/dialect/findings.ts';
import { type DialectSetting, directiveReaderFor, translateDialect } from '../../fortran/dialect/translate.ts';
import type { IncludeRequest } from '../../fortran/directives.ts';
import { guessFixedWidth } from '../../fortran/fixed-width.ts';
import { asPreprocessed, type ReadingRules, type SourceLine } from '../../fortran/lines.ts';
import type { ParallelSetting } from '../../fortran/parallel/setting.ts';
import type { Statement } from '../../fortran/statements.ts';
import type { Units } from '../../fortran/units.ts';
import { type Diagnostic, warningAt } from '../../support/diagnostic.ts';
import { type Content, contentOf } from '../../support/digest.ts';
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

/** What reading one source has shown. */
export interface Scan extends Pick<ScannedSource, 'width' | 'units' | 'extensions' | 'misfits' | 'reading'> {
  rewritten?: Content;
  /** What its extensions need. */
  flags: string[];
  includePaths: string[];
  diagnostics: Diagnostic[];
  /** Its `FileTypes` and any `Doubt`s, as JSON, since most builds need not decode them. */
  types: string;
  doubts?: string;
  /** What it asked of the project, with the answers. */
  searches: [request: IncludeRequest, includer: string, files: string[]][];
  includes: [file: string, digest: string][];
  definitions: [name: string, throughUse: boolean, answer: boolean][];
}

export function withScan(
  source: LoadedSource,
  text: Content,
  scan: Scan,
  { tree, parallel }: ScanSetting,
): ScannedSource {
  const { rewritten, flags, includePaths, includes, width, units, extensions, misfits, reading } = scan;
  return {
    ...source,
    text: rewritten ?? text,
    preprocess: source.preprocess || rewritten !== undefined,
    flags: flags.length > 0 ? [...flags, ...source.flags] : source.flags,
    includePaths,
    includes: new Map(includes.map(([file]) => [file, tree.read(file)])),
    width,
    units,
    extensions,
    misfits,
    reading,
    parallel: reading && parallel && parallelSettingOf(source.path, source.pgi ?? {}, parallel),
  };
}

export function scanSource(source: LoadedSource, text: Content, setting: ScanSetting): Scan {
  const asked: Pick<Scan, 'searches' | 'definitions' | 'diagnostics'> = {
    searches: [],
    definitions: [],
    diagnostics: [],
  };
  const { diagnostics } = asked;
  if (source.language !== 'fortran') {
    const units = { defines: [], uses: [], parents: [], routines: [] };
    const { includePaths } = source;
    return { ...asked, flags: [], includePaths, includes: [], units, extensions: [], misfits: [], types: '' };
  }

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
    diagnostics,
    directives,
    find: (request, includer) => {
      asked.searches.push([request, includer, search.find(request, includer)]);
      return asked.searches.at(-1)![2];
    },
    hasGccOpenacc: source.flags.includes('-fopenacc') || setting.parallel?.offloads === true || !directives,
    advice: 'Add its folder to "include" in fortran-build.toml.',
  });

  const stated = lastFlag(source.flags, /^-ffixed-line-length-(\w+)$/)?.[1];
  const guess = source.form === 'fixed' && !stated ? guessFixedWidth(lines, rules) : undefined;
  if (guess?.overflow && guess.width === 72) {
    const message = 'Text past column 72 is ignored, because other lines have sequence numbers there.';
    diagnostics.push(
      warningAt(guess.overflow, `${message} If it is code, give this file the flag -ffixed-line-length-132.`),
    );
  }
  const choosesStorage =
    rules.openmp || source.flags.some((flag) => /^-f((no-)?automatic|recursive|max-stack-var)/.test(flag));
  const { mayDefine } = setting.dialect;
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
    mayDefine:
      mayDefine &&
      ((name, throughUse) => {
        asked.definitions.push([name, throughUse, mayDefine(name, throughUse)]);
        return asked.definitions.at(-1)![2];
      }),
    choosesStorage,
    wideIntegers: source.flags.includes('-fdefault-integer-8'),
    wideReals: source.flags.includes('-fdefault-real-8'),
  });
  diagnostics.push(...findings.problems);
  return {
    ...asked,
    rewritten: rewritten && contentOf(asPreprocessed(rewritten)),
    flags,
    includePaths: search.folders,
    includes: [...includes].map(([file, { digest }]) => [file, digest]),
    width: guess?.width,
    units,
    extensions: findings.extensions,
    misfits: findings.misfits,
    types: JSON.stringify(types),
    doubts: findings.doubts.size > 0 ? `[${[...findings.doubts.keys()].join()}]` : undefined,
    reading: setting.parallel && { lines: rewritten ?? lines, statements, rules: { ...rules, width } },
  };
}
