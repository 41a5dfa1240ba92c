import type { Reading } from '../compile/read-source.ts';
import { describeMisfit, MAY_MISFIT, misfitSymbol } from '../fortran/dialect/misfits.ts';
import type { SourceLine } from '../fortran/lines.ts';
import { unique } from '../support/collections.ts';
import { errorAt } from '../support/diagnostic.ts';
import { sha256 } from '../support/digest.ts';
import { BuildError } from '../support/errors.ts';
import { isFile, remove } from '../support/files.ts';
import type { Request } from './request.ts';

// A driver's link sees no sources, so calls that the runtime would get wrong are marked in the objects.

/** A program unit that leaves the marks of the file's misfits in its object. Any linker accepts them. */
export function misfitMarks({ misfits, lines }: Reading): SourceLine[] {
  if (misfits.length === 0) return [];
  const texts = [
    `subroutine fortran_build_${sha256(lines.map(({ text }) => text).join()).slice(0, 16)}`,
    ...unique(misfits.map(({ name }) => name)).flatMap((name) => [
      `integer mark_${name}`,
      `common /${misfitSymbol(name).slice(0, -1)}/ mark_${name}`,
    ]),
    'end',
  ];
  return texts.map((text) => ({ ...lines.at(-1)!, text: `      ${text}` }));
}

/** Asks the linker which objects call one of these externals in a way that the runtime's does not suit. */
export async function refuseMisfits(
  symbols: string[],
  argvWith: (files: string[]) => string[],
  output: string,
  { session }: Request,
): Promise<void> {
  const names = MAY_MISFIT.filter((name) => symbols.includes(`${name}_`));
  if (names.length === 0) return;
  const { stdout, stderr } = await session.attempt(argvWith(names.map((name) => `-Wl,-y,${misfitSymbol(name)}`)));
  const trace = `${stdout.toString()}${stderr.toString()}`.split('\n');
  const errors = names.flatMap((name) =>
    trace
      .filter((line) => line.includes(misfitSymbol(name)))
      .map((line) =>
        errorAt(
          { file: line.split(': ').at(-2) ?? output },
          `${describeMisfit(name)} Compile it with --lib3f, or add "use ifport, only: ${name}".`,
        ),
      ),
  );
  if (errors.length === 0) return;
  if (isFile(output)) remove(output);
  throw new BuildError(errors);
}
