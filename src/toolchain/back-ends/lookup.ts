import type { Language } from '../../fortran/languages.ts';
import type { Compiler } from '../compiler.ts';
import type { BackEnd, CodeGenerator } from './back-end.ts';
import { FLANG } from './flang.ts';
import { GCC } from './gcc.ts';
import { GFORTRAN } from './gfortran.ts';

const BACK_ENDS: Record<Compiler['family'], BackEnd> = { gfortran: GFORTRAN, flang: FLANG };
const MODULE_SYMBOLS = Object.values(BACK_ENDS).map(({ modules }) => modules.symbol);

/** Compilers and requests are stored as JSON, so they hold the back end's name and not the object. */
export function backEndOf({ family }: Pick<Compiler, 'family'>): BackEnd {
  return BACK_ENDS[family];
}

export function codeGeneratorFor(language: Language, compiler: Pick<Compiler, 'family'>): CodeGenerator {
  return language === 'fortran' ? backEndOf(compiler) : GCC;
}

/** The module and the member that a linker's name stands for, if it is a module's under any back end. */
export function splitModuleSymbol(name: string): { module: string; member: string } | undefined {
  for (const pattern of MODULE_SYMBOLS) {
    const [, module, member] = pattern.exec(name) ?? [];
    if (module && member) return { module, member };
  }
  return undefined;
}
