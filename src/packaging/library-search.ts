import fs from 'node:fs';
import path from 'node:path';
import type { Context } from '../support/context.ts';
import { isFile } from '../support/files.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';
import { type DynamicInfo, isLinkedElf, readDynamicInfo } from '../unified/elf/dynamic.ts';

/** A program or shared library on this machine. */
export interface Binary {
  file: string;
  info: DynamicInfo;
  /** The DT_RPATH folders of the files that led to it. */
  inherited: string[];
}

export function readBinary(file: string, inherited: string[] = []): Binary | undefined {
  const bytes = isFile(file) ? fs.readFileSync(file) : undefined;
  return bytes && isLinkedElf(bytes) ? { file, info: readDynamicInfo(bytes), inherited } : undefined;
}

export function expandOrigin(folders: string[], file: string): string[] {
  return folders.map((folder) => folder.replace(/\$ORIGIN|\$\{ORIGIN\}/g, () => path.dirname(file)));
}

/** Finds shared libraries in the loader's order, but only reads files: `ldd` would run the program's loader. */
export class LibrarySearch {
  readonly #environment: string[];
  readonly #system: string[];

  private constructor(environment: string[], system: string[]) {
    this.#environment = environment;
    this.#system = system;
  }

  /** `compilerFolders` hold the runtime that was linked against, which may be newer than the system's. */
  static async create(compilerFolders: string[], context: Context): Promise<LibrarySearch> {
    const ldconfig = findExecutable('ldconfig', { ...context, env: { PATH: `${context.env.PATH}:/sbin:/usr/sbin` } });
    const listing = ldconfig ? (await runTool([ldconfig, '-p'], context)).stdout.toString() : '';
    // Copies under glibc-hwcaps are built for newer CPUs, and a package must run on its lowest target.
    const cached = [...listing.matchAll(/ => (\/.*)\//g)]
      .map(([, folder]) => folder!)
      .filter((folder) => !folder.includes('glibc-hwcaps'));
    const system = [...new Set([...compilerFolders, ...cached, '/lib64', '/usr/lib64', '/lib', '/usr/lib'])];
    return new LibrarySearch(context.env.LD_LIBRARY_PATH?.split(':').filter(Boolean) ?? [], system);
  }

  find(name: string, user: Binary): Binary | undefined {
    const { rpath, runpath, machine } = user.info;
    const inherited = [...expandOrigin(rpath, user.file), ...user.inherited];
    const folders = [
      ...(runpath.length > 0 ? [] : inherited),
      ...this.#environment,
      ...expandOrigin(runpath, user.file),
      ...this.#system,
    ];
    for (const file of name.includes('/') ? [name] : folders.map((folder) => path.join(folder, name))) {
      const library = readBinary(file, inherited);
      if (library?.info.machine === machine) return library;
    }
    return undefined;
  }
}
