import { SAVED_ARRAYS } from '../../compile/dialect-setting.ts';
import { CVF_FLAGS } from '../../fortran/dialect/setting.ts';
import { formOf } from '../../fortran/languages.ts';
import type { Vendor } from './model.ts';
import type { Dialect } from '../../options/intel/switch-table.ts';

export const BIG_ENDIAN = '-fconvert=big-endian';

/** Flags for one source. None undoes another, so those that all sources share can be set apart in any order. */
export function gfortranFlags(dialect: Dialect, vendor: Vendor, file: string): string[] {
  const form = dialect.form ?? formOf(file);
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
    ...storageFlags(dialect, vendor),
    dialect.initialValue === 'zero' && '-finit-local-zero',
    dialect.initialValue === 'snan' && '-finit-real=snan',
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

function storageFlags({ storage, recursive, openmp }: Dialect, vendor: Vendor): string[] {
  const vendorDefault = vendor === 'compaq' ? 'saved' : 'automatic-scalars';
  const flags = {
    automatic: ['-frecursive'],
    'automatic-scalars': [SAVED_ARRAYS, '-Wno-surprising'],
    saved: ['-fno-automatic'],
  };
  return flags[storage ?? (recursive || openmp === 'on' ? 'automatic' : vendorDefault)];
}
