import type { PgiSettings } from '../pgi/settings.ts';

/** What an option of ifort or ifx on Linux comes to. In each text, & stands for the option's name and % for its value. */
export interface Meaning {
  /** The same switch on Windows, which the table of switches explains. */
  windows?: string;
  /** The PGI option that does the same. */
  pgi?: string;
  settings?: Partial<PgiSettings>;
  /** Words for the linker, at the option's place among the files. */
  linker?: string[];
  /** It cannot change a result, and nothing is done for it. */
  isIgnored?: boolean;
  /** Why it is refused, and what to do. */
  refusal?: string;
}

const IGNORED: Meaning = { isIgnored: true };
const EXACT = { ieee: true, reciprocals: false };
const LOOSE = { ieee: false, reciprocals: true };
const FLUSH = { flushToZero: true, denormalsAreZero: true };

/** The next word is their value, if none follows `=`. */
export const NEEDS_VALUE =
  /^(o|module|isystem|Xlinker|(real|integer|double)-size|convert|assume|names|ccdefault|fp-model|fp-speculation|mcmodel|arch|tune|reentrancy|diag-(dis|en)able|diag-(error|warning|remark|error-limit)|gen-depformat|M[FTQ])$/;

/** The next word is their value if it is a number or keywords. A file's name has a full stop. */
export const MAY_HAVE_VALUE =
  /^(check|warn|debug|stand|align|fpscomp|heap-arrays|extend-source|gen-interfaces|error-limit|q?opt-report)$/;

/** Options that name a CPU. GCC's -x, which names a language, is not one. */
export const NAMES_CPU = /^(a?x(?!.*=|(c|none|f(77|95).*)$).+|(march|arch)=.+|m(sse|ssse|avx).*)$/;

/**
 * Patterns are for a whole option without its dash, with hyphens for underscores and one keyword after `=`. Letter case
 * counts. No option reaches the Windows table unless it is named here, because some, such as -static, mean other things there.
 */
