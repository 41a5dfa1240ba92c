import { unindentPreprocessorLines } from '../fortran/directives.ts';
import type { SourceForm } from '../fortran/lines.ts';
import { shieldComments } from './shield-comments.ts';

const MACRO_WITH_ARGUMENTS = /^#[ \t]*define[ \t]+(\w+)\(/gm;

/**
 * What GCC's preprocessor must be given, for a Fortran source and the files that it includes, to read them as Fortran's own
 * preprocessors do. Every line keeps its number, and most files stay as they are. Texts have a byte to a character.
 */
export function preprocessorInputs(
  files: string[],
  textOf: (file: string) => string,
  form: SourceForm,
): Map<string, string> {
  const texts = files.map((file) => unindentPreprocessorLines(textOf(file), form));
  const macros = new Set(texts.flatMap((text) => [...text.matchAll(MACRO_WITH_ARGUMENTS)].map(([, name]) => name!)));
  return new Map(files.map((file, index) => [file, shieldComments(texts[index]!, form, macros)]));
}
