import fs from 'node:fs';
import path from 'node:path';
import type { Context } from '../support/context.ts';
import { BuildError } from '../support/errors.ts';
import { writeWithFolders } from '../support/files.ts';
import { requireExecutable, runTool } from '../toolchain/process.ts';
import type { Binary } from './library-search.ts';

/** The folder that becomes a package, and beside it one of the same shape for debug information. */
export class PackageTree {
  readonly folder: string;
  readonly debugFolder: string;
  readonly #objcopy: string | undefined;
  readonly #context: Context;

  /** `objcopy` is the compiler's own, which a cross build needs. */
  constructor(parent: string, name: string, objcopy: string | undefined, context: Context) {
    this.folder = path.join(parent, 'main', name);
    this.debugFolder = path.join(parent, 'debug', name);
    this.#objcopy = objcopy;
    this.#context = context;
  }

  has(file: string): boolean {
    return fs.existsSync(path.join(this.folder, file));
  }

  add(file: string, contents: string | Buffer, executable = false): void {
    if (this.has(file)) throw new BuildError(`Two files would both be packaged as ${file}. Rename one.`);
    writeWithFolders(path.join(this.folder, file), contents, executable ? 0o777 : 0o666);
  }

  /** Adds a program or shared library so that it finds its libraries in lib/, wherever the package is put. */
  async addBinary(file: string, { file: source, info }: Binary, isOwn: boolean): Promise<void> {
    this.add(file, fs.readFileSync(source), true);
    // Stripping comes first, because binutils can damage a file that patchelf has rearranged.
    if (isOwn || info.hasDebugInfo) await this.#splitDebugInfo(file);
    if (info.needed.length === 0) return;

    const target = path.join(this.folder, file);
    const wanted = `$ORIGIN/${path.relative(path.dirname(file), 'lib')}`.replace(/\/$/, '');
    for (const name of info.needed.filter((each) => each.includes('/'))) {
      await this.#run('patchelf', '--replace-needed', name, path.basename(name), target);
    }
    // Unlike DT_RUNPATH, DT_RPATH comes before LD_LIBRARY_PATH, where clusters put other compilers' runtimes.
    if (info.rpath.join(':') !== wanted || info.runpath.length > 0)
      await this.#run('patchelf', '--force-rpath', '--set-rpath', wanted, target);
  }

  async addStaticLibrary(file: string, source: string): Promise<void> {
    this.add(file, fs.readFileSync(source));
    writeWithFolders(this.#debugPath(file), fs.readFileSync(source));
    await this.#run('objcopy', '--strip-debug', '--enable-deterministic-archives', path.join(this.folder, file));
  }

  async #splitDebugInfo(file: string): Promise<void> {
    const [target, debug] = [path.join(this.folder, file), `${this.#debugPath(file)}.debug`];
    fs.mkdirSync(path.dirname(debug), { recursive: true });
    await this.#run('objcopy', '--only-keep-debug', target, debug);
    await this.#run('objcopy', '--strip-unneeded', '--remove-section=.gnu_debuglink', target);
    await this.#run('objcopy', `--add-gnu-debuglink=${debug}`, target);
  }

  /** Debuggers look in a folder called .debug beside the file. */
  #debugPath(file: string): string {
    return path.join(this.debugFolder, path.dirname(file), '.debug', path.basename(file));
  }

  async #run(tool: 'objcopy' | 'patchelf', ...args: string[]): Promise<void> {
    const program = (tool === 'objcopy' && this.#objcopy) || requireExecutable(tool, this.#context);
    const { ok, stderr, ending } = await runTool([program, ...args], this.#context);
    if (!ok) throw new BuildError(`${tool} ${ending} on ${path.basename(args.at(-1)!)}: ${stderr.trim()}`);
  }
}
