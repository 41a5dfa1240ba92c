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

/** Why a module of the Windows compilers has no counterpart here. */
export function whyWindowsOnly(module: string): string | undefined {
  const reason = WINDOWS_MODULES.find(([pattern]) => pattern.test(module))?.[1];
  return reason && `Through ${module.toUpperCase()}, this ${reason}.`;
}
