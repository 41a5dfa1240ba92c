import path from 'node:path';
import type { Project } from '../../project/model.ts';
import type { LoadedSource } from '../../project/scan/load-sources.ts';
import type { SourceTree } from '../../project/scan/source-tree.ts';
import type { Context } from '../../support/context.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { findLibrary, type Installation } from '../../toolchain/libraries/find.ts';
import { ALL_LIBRARIES, type KnownLibrary, LIBRARIES } from '../../toolchain/libraries/table.ts';
import { type Mpi, probeMpi } from '../../toolchain/mpi.ts';
import { MissingToolError } from '../../toolchain/tools.ts';

export interface LibraryRequest {
  compiler: Compiler;
  /** The MPI that the sources use, if they do. */
  mpi?: Mpi;
  /** Whether a library may bring in MPI where the sources do not. */
  allowsMpi: boolean;
  isStatic: boolean;
  wantsReference?: boolean;
}

/** Most sources have none of these words, and need no closer look. */
const MAY_MENTION = /netcdf|typesizes|hdf5|\bh5|fftw3|cblas/i;
const MENTION = /\buse\b[\s,:&]*(?:non_intrinsic[\s:]*)?(\w+)|\binclude\s*['"<]([\w.]+)['">]/gi;
const PARALLEL_HDF5 = /h5p[gs]et_(fapl|dxpl)_mpio/i;
const COMPILERS_OWN_FOLDER = '/usr/include';

/** The known libraries as this build finds them. Each is looked for only once a source seems to need it. */
export class SystemLibraries {
  /** The sources' own, or the one that a library has brought in. */
  mpi?: Mpi;
  readonly #request: LibraryRequest;
  readonly #context: Context;
  readonly #found = new Map<KnownLibrary, Installation | undefined>();
  /** The project has its own copy of these libraries' modules or headers, so the system's might not fit them. */
  readonly #providedByUser = new Set<KnownLibrary>();
  #otherHdf5: KnownLibrary = LIBRARIES['hdf5-mpi'];

  constructor(request: LibraryRequest, context: Context) {
    this.mpi = request.mpi;
    this.#request = request;
    this.#context = context;
  }

  /** Those that the build may add by itself. */
  get candidates(): KnownLibrary[] {
    return ALL_LIBRARIES.filter((library) => library !== this.#otherHdf5 && !this.#providedByUser.has(library));
  }

  async find(library: KnownLibrary): Promise<Installation | undefined> {
    if (!this.#found.has(library)) this.#found.set(library, await this.#search(library));
    return this.#found.get(library);
  }

  /** The library that was looked for in vain, and that `owns` says has the missing thing. */
  absentOne(owns: (library: KnownLibrary) => boolean | undefined): KnownLibrary | undefined {
    return this.candidates.find((library) => this.#found.has(library) && !this.#found.get(library) && owns(library));
  }

  /**
   * The folders of the modules and headers that each source names, by its path. This looks at the text before
   * preprocessing, which may itself need them.
   */
  async includeFoldersOf(sources: LoadedSource[], project: Project, tree: SourceTree): Promise<Map<string, string[]>> {
    const texts = sources
      .filter(({ reach }) => reach.some((file) => MAY_MENTION.test(tree.text(file))))
      .map((source) => ({ source, text: source.reach.map((file) => tree.text(file)).join('\n') }));
    if (this.mpi && texts.some(({ text }) => PARALLEL_HDF5.test(text))) this.#otherHdf5 = LIBRARIES.hdf5;

    const folders = new Map<string, string[]>();
    for (const { source, text } of texts) {
      for (const [library, file] of this.#mentionsIn(text)) {
        const outside = source.includePaths.filter((folder) => path.isAbsolute(folder));
        const own = [...project.modulePaths, ...outside].find((folder) => tree.has(path.join(folder, file)));
        const all = (await this.find(library))?.includeFolders ?? [];
        if (own !== undefined && own !== COMPILERS_OWN_FOLDER && !all.includes(own)) this.#providedByUser.add(library);
        if (own !== undefined || source.reach.some((each) => !path.isAbsolute(each) && path.basename(each) === file))
          continue;
        const wanted = all.filter((folder) => source.language === 'fortran' || folder !== COMPILERS_OWN_FOLDER);
        folders.set(source.path, [...new Set([...(folders.get(source.path) ?? []), ...wanted])]);
      }
    }
    return folders;
  }

  /** Each library that the text names, with the module file or header that it names it by. */
  #mentionsIn(text: string): Map<KnownLibrary, string> {
    const { candidates } = this;
    return new Map(
      [...text.matchAll(MENTION)].flatMap(([, used, header]): [KnownLibrary, string][] => {
        const module = used?.toLowerCase();
        const library = candidates.find((each) => (module ? each.modules?.test(module) : each.headers?.test(header!)));
        return library ? [[library, module ? `${module}.mod` : header!]] : [];
      }),
    );
  }

  async #search(library: KnownLibrary): Promise<Installation | undefined> {
    const { compiler, isStatic, wantsReference } = this.#request;
    const mpi = library.mpi && (this.mpi ?? (await this.#findMpi()));
    if (library.mpi && !mpi) return undefined;
    const found = await findLibrary(library, { compiler, mpi: mpi?.family, isStatic, wantsReference }, this.#context);
    if (found) this.mpi ??= mpi;
    return found;
  }

  async #findMpi(): Promise<Mpi | undefined> {
    if (!this.#request.allowsMpi) return undefined;
    return probeMpi(undefined, this.#request.compiler.path, this.#context).catch((error: unknown) => {
      if (error instanceof MissingToolError) return undefined;
      throw error;
    });
  }
}