const TABLE: [pattern: string, meaning: Meaning][] = [
  [
    '[cSE]|g|w|s|pg?|shared|fpic|fPIC|pthread|traceback|notraceback|dryrun|m64|m32|B(static|dynamic)|MM?D|MP',
    { pgi: '-&' },
  ],
  ['(o|module|M[FTQ])=.+', { pgi: '-& %' }],
  ['isystem=.+', { pgi: '-I %' }],
  ['v', { pgi: '-v' }],
  ['V|logo|what', { settings: { showVersion: true } }],
  ['-version', { settings: { query: 'version' } }],
  ['-?help', { settings: { query: 'help' } }],
  ['EP', { settings: { stopAfter: 'preprocess', noLineMarkers: true } }],
  ['P|preprocess-only', { settings: { noLineMarkers: true } }],
  ['f?syntax-only|syntax|y', { settings: { stopAfter: 'syntax' } }],
  ['fpp|cpp', { settings: { preprocess: true } }],
  ['nofpp', { settings: { preprocess: false } }],
  ['gen-depformat=make|gen-depshow=nointr-mod|nologo|nofor-main', {}],

  ['FR', { windows: 'free' }],
  ['FI', { windows: 'fixed' }],
  ['72|80|132', { windows: 'extend-source:&' }],
  ['DD', { windows: 'd-lines' }],
  ['r(4|8|16)|i[48]', { windows: '4&' }],
  [
    'i2|integer-size=16',
    { refusal: 'gfortran has no 2-byte default integer. Declare INTEGER(2) where the size matters' },
  ],
  ['double-size=128', { refusal: 'DOUBLE PRECISION always has 8 bytes. Declare REAL(16) where more is needed' }],
  ['fpconstant', { refusal: 'gfortran reads a constant in its own kind. Write such constants with a D exponent' }],
  ['save|auto-scalar', { windows: 'q&' }],
  ['nosave', { windows: 'auto' }],
  ['zero', { windows: 'qinit:zero' }],
  ['init=.+', { windows: 'qinit:%' }],
  [
    'convert=(?!(big|little)-endian$|native$).+',
    { refusal: 'Only IEEE numbers are read and written. Convert the data files, and use big_endian or little_endian' },
  ],
  [
    'names=(?!lowercase$).+|assume=(nounderscore|2underscores)|nus',
    {
      refusal:
        'An external name is always in lower case, with one underscore after it. Give it another with bind(c, name=...)',
    },
  ],
  ['mixed-str-len-arg', { refusal: 'The lengths of strings always follow the other arguments. Use bind(c)' }],
  ['nomixed-str-len-arg|assume=no2underscores|nozero', {}],
  ['align', { windows: 'align:all' }],
  ['fpe(-all)?=?0', { windows: 'fpe:0', settings: FLUSH }],
  ['fpe(-all)?=?1', { windows: 'fpe:3', settings: FLUSH }],
  ['C', { windows: 'check:all' }],
  ['(q|f|fi)?openmp', { windows: 'qopenmp' }],
  ['[qf]?no-openmp', { windows: 'qopenmp-' }],
  ['q?openmp-stubs', { windows: 'qopenmp-stubs' }],
  ['coarray=single', { windows: 'qcoarray:single' }],
  ['coarray(=.+)?', { refusal: 'Coarrays have one image here. Use -coarray=single' }],
  ['q?mkl(=(parallel|sequential))?', { windows: 'qmkl' }],
  ['q?mkl.*', { refusal: 'Only LAPACK and BLAS with 4-byte integers stand in for MKL. Name other libraries with -l' }],
  ['nowarn|warn=none|W0', { settings: { warnings: false } }],
  [
    '(no)?(free|fixed|extend-source|pad-source|d-lines|auto|automatic|recursive|check|fpconstant|vms|f66|intconstant)',
    { windows: '&' },
  ],
  [
    '(extend-source|(real|integer|double)-size|convert|assume|names|align|check|fpscomp|ccdefault|fpe|fpe-all)=.+',
    { windows: '&:%' },
  ],
  ['autodouble|nbs|fpe3|C[ABSUV]|Zp\\d+|standard-semantics|(no)?standard-realloc-lhs|altparam', { windows: '&' }],

  ['O[0-3]?', { pgi: '-&' }],
  ['Os', { pgi: '-O2' }],
  ['O[45]', { pgi: '-O3' }],
  ['Ofast', { settings: { level: 3, ...LOOSE } }],
  ['fast', { settings: { level: 3, linkTime: true, targets: ['native'], ...LOOSE } }],
  ['ipo\\d*|flto', { settings: { linkTime: true } }],
  ['no-ipo', { settings: { linkTime: false } }],
  ['no-vec', { settings: { vectorize: false } }],
  ['fp-model=(precise|source|strict|consistent)|mp1?|fltconsistency|mieee-fp', { settings: EXACT }],
  ['fp-model=fast(=1)?', { settings: { ieee: false } }],
  ['fp-model=fast=2', { settings: LOOSE }],
  ['prec-div', { settings: { reciprocals: false } }],
  ['no-prec-div', { settings: { reciprocals: true } }],
  ['no-fma', { settings: { fuse: false } }],
  ['fma', { settings: { fuse: undefined } }],
  ['ftz', { settings: FLUSH }],
  ['no-ftz', { settings: { flushToZero: false, denormalsAreZero: false } }],
  ['mcmodel=(small|medium|large)', { pgi: '-W0,-&=%' }],
  ['g[23]|debug(=(full|all|extended))?', { pgi: '-g' }],
  ['g1|debug=minimal', { settings: { debug: 'lines' } }],
  ['g0|nodebug|debug=none', { settings: { debug: 'none' } }],
  ['f(no-)?omit-frame-pointer|fPIE|fpie', { pgi: '-W0,-&' }],

  ['static', { pgi: '-Bstatic' }],
  ['static-intel|i-static', { settings: { staticRuntime: true } }],
  ['shared-intel|i-dynamic', { settings: { staticRuntime: false } }],
  ['cxxlib', { settings: { cxxLibraries: true } }],
  ['Xlinker=.+', { linker: ['-Xlinker', '%'] }],
  ['rdynamic|(no-)?pie|(static|shared)-libgcc|static-libstdc\\+\\+', { linker: ['-&'] }],

  // Messages, listings and checks.
  [
    '(warn|stand|debug|(no)?gen-interfaces|(no)?error-limit|list|sox)(=.+)?|nostand|std\\d*|e\\d\\d|W[1B]|u|implicitnone',
    IGNORED,
  ],
  [
    'diag-.+|(vec|par|q?openmp|q?opt)-report.*|ftrapuv|fp-stack-check|f(no-)?stack-(protector.*|security-check)',
    IGNORED,
  ],
  // Tuning, and promises that the code is right without.
  [
    '(no-)?(ip|simd|scalar-rep|ansi-alias|heap-arrays|inline.*|prec-sqrt)(=\\d+)?|vec|vec-.+|f(no-)?(inline.*|(fn)?alias)',
    IGNORED,
  ],
  [
    'q?(no-)?opt-.+|f?unroll.*|(m?tune|mcpu|reentrancy)=.+|(no)?(threads|pad)|parallel|par-.+|q?(no-)?openmp-(simd|link=.+)',
    IGNORED,
  ],
  [
    'q?override-limits|fp-speculation=.+|fimf-.+|fp-model=(no-)?except|f(no-)?protect-parens|pc(64|80)|fp-port',
    IGNORED,
  ],
];

const RULES = TABLE.map(([pattern, meaning]) => ({ pattern: new RegExp(`^(${pattern})$`, 's'), meaning }));

export function meaningOf(name: string, value: string | undefined): Meaning | undefined {
  const option = (value === undefined ? name : `${name}=${value}`).replaceAll('_', '-');
  return RULES.find(({ pattern }) => pattern.test(option))?.meaning;
}
