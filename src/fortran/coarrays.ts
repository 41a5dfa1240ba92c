import type { ParsedStatement } from './syntax/structure.ts';
import { actionOf } from './syntax/walk.ts';

/** Stands for a declaration or a statement that only coarrays have. */
export const COARRAY_SYNTAX = '[]';

/** The last cobound is always an asterisk or a colon. An empty constructor ends in two colons. */
const COBOUNDS = /[\w)]\[[^[\]]*(?:\*|(?<!:):)\]/;
const INTRINSIC = /(?<![\w%])(this_image|num_images)\(\)|(?:^|\))call(co_(?:sum|min|max|reduce|broadcast))\(/;
const MAY_BE_COARRAYS = /[*:]\]|_image|callco_|sync|critical$/;

/** What a statement has of coarrays: their syntax, or the name of an intrinsic, which may yet be the project's own. */
export function coarrayUseIn(statement: ParsedStatement): string | undefined {
  const { flat } = statement.source;
  if (!MAY_BE_COARRAYS.test(flat)) return undefined;
  const action = actionOf(statement.syntax);
  const isImageControl = 'keyword' in action && /^(sync|critical)/.test(action.keyword);
  if (isImageControl || COBOUNDS.test(flat)) return COARRAY_SYNTAX;
  const [, inquiry, collective] = INTRINSIC.exec(flat) ?? [];
  return inquiry ?? collective;
}
