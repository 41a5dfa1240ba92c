import type { Family } from '../back-ends.ts';
import type { Surroundings } from '../symbols/scope.ts';

/** What Compaq's and Intel's compilers accept without being asked. -fdec brings Cray pointers and $ in names. */
export const CVF_FLAGS = ['-fdec', '-std=legacy', '-fallow-invalid-boz', '-fno-range-check'];

export interface DialectSetting {
  name: 'auto' | 'cvf' | 'none';
  family: Family;
  byteRecords?: boolean;
  /** Under cvf, for code that was written on Linux: a file's name means only itself, and none is the console. */
  exactFileNames?: boolean;
  /** Whether each OPEN must ask for big-endian data, since the compiler's flag acts only on a main program. */
  bigEndian?: boolean;
  /** Whether its READ and WRITE statements are big-endian also on a unit that another file has opened, as PGI's are. */
  swapsTransfers?: boolean;
  /** Which local variables the vendor's compiler would save. */
  savesLocals?: 'all' | 'arrays';
  /** Whether Enter ends a PAUSE, as it does under cvf. */
  resumesPause?: boolean;
  /** Whether another file of the project may define this name. Without it, that is not known. */
  mayDefine?: (name: string, throughUse: boolean) => boolean;
  /** Whether the default kinds have 8 bytes. */
  wideIntegers?: boolean;
  wideReals?: boolean;
  /** The modules of other files. Without it, their names may be anything. */
  moduleNamed?: Surroundings['moduleNamed'];
}
