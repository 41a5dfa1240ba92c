/** The choices that the switches of Compaq's and Intel's compilers make. The last switch to make one wins. */
export interface Dialect {
  preprocess: boolean;
  form?: 'free' | 'fixed';
  width: number;
  padSource: boolean;
  debugLines: boolean;
  realBits: number;
  integerBits: number;
  /** Undefined for the vendor's default. */
  storage?: 'saved' | 'automatic' | 'automatic-scalars';
  recursive: boolean;
  initialValue?: 'zero' | 'snan';
  bigEndian: boolean;
  /** Whether RECL counts bytes in an unformatted file. */
  byteRecords: boolean;
  backslash: boolean;
  minusZero: boolean;
  reallocate: boolean;
  alignCommons: boolean;
  packTypes: boolean;
  trapExceptions: boolean;
  checkBounds: boolean;
  unoptimized: boolean;
  openmp: 'on' | 'off' | 'stubs';
  coarrays: boolean;
  mkl: boolean;
  /** Whether a string's length follows it among the arguments. That matters only to C. */
  mixedLengths: boolean;
}

export const DEFAULT_DIALECT: Dialect = {
  preprocess: false,
  width: 72,
  padSource: false,
  debugLines: false,
  realBits: 32,
  integerBits: 32,
  recursive: false,
  bigEndian: false,
  byteRecords: false,
  backslash: false,
  minusZero: false,
  reallocate: true,
  alignCommons: false,
  packTypes: false,
  trapExceptions: false,
  checkBounds: false,
  unoptimized: false,
  openmp: 'off',
  coarrays: false,
  mkl: false,
  mixedLengths: false,
};

type Effect = Partial<Dialect> | 'cosmetic';

/** gfortran does this without being asked, or the profile sees to it. */
const ALREADY_SO = {};

