export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function addTo<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** The roots and all that `next` leads to from them, in breadth-first order. */
export function reachable<T>(roots: Iterable<T>, next: (item: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const item of seen) for (const other of next(item)) seen.add(other);
  return seen;
}

export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as V;
  };
}

/**
 * Works a value out once for each subject, and keeps it there. A WeakMap would hold all that its values lead to until the next
 * full collection, which makes the scan of a large project half as fast.
 */
export function remembered<Subject extends object, Value>(
  compute: (subject: Subject) => Value,
): (subject: Subject) => Value {
  const key = Symbol();
  return (subject) => {
    if (!Object.hasOwn(subject, key)) Object.defineProperty(subject, key, { value: compute(subject) });
    return (subject as Record<symbol, Value>)[key]!;
  };
}
