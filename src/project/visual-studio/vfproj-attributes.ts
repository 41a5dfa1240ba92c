import { unsupported } from './findings.ts';
import type { Configuration, Switch } from './model.ts';
import { splitSwitches, unquote } from './project-text.ts';
import type { Attribute } from './xml.ts';

/** The switch for each value, where '' is the default, or a function that gives the switches for any value. */
type Meaning = Record<string, string> | ((value: string) => string[]);

interface AttributeTable {
  meanings: Record<string, Meaning>;
  /** Those that hold part of a command line. They come last, so they win. */
  commandLines: string[];
  /** Those that are read elsewhere, or that every project has. */
  silent: RegExp;
  cosmetic: RegExp;
}

const whenTrue = (text: string): Meaning => ({ true: text, false: '' });
const whenFalse = (text: string): Meaning => ({ true: '', false: text });
const eachOf =
  (prefix: string): Meaning =>
  (value) =>
    value.split(';').flatMap((each) => (unquote(each) ? [prefix + unquote(each)] : []));
const anyOf = (...patterns: string[]): RegExp => new RegExp(`^(${patterns.join('|')})$`);

const OPENMP = {
  OpenMPParallelCode: '/Qopenmp',
  OpenMPSequentialCode: '/Qopenmp-stubs',
  OpenMPDisable: '',
  OpenMPDisabled: '',
};

