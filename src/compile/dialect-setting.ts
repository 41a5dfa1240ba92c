import type { DialectSetting } from '../fortran/dialect/translate.ts';
import { hasOpenmp, lastValue, switchIn } from './flags.ts';
import type { CompileRequest } from './request.ts';

export interface SourceDialect extends DialectSetting {
  /** The order of bytes in unformatted files, if an option such as -byteswapio chooses it. */
  byteOrder?: 'swap' | 'big-endian' | 'little-endian' | 'native';
  /** Whether an option such as -Msave, or a Visual Studio project's default, saves every local variable. */
  savesLocals: boolean;
}

/** What the translation of the dialect must know of a source's options. */
export function dialectSettingOf(request: CompileRequest): SourceDialect {
  const { flags, dialect, family } = request;
  const isAutomatic = switchIn(flags, 'automatic');
  const stackLimit = lastValue(flags, /^-fmax-stack-var-size=(\d+)$/);
  const byteOrder = lastValue(flags, /^-fconvert=(.+)$/) as SourceDialect['byteOrder'];
  const flagsChooseStorage = isAutomatic !== undefined || stackLimit !== undefined || flags.includes('-frecursive');
  return {
    ...dialect,
    family,
    choosesStorage: dialect.choosesStorage === true || flagsChooseStorage || hasOpenmp(request),
    wideIntegers: flags.includes('-fdefault-integer-8'),
    wideReals: flags.includes('-fdefault-real-8'),
    byteOrder: byteOrder ?? (dialect.bigEndian ? 'big-endian' : undefined),
    savesLocals: Number(stackLimit) <= 1 || !(isAutomatic ?? !dialect.savesLocals),
  };
}
