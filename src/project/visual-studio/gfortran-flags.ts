import { CVF_FLAGS } from '../../fortran/dialect/translate.ts';
import { formOf } from '../../fortran/languages.ts';
import type { Vendor } from './model.ts';
import type { Dialect } from '../../options/intel/switch-table.ts';

export const BIG_ENDIAN = '-fconvert=big-endian';
const ALL_STATIC = '-fmax-stack-var-size=1';

/** Flags for one source. None undoes another, so those that all sources share can be set apart in any order. */
export function gfortranFlags(dialect: Dialect, vendor: Vendor, file: string, text: string): string[] {
  const form = dialect.form ?? formOf(file);
  const storage = storageFlags(dialect, vendor, text);
  // Saved variables start as zero. Unless it is -fno-automatic that saves them, gfortran would set them on every call.
  const initialValue = storage.includes(ALL_STATIC) ? undefined : dialect.initialValue;
  return [
    ...CVF_FLAGS,
    dialect.preprocess || /\.fpp$/i.test(file) ? '-cpp' : '-nocpp',
    form !== formOf(file) && `-f${form}-form`,
    `-ffixed-line-length-${dialect.width}`,
    !dialect.padSource && '-fno-pad-source',
    dialect.debugLines && form === 'fixed' && '-fd-lines-as-code',
    // Without the second flag, DOUBLE PRECISION would grow too.
    ...(dialect.realBits > 32 ? [`-fdefault-real-${dialect.realBits / 8}`, '-fdefault-double-8'] : []),
    dialect.integerBits === 64 && '-fdefault-integer-8',
    ...storage,
    initialValue === 'zero' && '-finit-local-zero',
    initialValue === 'snan' && '-finit-real=snan',
    dialect.bigEndian && BIG_ENDIAN,
    dialect.backslash && '-fbackslash',
    !dialect.minusZero && '-fno-sign-zero',
    !dialect.reallocate && '-fno-realloc-lhs',
    !dialect.alignCommons && '-fno-align-commons',
    dialect.packTypes && '-fpack-derived',
    dialect.trapExceptions && '-ffpe-trap=invalid,zero,overflow',
    dialect.checkBounds && '-fcheck=bounds',
    dialect.unoptimized && '-O0',
    dialect.openmp === 'on' ? '-fopenmp' : '-fno-openmp',
    dialect.coarrays && '-fcoarray=single',
  ].filter((flag) => flag !== false);
}

function storageFlags({ storage, recursive, openmp }: Dialect, vendor: Vendor, text: string): string[] {
  const vendorDefault = vendor === 'compaq' ? 'saved' : 'automatic-scalars';
  switch (storage ?? (recursive || openmp === 'on' ? 'automatic' : vendorDefault)) {
    case 'automatic':
      return ['-frecursive'];
    case 'automatic-scalars':
      // The largest common scalar is a COMPLEX(8). An allocatable array whose descriptor is static is not freed on return,
      // and the largest descriptor has a little over 400 bytes.
      return [`-fmax-stack-var-size=${mayHaveAllocatableLocals(text) ? 512 : 16}`, '-Wno-surprising'];
    case 'saved':
      // Under -fno-automatic, gfortran rejects the local variables of a pure procedure.
      return /^[^!\n]*\b(pure|elemental)\b[^!\n]*(function|subroutine|&)/im.test(text)
        ? [ALL_STATIC, '-Wno-surprising']
        : ['-fno-automatic'];
  }
}

function mayHaveAllocatableLocals(text: string): boolean {
  const firstProcedure = text.search(/subroutine|function|procedure/i);
  return firstProcedure >= 0 && /allocatable/i.test(text.slice(firstProcedure));
}
