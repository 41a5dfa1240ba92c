import { needsCairo, type RuntimePart } from '../compile/runtime/legacy-runtime.ts';
import type { Context } from '../support/context.ts';
import { UsageError } from '../support/errors.ts';
import { GRAPHICS_PACKAGES, installAdvice, MissingToolError } from '../toolchain/tools.ts';

const HEADER_FOLDERS = ['/usr/include', '/usr/local/include'];

/** By their run-time names, so that only cairo's and X11's headers need to be installed. */
export const GRAPHICS_LIBRARIES = [':libcairo.so.2', ':libfreetype.so.6', ':libX11.so.6', 'pthread', 'dl', 'm'];

/** What a link with these parts of the runtime needs after them. It throws if they cannot be built here. */
export function graphicsFlags(
  parts: RuntimePart[],
  isStatic: boolean,
  { env, files }: Pick<Context, 'env' | 'files'>,
): string[] {
  if (!parts.some(needsCairo)) return [];
  if (isStatic)
    throw new UsageError('A program that draws cannot be static, because cairo is not. Use --mode self-contained.');
  const folders = [...HEADER_FOLDERS, ...(env.CPATH?.split(':') ?? [])];
  if (!['cairo/cairo.h', 'X11/Xlib.h'].every((header) => folders.some((folder) => files.isFile(`${folder}/${header}`))))
    throw new MissingToolError(
      `This program draws, and cairo's headers were not found. ${installAdvice(GRAPHICS_PACKAGES)}`,
      GRAPHICS_PACKAGES.apt.split(' '),
    );
  return GRAPHICS_LIBRARIES.map((name) => `-l${name}`);
}
