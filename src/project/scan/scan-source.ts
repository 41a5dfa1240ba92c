import { openSource, type Reading } from '../../compile/read-source.ts';
import type { CompileRequest, Surroundings } from '../../compile/request.ts';
import type { DialectSetting } from '../../fortran/dialect/setting.ts';
import type { IncludeRequest } from '../../fortran/directives.ts';
import { asPreprocessed } from '../../fortran/lines.ts';
import { outlineOf } from '../../fortran/symbols/outline.ts';
import { readStructure } from '../../fortran/syntax/structure.ts';
import { type Content, contentOf } from '../../support/digest.ts';
import { IncludeSearch } from './include-search.ts';
import type { LoadedSource } from './load-sources.ts';
import { type ProjectDefaults, surroundingsIn } from './source-request.ts';
import type { SourceTree } from './source-tree.ts';

export interface RequestedSource extends LoadedSource {
  request: CompileRequest;
  /** For Fortran, what the compiler is given: the preprocessor's output, if it ran. */
  text: Content;
}

export interface ScannedSource
  extends RequestedSource, Pick<Reading, 'includes' | 'units' | 'extensions' | 'misfits' | 'diagnostics'> {
  /** The fixed-form line length that the compiler must be told. */
  width?: number;
  /** It is kept only in a project that has parallel loops to translate. */
  reading?: Reading;
}

export interface ScanSetting extends ProjectDefaults {
  tree: SourceTree;
  systemFolders: string[];
}

/** What a build keeps of a source's reading. */
export interface Scan extends Pick<Reading, 'flags' | 'units' | 'extensions' | 'misfits' | 'diagnostics'> {
  width?: number;
  reading?: Reading;
  rewritten?: Content;
  includePaths: string[];
  /** What it asked of the project, with the answers. */
  searches: [request: IncludeRequest, includer: string, files: string[]][];
  includes: [file: string, digest: string][];
  definitions: [name: string, throughUse: boolean, answer: boolean][];
}

export function withScan(source: RequestedSource, scan: Scan, tree: SourceTree): ScannedSource {
  const { rewritten, flags, includePaths, includes, width, units, extensions, misfits, diagnostics, reading } = scan;
  // V8 is slow to add fields to a spread copy, and this runs for every source of every build.
  return Object.assign({}, source, {
    text: rewritten ?? source.text,
    preprocess: source.preprocess || rewritten !== undefined,
    flags,
    includePaths,
    includes: new Map(includes.map(([file]) => [file, tree.read(file)])),
    width,
    units,
    extensions,
    misfits,
    diagnostics,
    reading,
  });
}

/** A source of which the modules are known, but not yet its translation. */
export interface StartedScan {
  units: Reading['units'];
  /** What its modules declare comes as text too, which can be kept. */
  finish(moduleNamed: DialectSetting['moduleNamed']): { scan: Scan; outline: string; modules?: Reading['modules'] };
}

export function startScan(source: RequestedSource, setting: ScanSetting): StartedScan {
  if (source.language !== 'fortran')
    return { units: emptyScan(source).units, finish: () => ({ scan: emptyScan(source), outline: '' }) };
  const search = new IncludeSearch(source, setting.tree, setting.systemFolders);
  const { surroundings, searches, definitions } = recording(surroundingsIn(setting.tree, search), setting.dialect);
  const opened = openSource(source.request, source.text.bytes, surroundings);
  const finish: StartedScan['finish'] = (moduleNamed) => {
    const reading = opened.translate(moduleNamed);
    const { flags, units, extensions, misfits, diagnostics } = reading;
    const scan: Scan = {
      searches,
      definitions,
      flags,
      units,
      extensions,
      misfits,
      diagnostics,
      width: reading.guessedWidth,
      reading: setting.parallel && reading,
      rewritten: reading.isRewritten ? contentOf(asPreprocessed(reading.lines)) : undefined,
      includePaths: search.folders,
      includes: [...reading.includes].map(([file, { digest }]) => [file, digest]),
    };
    const { modules } = reading;
    const outline = modules?.size ? outlineOf(opened.statements) : '';
    if (!scan.reading) for (const statement of readStructure(opened.statements)) statement.forgetTree();
    return { scan, modules, outline };
  };
  return { units: opened.units, finish };
}

/** The same surroundings, and lists that grow with each question that they answer. */
function recording(
  { findInclude, read, includeAdvice, fileNames }: Surroundings,
  { mayDefine }: ScanSetting['dialect'],
): Pick<Scan, 'searches' | 'definitions'> & { surroundings: Surroundings } {
  const [searches, definitions]: [Scan['searches'], Scan['definitions']] = [[], []];
  const surroundings: Surroundings = {
    read,
    includeAdvice,
    fileNames,
    findInclude: (request, includer) => {
      searches.push([request, includer, findInclude(request, includer)]);
      return searches.at(-1)![2];
    },
    mayDefine:
      mayDefine &&
      ((name, throughUse) => {
        definitions.push([name, throughUse, mayDefine(name, throughUse)]);
        return definitions.at(-1)![2];
      }),
  };
  return { surroundings, searches, definitions };
}

function emptyScan({ flags, includePaths }: LoadedSource): Scan {
  const units = { defines: [], uses: [], parents: [], routines: [] };
  const nothing = { extensions: [], misfits: [], diagnostics: [], searches: [], includes: [], definitions: [] };
  return { ...nothing, flags, includePaths, units };
}
