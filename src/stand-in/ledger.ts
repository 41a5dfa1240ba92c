import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../support/collections.ts';
import type { Diagnostic } from '../support/diagnostic.ts';
import { sha256 } from '../support/digest.ts';
import { attempt } from '../support/errors.ts';
import { readIfPresent, remove } from '../support/files.ts';
import type { CompileRecord } from './driver-orders.ts';

/** What a build has compiled and linked. It outlasts a run, since a later one may compile only a part. */
export interface Book {
  /** By source. Where a file is compiled in several ways, the first counts. */
  compiles: Record<string, CompileRecord & { kept?: string; isForTests?: boolean }>;
  /** The sources of main programs, by the digests of their objects, which a build may move. */
  mains: Record<string, string>;
  /** The libraries and library folders that links named. */
  linkFlags: string[];
  /** The files that sources included. */
  included: Record<string, true>;
  /** The digest of each module file. */
  modules: Record<string, string>;
}

export interface Failure {
  diagnostics: Diagnostic[];
  text: string;
  /** Whether the build called GCC by name, and not a compiler that we replace. */
  isGccs: boolean;
}

/** The stand-ins' record of what a build asked of them. Its paths are absolute. */
export class Ledger {
  readonly book: Book;
  /** What the compiler said of each source whose last compile failed. */
  readonly failures = new Map<string, Failure>();
  /** Whether a module file has been written again with other contents, or is no longer written. */
  hasChangedModule = false;
  /** Set while the build makes what only its tests need. */
  isBuildingTests = false;
  onCompile: ((record: CompileRecord) => void) | undefined;
  /** Called with each program or shared library, before the build sees it. */
  onLinked: ((file: string) => void) | undefined;
  readonly #keptFolder: string | undefined;

  /** Objects and modules get a second name in `keptFolder`, since a build may delete its own. */
  constructor(keptFolder?: string, book: Book = { compiles: {}, mains: {}, linkFlags: [], included: {}, modules: {} }) {
    this.#keptFolder = keptFolder;
    this.book = book;
  }

  addCompile(record: CompileRecord): void {
    const { source, object, hasMain, modules } = record;
    this.onCompile?.(record);
    this.failures.delete(source);
    for (const file of record.included ?? []) this.book.included[file] = true;
    const bytes = object && hasMain ? readIfPresent(object) : undefined;
    if (bytes) this.book.mains[sha256(bytes)] = source;
    for (const file of modules) {
      const digest = sha256(readIfPresent(file) ?? '');
      this.hasChangedModule ||= (this.book.modules[file] ?? digest) !== digest;
      this.book.modules[file] = digest;
    }
    const first = this.book.compiles[source];
    if (first && first.object !== object) return;
    const names = (files: string[]): string => files.map((file) => path.basename(file)).join();
    this.hasChangedModule ||= first !== undefined && names(first.modules) !== names(modules);
    const kept = object && !hasMain ? this.#keep(object, `${sha256(source).slice(0, 8)}-`) : undefined;
    this.book.compiles[source] = {
      ...record,
      runs: [],
      kept,
      isForTests: this.isBuildingTests && (first?.isForTests ?? true),
      modules: modules.flatMap((file) => this.#keep(file) ?? []),
    };
  }

  /** The source of the main program, if one of these objects has it. */
  mainAmong(objects: string[]): string | undefined {
    for (const file of objects) {
      const bytes = readIfPresent(file);
      const source = bytes?.includes('main\0') ? this.book.mains[sha256(bytes)] : undefined;
      if (source) return source;
    }
    return undefined;
  }

  #keep(file: string, prefix = ''): string | undefined {
    if (!this.#keptFolder) return undefined;
    const kept = path.join(this.#keptFolder, prefix + path.basename(file));
    fs.mkdirSync(this.#keptFolder, { recursive: true });
    remove(kept);
    const isKept = (make: (from: string, to: string) => void): boolean =>
      attempt(() => (make(file, kept), true), false);
    return isKept(fs.linkSync) || isKept(fs.copyFileSync) ? kept : undefined;
  }
}

/** The compiles of the default build, in an order that does not depend on which ended first. */
export function defaultCompiles({ compiles }: Book): CompileRecord[] {
  return Object.keys(compiles)
    .sort()
    .flatMap((source) => (compiles[source]!.isForTests ? [] : compiles[source]!));
}

/** The flags that most of a build's Fortran files had. */
export function usualFlags(book: Book): string[] {
  const fortran = defaultCompiles(book).filter(({ source }) => isFortran(source));
  const groups = [
    ...groupBy(fortran, ({ flags }) => flags.filter((flag) => !flag.startsWith('-I')).join(' ')).values(),
  ];
  return groups.sort((a, b) => b.length - a.length)[0]?.[0]!.flags ?? [];
}

/** A build may give Fortran any suffix. */
export function isFortran(source: string): boolean {
  return !/\.(c|cc|cpp|cxx|c\+\+|s)$/i.test(source);
}