/** Patterns are for a whole switch in lower case, with hyphens for underscores and one keyword after the colon. */
const TABLE: [pattern: string, effect: Effect][] = [
  ['fpp', { preprocess: true }],
  ['nofpp', { preprocess: false }],
  ['free|nofixed|4yf', { form: 'free' }],
  ['fixed|nofree|4nf', { form: 'fixed' }],
  ['extend-source(:132)?|4l132', { width: 132 }],
  ['extend-source:80|4l80', { width: 80 }],
  ['extend-source:72|4l72|noextend-source', { width: 72 }],
  ['q?pad-source', { padSource: true }],
  ['nopad-source', { padSource: false }],
  ['q?d-lines', { debugLines: true }],
  ['nod-lines', { debugLines: false }],
  ['real-size:32|4r4', { realBits: 32 }],
  ['real-size:64|4r8|q?autodouble', { realBits: 64 }],
  ['real-size:128|4r16', { realBits: 128 }],
  ['integer-size:32|4i4', { integerBits: 32 }],
  ['integer-size:64|4i8', { integerBits: 64 }],
  ['qsave|static|noauto(matic)?|4na', { storage: 'saved' }],
  ['q?auto|automatic|nostatic|4ya', { storage: 'automatic' }],
  ['qauto-scalar', { storage: 'automatic-scalars' }],
  ['recursive|assume:recursion', { recursive: true }],
  ['norecursive|assume:norecursion', { recursive: false }],
  ['qinit:zero', { initialValue: 'zero' }],
  ['qinit:snan', { initialValue: 'snan' }],
  ['convert:big-endian', { bigEndian: true }],
  ['convert:(little-endian|native)', { bigEndian: false }],
  ['assume:byterecl', { byteRecords: true }],
  ['assume:nobyterecl', { byteRecords: false }],
  ['assume:bscc', { backslash: true }],
  ['assume:nobscc|nbs', { backslash: false }],
  ['assume:minus0', { minusZero: true }],
  ['assume:nominus0', { minusZero: false }],
  ['assume:realloc-lhs|standard-realloc-lhs', { reallocate: true }],
  ['assume:norealloc-lhs|nostandard-realloc-lhs', { reallocate: false }],
  ['standard-semantics', { byteRecords: true, minusZero: true, reallocate: true, recursive: true }],
  ['align(ment)?:(dcommons|all)', { alignCommons: true }],
  ['align(ment)?:nod?commons', { alignCommons: false }],
  ['align(ment)?:(norecords|rec1byte)|zp1', { packTypes: true }],
  ['align(ment)?:(records|rec(8|16)byte)|zp(8|16)', { packTypes: false }],
  ['fpe(-all)?:?0', { trapExceptions: true }],
  ['fpe(-all)?:?3', { trapExceptions: false }],
  ['check(:(all|bounds))?|cb|4yb', { checkBounds: true }],
  ['check:(none|nobounds)|nocheck|4nb', { checkBounds: false }],
  ['od|optimize:0|nooptimize', { unoptimized: true }],
  ['o[123x]|optimize(:[1-5])?', { unoptimized: false }],
  ['qi?openmp|openmp', { openmp: 'on' }],
  ['qopenmp-stubs', { openmp: 'stubs' }],
  ['qopenmp-', { openmp: 'off' }],
  ['qcoarray:single', { coarrays: true }],
  ['qmkl(:(parallel|sequential))?', { mkl: true }],
  ['iface:(mixed-str-len-arg|cvf)', { mixedLengths: true }],
  ['iface:nomixed-str-len-arg', { mixedLengths: false }],

  // Saved variables start as zero.
  ['qzero-?|qinit:(no)?arrays?', ALREADY_SO],
  [
    'assume:(protect-(parens|constants)|source-include|underscore|noold-[\\w-]+|std-[\\w-]+|ieee-fpe-flags)',
    ALREADY_SO,
  ],
  ['fpscomp:(logicals|none|no\\w+)|ccdefault:(default|list)|double-size:64|altparam|align(ment)?:sequence', ALREADY_SO],
  ['no(fpconstant|vms|f66|onetrip|intconstant)|f77', ALREADY_SO],
  ['nologo|c|compile-only|(no)?debug(:.*)?|z[i7d]|(no)?traceback|module:.*|object:.*|warn:nofileopt', ALREADY_SO],
  ['libs:.*|dll|winapp|(no)?threads|(no)?dbglibs|m[dtlw]s?d?', ALREADY_SO],

  ['(no)?warn(:.*)?|w[0-5]?|4[yn][ds]|(no)?stand(:.*)?|qdiag-.*|(no)?error-limit.*|(no)?gen-interfaces.*', 'cosmetic'],
  ['check:.*|c[asuv]|rtc\\w+|qtrapuv|qfp-stack-check|gs\\d*-?|debug-parameters.*', 'cosmetic'],
  ['(no)?(browser|list|show|map|asmfile|asmattributes|pdbfile|keep|gen-dep)(:.*)?|f[ado]:?[$.\\\\].*', 'cosmetic'],
  ['(arch|architecture|tune|(no)?inline|unroll|math-library|heap-arrays|reentrancy|mp)(:.*|\\d+|-)?|fast', 'cosmetic'],
  [
    '(no)?(pipeline|transform-loops)|o[bsty]\\d?-?|g[5-7]|qa?x\\w+|q(ipo?|parallel|par-|vec|opt-|unroll|inline|simd).*',
    'cosmetic',
  ],
  // ifx's own, for checks, reports and optimization.
  [
    'qnextgen|f(no-)?(sanitize|lto|profile-|standalone-debug|limit-debug-info).*|qprof-.*|qm(no-)?(branches|avx|sse).*',
    'cosmetic',
  ],
  ['vec-?|qsox-?|qoverride-limits|qfnalign.*|qcf-protection.*|guard:.*|fs|gm-?|w:?all', 'cosmetic'],
  // Rounding is the business of this tool's own floating-point setting.
  [
    'fp:(precise|source|strict|consistent|fast(:[12])?)|(no)?fltconsistency|op|q(ftz|fma|prec|fp-speculation|imf-).*',
    'cosmetic',
  ],
  ['assume:((no)?(buffered-io|buffered-stdout|accuracy-sensitive)|nodummy-aliases|nounderscore)', 'cosmetic'],
  ['align(ment)?:array\\d+byte|names:(lower|upper)case|iface:(default|cref|stdref)', 'cosmetic'],
  ['fpscomp:(libs|symbols)|(no)?libdir(:.*)?|zl|4[yn]portlib|bigobj', 'cosmetic'],
];

const RULES = TABLE.map(([pattern, effect]) => ({ pattern: new RegExp(`^(${pattern})$`), effect }));

/** One effect for each keyword of a switch such as /assume:(bscc,minus0). Undefined if any is not supported. */
export function effectsOf(text: string): Effect[] | undefined {
  const [, name, values] =
    /^[/-]([^:]+)(?::\(?(.*?)\)?)?$/.exec(text.toLowerCase().replaceAll('_', '-').replaceAll('=', ':')) ?? [];
  if (name === undefined) return undefined;
  const effects = (values?.split(',').map((value) => `${name}:${value}`) ?? [name]).map(
    (each) => RULES.find(({ pattern }) => pattern.test(each))?.effect,
  );
  return effects.every((effect) => effect !== undefined) ? effects : undefined;
}
