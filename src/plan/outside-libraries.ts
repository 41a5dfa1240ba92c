import path from 'node:path';
import type { Linking, Project } from '../project/model.ts';
import { memoize, reachable } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { attempt } from '../support/errors.ts';
import { backEndOf, splitModuleSymbol } from '../toolchain/back-ends/lookup.ts';
import { scalapackLibraries } from '../toolchain/mpi.ts';
import { isLinkedElf, readDynamicInfo } from '../unified/elf/dynamic.ts';
import { readDefinitions, readReferences } from '../unified/elf/references.ts';
import type { BuildSetting } from './build-setting.ts';
import { libraryFlags, linkerWords } from './link-flags.ts';
import type { Product } from './products.ts';

interface Library {
  references: Set<string>;
  definitions: () => Set<string>;
  isScript: boolean;
  /** The libraries that it brings along, as words of a link. */
  brings: string[];
  /** Its run path. */
  folders: string[];
}

const UNREADABLE: Library = {
  references: new Set(),
  definitions: () => new Set(),
  isScript: false,
  brings: [],
  folders: [],
};
const LONGEST_SCRIPT = 65_536;
/** The linker searches these after the compiler's. */
const LINKER_FOLDERS = ['/usr/local/lib64', '/usr/local/lib'];

/** Finds the libraries that a link takes from outside the project, and reads what they define and may call back. */
export class OutsideLibraries {
  readonly #project: Project;
  readonly #setting: BuildSetting;
  readonly #context: Pick<Context, 'env' | 'files'>;
  /** What the project's sources define. */
  readonly #names: string[];
  /** The compiler's own libraries call nothing that has a Fortran name, so most projects need not read them. */
  readonly #hasCNames: boolean;

  constructor(names: string[], project: Project, setting: BuildSetting, context: Pick<Context, 'env' | 'files'>) {
    this.#names = names;
    this.#hasCNames = names.some((name) => !/_$|^main$/.test(name) && !splitModuleSymbol(name));
    this.#project = project;
    this.#setting = setting;
    this.#context = context;
  }

  /** The project's names that one of the product's libraries refers to. */
  callbacksOf({ linking, parallelism }: Product): string[] {
    const { compiler, mpi, isStatic } = this.#setting;
    const { root, pgi } = this.#project;
    const implicit = this.#hasCNames ? [...backEndOf(compiler).runtimeLibraries, 'c'] : [];
    const scalapack = pgi?.scalapack ? scalapackLibraries(mpi, compiler, this.#context.files) : [];
    const words = linkerWords([
      ...libraryFlags(linking, root, isStatic),
      ...(parallelism.linksMpi ? (mpi?.linkFlags ?? []) : []),
      ...[...scalapack, ...implicit].map((name) => `-l${name}`),
    ]);
    return this.#callbacksIn(words.join('\0'));
  }

  /** Those of `names` that these libraries give a link. A shared library does not pass on what its own libraries have. */
  definedBy(linking: Linking, names: string[]): Set<string> {
    const words = linkerWords(libraryFlags(linking, this.#project.root, this.#setting.isStatic));
    const libraries = this.#librariesIn(words, ({ isScript }) => isScript);
    return new Set(names.filter((name) => libraries.some((library) => library.definitions().has(name))));
  }

  readonly #callbacksIn = memoize((command: string): string[] => {
    const libraries = this.#librariesIn(command.split('\0'), () => true);
    return this.#names.filter((name) => libraries.some(({ references }) => references.has(name)));
  });

  #librariesIn(command: string[], isFollowed: (library: Library) => boolean): Library[] {
    const words = command
      .join('\0')
      .replace(/(^|\0)(-[lL])\0/g, '$1$2')
      .split('\0');
    const folders = [
      ...words.flatMap((word) => (word.startsWith('-L') ? word.slice(2) : [])),
      ...this.#setting.compiler.libraryFolders,
      ...LINKER_FOLDERS,
      ...(this.#context.env.LD_LIBRARY_PATH?.split(':').filter(Boolean) ?? []),
    ];
    const files = reachable(
      words.flatMap((word) => this.#find(word, folders)),
      (file) => {
        const library = this.#read(file);
        return isFollowed(library)
          ? library.brings.flatMap((word) => this.#find(word, [...library.folders, ...folders]))
          : [];
      },
    );
    return [...files].map((file) => this.#read(file));
  }

  /** The file that a word of a link names, if it names one. */
  #find(word: string, folders: string[]): string[] {
    const [, exact, name] = /^-l(:?)(.+)/.exec(word) ?? [];
    const names = exact ? [name] : [...(this.#setting.isStatic ? [] : [`lib${name}.so`]), `lib${name}.a`];
    const places = name
      ? folders.flatMap((folder) => names.map((each) => `${folder}/${each}`))
      : path.isAbsolute(word)
        ? [word]
        : [];
    const file = places.map((place) => path.resolve(this.#project.root, place)).find(this.#context.files.isFile);
    return file ? [file] : [];
  }

  /** A damaged library is for the linker to report. */
  readonly #read = memoize((file: string): Library =>
    attempt(() => describeLibrary(file, this.#context.files.read(file)), UNREADABLE),
  );
}

function describeLibrary(file: string, bytes: Buffer): Library {
  const references = new Set(readReferences(bytes));
  let defined: Set<string> | undefined;
  const definitions = (): Set<string> => (defined ??= new Set(readDefinitions(bytes)));
  const asWord = (name: string): string => (/^(\/|-l)/.test(name) ? name : `-l:${name}`);
  if (isLinkedElf(bytes)) {
    const { needed, rpath, runpath } = readDynamicInfo(bytes);
    const folders = [...rpath, ...runpath].map((folder) => folder.replace(/\$\{?ORIGIN\}?/, () => path.dirname(file)));
    return { references, definitions, isScript: false, brings: needed.map(asWord), folders };
  }
  // A library's name may belong to a script, such as "GROUP ( libm.so.6 -lmvec )".
  const script =
    bytes.length < LONGEST_SCRIPT && !bytes.includes(0) ? bytes.toString().replace(/\/\*.*?\*\//gs, '') : '';
  const named = script.split(/[\s(),"]+/).filter((word) => /^-l|\.(a|o|so[.\d]*)$/.test(word));
  return { references, definitions, isScript: true, brings: named.map(asWord), folders: [path.dirname(file)] };
}
