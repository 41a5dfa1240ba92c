import { code, type Code, intrinsic, replace } from '../../rewriting/edits.ts';
import { writtenText } from '../../statements.ts';
import { isDataValue } from '../facts.ts';
import { rule } from '../rule.ts';

/** Microsoft's #FF and 16#FF. The bits are kept, so #FFFFFFFF is -1. */
export const radixConstants = rule(['literal'], (literal, site) => {
  if (literal.type !== 'radix') return undefined;
  const [radix, digits = ''] = literal.text.split('#');
  const value = inRadix(digits, Number(radix || 16));
  if (value === undefined) {
    const written = writtenText(site.statement.source, literal.start, literal.end);
    return { error: `${written} is not a number of up to 64 bits in a radix from 2 to 36.` };
  }
  const isNegative = typeof value === 'string' && value.startsWith('-');
  return {
    uses: 'a constant with a radix',
    edits: [replace(literal, isNegative && !isDataValue(literal, site) ? code`(${value})` : value)],
  };
});

function inRadix(digits: string, radix: number): Code | undefined {
  if (radix < 2 || radix > 36 || digits === '') return undefined;
  let value = 0n;
  for (const digit of digits) {
    if (!(Number.parseInt(digit, 36) < radix) || value >= 1n << 64n) return undefined;
    value = value * BigInt(radix) + BigInt(Number.parseInt(digit, 36));
  }
  if (value >= 1n << 64n) return undefined;
  if (value === 1n << 31n) return intrinsic('ibset', '0_4', '31');
  return value < 1n << 32n ? String(BigInt.asIntN(32, value)) : `${BigInt.asIntN(64, value)}_8`;
}
