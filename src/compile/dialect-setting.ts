import type { DialectSetting } from '../fortran/dialect/setting.ts';
import type { PgiSettings } from '../options/pgi/settings.ts';
import { hasOpenmp, lastValue, switchIn } from './flags.ts';
import type { CompileRequest, DialectChoice } from './request.ts';

/** Keeps the largest common scalar, a COMPLEX(8), on the stack, and so saves local arrays as Intel's compiler does. */
export const SAVED_ARRAYS = '-fmax-stack-var-size=16';
const SAVED_LOCALS = '-fno-automatic';

export function choicesOfPgiOptions({ locals, swapBytes }: Partial<PgiSettings>): Partial<DialectChoice> {
  const swaps = swapBytes === 'swap' || swapBytes === 'big-endian';
  return {
    choosesStorage: locals !== undefined,
    savesLocals: locals === 'saved',
    bigEndian: swaps,
    swapsTransfers: swaps,
  };
}

/** What the translation of the dialect must know of a source's options. */
export function dialectSettingOf(request: CompileRequest): DialectSetting {
  const { flags, dialect, family } = request;
  return Object.assign({}, dialect, {
    family,
    wideIntegers: flags.includes('-fdefault-integer-8'),
    wideReals: flags.includes('-fdefault-real-8'),
    savesLocals: savedLocalsOf(request),
  });
}

/** The request's flags, with the dialect's default for local variables, and without those that the translation stands for. */
export function flagsAfterTranslation(request: CompileRequest, hasSaveStatements: boolean): string[] {
  const { name, swapsTransfers } = request.dialect;
  // In a main program, that flag would swap the bytes of every other file too.
  const flags = request.flags.filter(
    (flag) => !(swapsTransfers && name !== 'none' && /^-fconvert=(swap|big)/.test(flag)),
  );
  if (hasSaveStatements) return flags.filter((flag) => flag !== SAVED_LOCALS && flag !== SAVED_ARRAYS);
  return savesByDefault(request) ? [SAVED_LOCALS, ...flags] : flags;
}

/** Outside a vendor's dialect and options, gfortran's flags mean what gfortran says. */
function savedLocalsOf(request: CompileRequest): DialectSetting['savesLocals'] {
  const { flags, dialect } = request;
  if (dialect.name !== 'cvf' && !dialect.savesLocals) return undefined;
  if (savesByDefault(request) || switchIn(flags, 'automatic') === false) return 'all';
  return lastValue(flags, /^(-fmax-stack-var-size=\d+)$/) === SAVED_ARRAYS ? 'arrays' : undefined;
}

function savesByDefault(request: CompileRequest): boolean {
  const { flags, dialect } = request;
  const isChosen = flags.some((flag) => /^-f((no-)?automatic$|recursive$|max-stack-var-size=)/.test(flag));
  return dialect.name === 'cvf' && !dialect.choosesStorage && !isChosen && !hasOpenmp(request);
}
