import type { DialectSetting } from '../fortran/dialect/setting.ts';
import type { IncludeRequest } from '../fortran/directives.ts';
import type { ReadingRules } from '../fortran/lines.ts';
import type { ParallelSetting } from '../fortran/parallel/setting.ts';
import type { Content } from '../support/digest.ts';
import type { Compiler } from '../toolchain/compiler.ts';

/** All that decides what a Fortran source means. A build, a driver and a stand-in each make one. It is plain data. */
export interface CompileRequest {
  path: string;
  family: Compiler['family'];
  /** In the back end's spelling, with the macros that directives see. They overrule `layout` and `dialect`. */
  flags: string[];
  layout: Layout;
  dialect: DialectChoice;
  /** For a source that is HPF or obeys OpenACC or -Mautopar. */
  parallel?: ParallelSetting;
  /** The GPU that GCC's offload compiler builds OpenACC for, as GCC names it. */
  offload?: string;
  /** Whether its program will be linked with fortran-build's runtime, and so may take include files from that. */
  hasRuntime: boolean;
}

export interface Layout extends Omit<ReadingRules, 'width'> {
  /** Without one, it is guessed from the text. */
  width?: number;
}

export interface DialectChoice extends Pick<
  DialectSetting,
  'name' | 'byteRecords' | 'exactFileNames' | 'bigEndian' | 'swapsTransfers' | 'resumesPause'
> {
  /** Whether a vendor's option says where local variables are kept, so that the dialect's default does not hold. */
  choosesStorage?: boolean;
  /** Whether that option saves them. */
  savesLocals?: boolean;
}

/** How the reading of a source finds other files. Each compiler that we answer for has its own order of search. */
export interface Surroundings {
  /** The file; or none; or several that are equally good. */
  findInclude: (request: IncludeRequest, includer: string) => string[];
  read: (file: string) => Content;
  /** How to name a folder of includes. */
  includeAdvice?: string;
  /** The names that a missing include may be a misspelling of. */
  fileNames?: () => Iterable<string>;
  /** What a file is called in objects and messages, if not by its path. It is asked of every file that is met. */
  nameOf?: (file: string) => string;
  mayDefine?: DialectSetting['mayDefine'];
}
