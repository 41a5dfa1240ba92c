import { legacyRuntime } from './legacy-runtime.ts';

const WINDOWS_MODULES: [RegExp, string][] = [
  [
    /^(kernel32|user32|gdi32|comdlg32|comctl32|advapi32|shell32|winmm|ws2_32|wsock32|(df|if|ms)f?win(ty|a)?)$/,
    'calls Win32 directly. Replace those calls',
  ],
  [/^((df|if)(com(ty)?|auto)|ole32|oleaut32?)$/, 'uses COM, which Linux does not have'],
  [
    /^((df|if)logm|xflogm|dialogm)$/,
    'shows dialogs, which are not provided. Read the values from a file or the console',
  ],
  [/^(df|if)opngl$/, 'draws with OpenGL, which is not provided'],
];

const COMPILERS_OWN_MODULE = /^(iso_|ieee_|omp_lib)/;

/** What becomes of a module that the user does not have: the runtime provides it, or we know why nothing can, or neither. */
export function fateOfAbsentModule(module: string): { isProvided: boolean; refusal?: string } {
  // Most sources use only these, and need not wait for the runtime to be read.
  if (COMPILERS_OWN_MODULE.test(module)) return { isProvided: false };
  const reason = WINDOWS_MODULES.find(([pattern]) => pattern.test(module))?.[1];
  if (reason) return { isProvided: false, refusal: `Through ${module.toUpperCase()}, this ${reason}.` };
  return { isProvided: legacyRuntime().withModule(module) !== undefined };
}
