/** What a compiler does with legacy and parallel code. Rules ask for these, and never for its name. */
export interface Abilities {
  /** Whether it has gfortran's flags for DEC's extensions, for old code and for the storage of local variables. */
  takesGnuFlags: boolean;
  /** Whether it has DEC's STATIC, AUTOMATIC, READONLY and CARRIAGECONTROL='FORTRAN', and DEC's default widths in formats. */
  hasDecFeatures: boolean;
  /** Whether it has its own ETIME, IDATE and their like, which take a call unless the name is EXTERNAL. */
  hasLibraryIntrinsics: boolean;
  /** Whether ALOG and ALOG10 take any kind. */
  hasGenericSpecifics: boolean;
  /** Whether a typeless constant that is assigned to an integer keeps more than 32 bits. */
  keepsWideTypeless: boolean;
  /** The directive that lets a dummy argument take any type, kind and rank. */
  ignoreTkr: string;
  /** Whether a thread's copy of a derived type is deep, and that of an array keeps its lower bounds. */
  copiesSoundly: boolean;
  /** Whether OpenMP's ATOMIC takes every valid update. */
  takesAllAtomics: boolean;
}

export const ABILITIES = {
  gfortran: {
    takesGnuFlags: true,
    hasDecFeatures: true,
    hasLibraryIntrinsics: true,
    hasGenericSpecifics: false,
    keepsWideTypeless: true,
    ignoreTkr: '!GCC$ ATTRIBUTES NO_ARG_CHECK ::',
    copiesSoundly: true,
    takesAllAtomics: true,
  },
  flang: {
    takesGnuFlags: false,
    hasDecFeatures: false,
    hasLibraryIntrinsics: false,
    hasGenericSpecifics: true,
    keepsWideTypeless: false,
    ignoreTkr: '!DIR$ IGNORE_TKR',
    copiesSoundly: false,
    takesAllAtomics: false,
  },
} satisfies Record<string, Abilities>;

export type Family = keyof typeof ABILITIES;
