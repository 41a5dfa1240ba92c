import { replace } from '../../rewriting/edits.ts';
import { rule } from '../rule.ts';

/** Where the compiler lacks DEC's attributes, STATIC is SAVE, and AUTOMATIC is what a variable is anyway. */
export const staticAndAutomatic = rule(['declaration'], (declaration, { file }) =>
  declaration.attributes.map((attribute) => {
    const { word, start, end } = attribute;
    if (word !== 'static' && word !== 'automatic') return undefined;
    const uses = `the ${word.toUpperCase()} attribute`;
    if (file.compiler.hasDecFeatures) return { uses, flags: ['-fdec-static'] };
    if (word === 'static') return { uses, edits: [replace(attribute, 'save ')] };
    return { uses, edits: [replace(declaration.type ? { start: start - ','.length, end } : declaration, '')] };
  }),
);
