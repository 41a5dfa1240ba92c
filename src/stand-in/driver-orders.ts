/**
 * How a stand-in and one of our drivers talk. The drivers work in their process's own folder, so each is started as a
 * program, with its orders as JSON in this variable.
 */
export const ORDERS_VARIABLE = 'FORTRAN_BUILD_DRIVER_ORDERS';

export interface DriverOrders {
  /** They replace any CPU that the command line names. */
  targets: string[];
  /** Whether all targets must round alike, unless the command line asks for fast maths. */
  strictFloatingPoint: boolean;
  /** gfortran's flags, to follow all others in each Fortran compile. */
  flags: string[];
  /** What a file below this folder is called, in objects and messages, does not depend on where the folder is. */
  sourceFolder: string;
  /** Where to write the `DriverReport`, even after a failure. */
  reportFile: string;
}

export interface DriverReport {
  compiles: CompileRecord[];
  /** The absolute path of the program or shared library that was linked. */
  linked?: string;
  /** Decisions made on the user's behalf. */
  notes: string[];
}

/** A source that was compiled without error. Its paths are absolute. */
export interface CompileRecord {
  source: string;
  /** Absent if it went straight into a link. */
  object?: string;
  hasMain: boolean;
  /** The files with a source's suffix that it includes. */
  included?: string[];
  /** The module files that it wrote. */
  modules: string[];
  /** The gfortran flags that decide what its Fortran means, such as -fdefault-real-8, but not its source form. */
  flags: string[];
  /** One for each compiler run that made an object, or that the cache saved. */
  runs: { ran: boolean; seconds: number }[];
}
