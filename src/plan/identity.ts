import path from 'node:path';
import type { OutsideFiles } from '../engine/outside-files.ts';
import type { BuildSetting } from './build-setting.ts';
import type { Linking } from '../project/model.ts';
import { memoize } from '../support/collections.ts';
import type { Context, Environment } from '../support/context.ts';
import { sha256 } from '../support/digest.ts';
import type { Compiler } from '../toolchain/compiler.ts';

/** A compiler is known by its programs' contents, since an upgrade in place keeps the path and often the version. */
export function identifyTools(compiler: Compiler, files: OutsideFiles, env: Environment): BuildSetting['identity'] {
  const digestOf = (...programs: (string | undefined)[]): string =>
    sha256(programs.map((program) => program && files.digestOf(program)).join());
  const variables = (...names: string[]): Record<string, string> =>
    Object.fromEntries(names.flatMap((name) => (env[name] ? [[`$${name}`, env[name]]] : [])));
  const { programs, implicitArguments } = compiler;
  const preIncluded = implicitArguments.flatMap((word) => /^-fpre-include=(.*)/.exec(word)?.[1] ?? []);
  const compiling = (...passes: (string | undefined)[]): Record<string, string> => ({
    'the compiler': digestOf(compiler.path, compiler.gcc.path, programs.as, ...passes),
    "the compiler's own flags": sha256([compiler.version, ...implicitArguments].join(' ')),
    ...variables('CPATH', 'C_INCLUDE_PATH', 'CPLUS_INCLUDE_PATH'),
  });
  const withPass = memoize(compiling);
  return {
    fortran: compiling(programs.fortran, ...preIncluded),
    // These are large, and many builds need neither.
    get c() {
      return withPass(programs.c);
    },
    get 'c++'() {
      return withPass(programs['c++']);
    },
    link: {
      'the linker': digestOf(compiler.path, programs.fortran, programs.ld),
      ...variables('LIBRARY_PATH', 'LD_RUN_PATH'),
    },
    archive: { 'the archiver': digestOf(programs.ar) },
  };
}

/** The files outside the system's folders that the linker might take for a product's -l flags. */
export function findVisibleLibraries(
  { paths, libraries }: Linking,
  root: string,
  { env, files }: Pick<Context, 'env' | 'files'>,
): string[] {
  const folders = [...paths, ...(env.LIBRARY_PATH?.split(':') ?? []), '/usr/local/lib'];
  const names = libraries.flatMap((name) => [`lib${name}.so`, `lib${name}.a`]);
  return folders.flatMap((folder) => names.map((name) => path.resolve(root, folder, name))).filter(files.isFile);
}
