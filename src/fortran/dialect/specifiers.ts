import { splitList, squeeze } from './code.ts';

/** The list in the parentheses of an I/O statement, by keyword. Items with no keyword take the names in `positional`. */
export function readSpecifiers(list: string, positional: string[]): Map<string, string> {
  return new Map(
    splitList(list).map((item, index) => {
      const [, key, value] = /^([a-z][\w\s]*)=(?!=)\s*(.*)$/is.exec(item) ?? [];
      if (key) return [squeeze(key), value!];
      const isBare =
        index >= positional.length ||
        (index > 0 && /^(readonly|(no)?shared)$/i.test(item) && !positional.includes('fmt'));
      return isBare ? [item.toLowerCase(), ''] : [positional[index]!, item];
    }),
  );
}

export function writeSpecifiers(specifiers: Map<string, string>): string {
  // In second place a format may be a namelist, which has another keyword.
  const keys = [...specifiers.keys()];
  const bare = keys[0] === 'unit' && keys[1] === 'fmt' ? 2 : 0;
  return [...specifiers]
    .map(([key, value], index) => (index < bare ? value : value ? `${key}=${value}` : key))
    .join(', ');
}

/** Removes a specifier, and returns its value. */
export function take(specifiers: Map<string, string>, key: string): string | undefined {
  const value = specifiers.get(key);
  specifiers.delete(key);
  return value;
}
