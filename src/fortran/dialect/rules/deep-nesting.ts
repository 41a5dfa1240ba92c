import { MOST_NESTING } from '../../syntax/lexer.ts';
import { rule } from '../rule.ts';

/** What cannot be read could hide an extension that the compiler would give another meaning. */
export const deepNesting = rule(['opaque'], ({ isTooDeep }) =>
  isTooDeep
    ? {
        error: `This is nested more than ${MOST_NESTING} deep. Split it up, or build with --dialect none.`,
        isSaidOnce: true,
      }
    : undefined,
);
