import path from 'node:path';
import type { IncludeRequest } from '../../fortran/directives.ts';
import type { SourceSpec } from '../model.ts';
import { nearestTo } from '../modules/nearest.ts';
import type { SourceTree } from './source-tree.ts';

const SYSTEM_HEADER_FOLDERS = ['/usr/local/include', '/usr/include'];

/** Finds one source's includes as the compiler will, and extends its search path where that alone would fail. */
export class IncludeSearch {
  /** For the compiler's -I flags. */
  readonly folders: string[];
  /** For headers in angle brackets. They come after the system's folders, not all of which we know. */
  readonly lastFolders: string[] = [];
  readonly #source: string;
  readonly #tree: SourceTree;
  readonly #systemFolders: string[];

  constructor(source: SourceSpec, tree: SourceTree, systemFolders: string[]) {
    this.folders = [...source.includePaths];
    this.#source = source.path;
    this.#tree = tree;
    this.#systemFolders = systemFolders;
  }

  /** The file; or none; or several, if the project has equally good ones off the search path. */
  find({ name, style }: IncludeRequest, includer: string): string[] {
    if (path.isAbsolute(name)) return this.#tree.has(name) ? [name] : [];
    const holds = (folder: string): boolean => this.#tree.has(path.join(folder, name));
    // An INCLUDE line starts from the folder of the compiled file, and #include "…" from that of the including one.
    const first = { fortran: [path.dirname(this.#source)], quoted: [path.dirname(includer)], angled: [] }[style];
    const onPath = [...first, ...this.folders, ...(style === 'fortran' ? this.#systemFolders : [])].find(holds);
    if (onPath !== undefined) return [path.join(onPath, name)];
    if (style === 'angled' && this.#tree.endingIn(name).length === 0) return [];
    if (style !== 'fortran' && [...this.#systemFolders, ...SYSTEM_HEADER_FOLDERS].some(holds)) return [];

    const nearby = [path.dirname(includer), path.dirname(this.#source), '.'].find(holds);
    const files =
      nearby === undefined ? nearestTo(includer, this.#tree.endingIn(name), (file) => file) : [path.join(nearby, name)];
    const folders = style === 'angled' ? this.lastFolders : this.folders;
    const folder = files.length === 1 && (nearby ?? files[0]!.slice(0, -path.normalize(name).length - 1));
    if (folder && !folders.includes(folder)) folders.push(folder);
    if (files.length > 0 || style !== 'fortran') return files;

    // Debian keeps fftw3.f03 and netcdf.inc where gfortran does not look for them.
    const system = SYSTEM_HEADER_FOLDERS.find(holds);
    if (system) this.folders.push(system);
    if (system) return [path.join(system, name)];
    return this.#tree.findLoosely([path.dirname(includer), path.dirname(this.#source), ...this.folders, '.'], name);
  }
}
