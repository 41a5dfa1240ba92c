import type { Findings } from './findings.ts';

const SYSTEM = new RegExp(
  `^(${[
    '(kernel|user|gdi|comdlg|comctl|advapi|shell|ole|oleaut|odbc|odbccp|wsock|ws2_|imm|netapi|vfw|opengl|glu|msimg|crypt)32',
    'winspool|winmm|uuid|version|shlwapi|psapi|rpcrt4|wininet|mpr|dbghelp|imagehlp|iphlpapi|userenv|htmlhelp|glaux',
    '(libc|libcmt|libcpmt|msvcrt|msvcprt|ucrt|vcruntime)d?|oldnames|legacy_stdio_definitions',
    'df(or|ormt|ormd|ordll|consol|win|port|logm|com|auto|nls)d?|qwin',
    'if(consol|win|qwin|qw_[ms]di|logm|modintr)|libif(core|port)\\w*|libiomp\\w+|libguide\\w*|libirc\\w*|libm(mt|md)d?|svml_disp\\w*',
    // MPI is found from the sources that use it.
    'impi(mt)?d?|msmpi(fec|fmc)?|fmpich2\\w?',
  ].join('|')})$`,
  'i',
);

/** With 64-bit integers or on a cluster, MKL has no stand-in. */
const MKL = /^mkl_(rt|core|sequential|intel_(thread|lp64|c))(_dll)?$/i;

export const LAPACK = ['lapack', 'blas'];

/** What to link in place of a Windows library that no project of the build makes. */
export function replaceLibrary(name: string, findings: Findings): string[] {
  if (SYSTEM.test(name)) {
    findings.passOver('systemLibrary', `${name.toLowerCase()}.lib`);
    return [];
  }
  if (MKL.test(name)) {
    findings.passOver('mkl', 'MKL');
    return LAPACK;
  }
  const bare = name.replace(/^lib(?=.)/, '');
  findings.passOver('otherLibrary', `lib${bare} in place of ${name}.lib`);
  return [bare];
}