export const COMPILER_ATTRIBUTES: AttributeTable = {
  meanings: {
    PreprocessorDefinitions: (value) => (value.match(/(?:"[^"]*"|[^;])+/g) ?? []).map((each) => `/define:${each}`),
    UndefinePreprocessorDefinitions: eachOf('/undefine:'),
    AdditionalIncludeDirectories: eachOf('/include:'),
    Preprocess: { preprocessYes: '/fpp', preprocessNo: '' },
    SourceFileFormat: {
      fileFormatFree: '/free',
      fileFormatFixed: '/fixed',
      fileFormatByExtension: '',
      fileFormatExtension: '',
    },
    FixedFormLineLength: {
      fixedLength72: '',
      fixedLength80: '/extend-source:80',
      fixedLength132: '/extend-source:132',
    },
    PadFixedFormSource: whenTrue('/pad-source'),
    CompileDLines: whenTrue('/d-lines'),
    CompileLinesWithDInColumn1: whenTrue('/d-lines'),
    RealKIND: { realKIND4: '', realKIND8: '/real-size:64', realKIND16: '/real-size:128' },
    DoublePrecisionKIND: { doublePrecisionKIND8: '' },
    IntegerKIND: { integerKIND4: '', integerKIND8: '/integer-size:64' },
    LocalVariableStorage: { localStorageDefault: '', localStorageSave: '/Qsave', localStorageAutomatic: '/auto' },
    LocalSavedScalarsZero: whenTrue('/Qzero'),
    EnableRecursion: whenTrue('/recursive'),
    F2003Semantics: whenTrue('/standard-semantics'),
    UnformattedFileConversion: {
      fileConversionNone: '',
      fileConversionNative: '',
      fileConversionBigEndian: '/convert:big-endian',
      fileConversionLittleEndian: '/convert:little-endian',
    },
    OutputCarriageControl: { outputCCDefault: '', outputCCList: '' },
    ByteRECL: whenTrue('/assume:byterecl'),
    UseByteRECL: whenTrue('/assume:byterecl'),
    EnableIEEEMinusZero: whenTrue('/assume:minus0'),
    FPS4Logicals: whenTrue('/fpscomp:logicals'),
    AltParameterSyntax: whenFalse('/noaltparam'),
    CommonElementAlignment: { commonAlignNone: '', commonAlign8Bytes: '/align:dcommons' },
    StructMemberAlignment: {
      alignDefault: '',
      alignSingleByte: '/align:rec1byte',
      alignEightBytes: '',
      alignSixteenBytes: '',
    },
    FloatingPointExceptionHandling: { fpe0: '/fpe:0', fpe3: '' },
    OpenMP: OPENMP,
    EnableOpenMPSupport: OPENMP,
    OpenMPConditionalCompilation: { true: '' },
    Optimization: (value) => (value === 'optimizeDisabled' ? ['/Od'] : []),
    BoundsCheck: whenTrue('/check:bounds'),
    RuntimeChecks: (value) => (value === 'rtChecksAll' ? ['/check:all'] : []),
    UseMkl: (value) =>
      /^mkl(No|None)$|^false$/.test(value) ? [] : [/Cluster/.test(value) ? '/Qmkl:cluster' : '/Qmkl'],
    ExternalNameInterpretation: {
      extNameDefault: '',
      extNameUpperCase: '/names:uppercase',
      extNameLowerCase: '/names:lowercase',
    },
    ExternalNameUnderscore: whenTrue('/assume:underscore'),
    StringLengthArgPassing: { strLenArgsMixed: '/iface:mixed-str-len-arg', strLenArgEnd: '', strLenArgsAfterAll: '' },
    CallingConvention: {
      callConventionDefault: '',
      callConventionCVF: '/iface:cvf',
      callConventionCRef: '/iface:cref',
      callConventionStdRef: '/iface:stdref',
    },
  },
  commandLines: ['AdditionalOptions'],
  silent: anyOf('Name|SuppressStartupBanner|ModulePath|DebugInformationFormat|Traceback|RuntimeLibrary'),
  cosmetic: anyOf(
    '\\w*Warn\\w*|\\w*Diag\\w*|Suppress\\w+|ErrorLimit|\\w*Report\\w*|\\w*Listing\\w*|(Gen)?Interfaces|FortranStandard\\w*',
    '\\w+Check|CheckArg\\w+|InitLocalVarToNAN|DebugParameter|EnableBrowse\\w*',
    'ObjectFile|PdbFile|Assembler\\w+|BuildDependencies\\w*|MultiProcessorCompilation|ProcessorNumber|ObjectText',
    'Parallelization|\\w*Threshold\\w*|Vector\\w+|HeapArrays|InterproceduralOptimizations|Inline\\w+|LoopUnroll\\w*|Prefetch\\w*',
    'GlobalOptimizations|FavorSizeOrSpeed|OmitFramePointers|MatrixLibrary|BufferedIO|OptimizeFor\\w+|EnableEnhancedInstructionSet',
    '(Use|Require)ProcessorExtensions|GenAlternateCodePaths|UseProcExt\\w*',
    'FloatingPointModel|FloatingPointSpeculation|FloatConsistency|ImproveFPConsistency|FlushDenormalResultsToZero',
    'Debug\\w+|Show\\w+|\\w*Sanitiz\\w*|Check(Udio\\w*|Contiguous|Shape|Bounds|Assume)|\\w*Profil\\w*|Instrument\\w+|WholeProgramOptimization',
    'ParallelizeLoops|UseIntelOptimizedHeaders|OptimizeMatmul|FloatingPointStack\\w*|CodeCoverage\\w*',
    'DisableDefaultLibSearch|UsePortlib|UseWindowsLibs|FPS4Libs|ReentrantCode|IgnoreStandardIncludePath',
  ),
};

export const LINKER_ATTRIBUTES: AttributeTable = {
  meanings: {
    AdditionalLibraryDirectories: eachOf('/libpath:'),
    StackReserveSize: (value) => [`/stack:${value}`],
    EntryPointSymbol: (value) => [`/entry:${value}`],
  },
  commandLines: ['AdditionalDependencies', 'AdditionalOptions'],
  silent: anyOf(
    'Name|SuppressStartupBanner|OutputFile|ImportLibrary|LinkDLL|SubSystem|LinkIncremental|GenerateDebugInformation',
  ),
  cosmetic: anyOf(
    'Ignore\\w+|\\w*Manifest\\w*|\\w*UAC\\w*|\\w*Map\\w*|ProgramDatabaseFile|StripPrivateSymbols|ModuleDefinitionFile',
    'StackCommitSize|Heap\\w+Size|LargeAddressAware|\\w*BaseAddress|DataExecutionPrevention|TargetMachine|Version',
    'OptimizeReferences|EnableCOMDATFolding|OptimizeForWindows98|InterproceduralOptimizations|WholeProgramOptimization',
    'ShowProgress|LinkLibraryDependencies|RegisterOutput|SetChecksum|TerminalServerAware|DelayLoadDLLs|Profile',
  ),
};

const ADDITIVE = ['PreprocessorDefinitions', 'AdditionalIncludeDirectories', 'AdditionalOptions'];

/** A file's own attributes replace the project's, except for the lists, which they add to. */
export function overlay(project: Map<string, Attribute>, file: Map<string, Attribute>): Map<string, Attribute> {
  const merged = new Map([...project, ...file]);
  for (const name of ADDITIVE) {
    const [inherited, own] = [project.get(name), file.get(name)];
    if (!inherited || !own || /\$\(NoInherit\)/i.test(own.value)) continue;
    // The first include folder wins, but the last define or switch.
    const values =
      name === 'AdditionalIncludeDirectories' ? [own.value, inherited.value] : [inherited.value, own.value];
    merged.set(name, { value: values.join(name === 'AdditionalOptions' ? ' ' : ';'), place: own.place });
  }
  return merged;
}

/** The switches that Visual Studio would pass for a tool's attributes. Those that have none go to `leftOver`. */
export function translateAttributes(
  attributes: Map<string, Attribute>,
  table: AttributeTable,
  leftOver: Pick<Configuration, 'problems' | 'ignored'>,
): Switch[] {
  const switches: Switch[] = [];
  for (const [written, { value, place }] of attributes) {
    const name = withoutIfx(written);
    if (value === '' || table.silent.test(name) || table.commandLines.includes(written)) continue;
    const label = `${written}="${value}"`;
    const meaning = Object.hasOwn(table.meanings, name) ? table.meanings[name] : undefined;
    const texts = meaning && switchesFor(meaning, typeof meaning === 'function' ? value : withoutIfx(value));
    if (texts) switches.push(...texts.map((text) => ({ text, label, place })));
    else if (table.cosmetic.test(name)) leftOver.ignored.push(written);
    // An option that is switched off is at its default.
    else if (meaning || value !== 'false') leftOver.problems.push(unsupported(label, place));
  }
  for (const name of table.commandLines) {
    const attribute = attributes.get(name);
    if (attribute) switches.push(...splitSwitches(attribute.value, attribute.place));
  }
  return switches;
}

/** ifx has its own spelling of some names and values. */
function withoutIfx(word: string): string {
  return word.replace(/(?<=.)IFX$/, '');
}

function switchesFor(meaning: Meaning, value: string): string[] | undefined {
  if (typeof meaning === 'function') return meaning(value);
  const text = Object.entries(meaning).find(([known]) => known.toLowerCase() === value.toLowerCase())?.[1];
  return text === undefined ? undefined : [text].filter(Boolean);
}
