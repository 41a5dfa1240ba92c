// src/support/collections.ts
function unique(items) {
  return [...new Set(items)];
}
function addTo(groups, key, value) {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
function groupBy(items, keyOf) {
  const groups = /* @__PURE__ */ new Map();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}
function reachable(roots, next) {
  const seen = new Set(roots);
  for (const item of seen) for (const other of next(item)) seen.add(other);
  return seen;
}
function memoize(compute) {
  const known = /* @__PURE__ */ new Map();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}
function remembered(compute) {
  const key = /* @__PURE__ */ Symbol();
  return (subject) => {
    if (!Object.hasOwn(subject, key)) Object.defineProperty(subject, key, { value: compute(subject) });
    return subject[key];
  };
}

export {
  unique,
  addTo,
  groupBy,
  reachable,
  memoize,
  remembered
};
