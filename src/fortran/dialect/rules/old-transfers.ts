import { code, intrinsic, joined, replace } from '../../rewriting/edits.ts';
import { writtenText } from '../../statements.ts';
import { rankOf, typeOf } from '../../symbols/types.ts';
import { rule } from '../rule.ts';

const STANDARD: Record<string, string> = { accept: 'read ', type: 'print ', encode: 'write', decode: 'read' };

/** ACCEPT and TYPE become READ and PRINT. ENCODE and DECODE become WRITE and READ of an internal file. */
export const oldTransfers = rule(['transfer'], ({ keyword, start, control }, { scope, statement }) => {
  if (!Object.hasOwn(STANDARD, keyword)) return undefined;
  const renaming = replace({ start, end: start + keyword.length }, STANDARD[keyword]!);
  if (!control) return { uses: `the ${keyword.toUpperCase()} statement`, edits: [renaming] };

  const uses = 'ENCODE or DECODE';
  const [count, format, buffer, ...others] = control.items;
  if (!count || !format || !buffer) return { uses, error: 'ENCODE and DECODE need a length, a format and a buffer.' };
  // Another type would be a compiler's error as a substring, but an array would pass for a section.
  if ((typeOf(buffer.value, scope)?.base ?? 'character') !== 'character' || (rankOf(buffer.value, scope) ?? 0) > 0) {
    const written = writtenText(statement.source, buffer.start, buffer.end);
    return {
      uses,
      error: `ENCODE and DECODE need a CHARACTER scalar here. Declare one, and EQUIVALENCE it with ${written}.`,
    };
  }
  const isSubstring = buffer.value.text.includes(':');
  const part = isSubstring ? buffer : code`${buffer}(1:${intrinsic('min', intrinsic('len', buffer), count)})`;
  return { uses, edits: [renaming, replace(control, code`(${joined([part, format, ...others])})`)] };
});
