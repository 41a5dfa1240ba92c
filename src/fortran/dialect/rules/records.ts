// gfortran has these, given a flag. flang reports those that it lacks.
import { rule } from '../rule.ts';

export const records = rule(['type-definition', 'declaration', 'marker'], (node) => {
  const isRecord =
    node.kind === 'marker'
      ? node.keyword === 'union'
      : node.kind === 'declaration'
        ? node.type?.keyword === 'record'
        : node.fields !== undefined;
  return isRecord ? { uses: 'STRUCTURE, RECORD or UNION', flags: ['-fdec-structure'] } : undefined;
});

export const dottedFields = rule(['reference'], ({ parts }) =>
  parts.length > 1 && parts.some(({ isDotted }) => isDotted)
    ? { uses: 'a field after a dot', flags: ['-fdec-structure'] }
    : undefined,
);
