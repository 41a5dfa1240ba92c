import { groupBy, memoize, unique } from '../../support/collections.ts';
import { splitModuleSymbol } from '../../toolchain/back-ends/lookup.ts';
import type { Site } from '../dumps/lowered-code.ts';
import { has } from '../dumps/parse-tree.ts';
import { lineOfSite, linesByName } from './call-lines.ts';
import type { CallFacts } from './model.ts';
import type { Declaration, Names } from './names.ts';
import { hostChain, type Unit } from './outline.ts';
import type { WrittenCall } from './routine-body.ts';

/** The calls of one name in one statement, which the lowered code does not tell apart. */
interface Group {
  calls: WrittenCall[];
  candidates: Site[];
  site?: Site;
  line?: number;
}

/**
 * Joins the parse tree's calls, which have arguments, to the lowered code's, which have lines and exact callees. Both
 * come in the order of the source. Where the compiler dropped, repeated or moved one, each call of that name gets every
 * callee that any of them has. Lines here are those of the text that was compiled.
 */
export function resolveCalls(written: WrittenCall[], allSites: Site[], unit: Unit, names: Names): CallFacts[] {
  const sites = withoutRepeats(allSites).sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
  const sitesFor = memoize((key: string) => sites.filter(siteTest(key, unit, names)));
  const unclaimed = new Set(sites);
  const groups = [...groupBy(written, (call) => `${call.position} ${keyOf(call)}`).values()].map((calls): Group => {
    const call = calls[0]!;
    const isIndirect = call.through ? !call.through.isBinding : names.find(call, unit, call.position).some(isDummy);
    const candidates = isIndirect ? [] : sitesFor(keyOf(call));
    const site = candidates.find((each) => unclaimed.has(each));
    if (site) unclaimed.delete(site);
    return { calls, candidates, site, line: site && lineOfSite(site, call, unit) };
  });
  const suspect = new Set([...unclaimed, ...groups.flatMap(({ line, candidates }) => (line ? [] : candidates))]);
  for (const namesakes of groupBy(groups, ({ calls }) => keyOf(calls[0]!)).values()) {
    const { candidates, calls } = namesakes[0]!;
    if (candidates.length > 0 && !candidates.some((site) => suspect.has(site))) continue;
    const lines = linesByName(keyOf(calls[0]!).replace('%', ''), namesakes.length, unit.statements);
    namesakes.forEach((group, index) => Object.assign(group, { site: undefined, line: lines[index] }));
  }

  return groups.flatMap(({ calls, candidates, site, line }) =>
    calls.flatMap((call) => {
      const facts = candidates.length > 0 ? atSites(call, site ? [site] : candidates) : withoutSite(call, unit, names);
      return facts ? { ...facts, line } : [];
    }),
  );
}

/** A procedure's name, or `%` and a component's. */
function keyOf({ name, through }: WrittenCall): string {
  return through ? `%${through.component}` : name;
}

function withoutRepeats<T>(items: T[]): T[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function atSites(call: WrittenCall, sites: Site[]): CallFacts {
  const dispatches = withoutRepeats(sites.flatMap(({ dispatch }) => dispatch ?? []));
  return {
    name: dispatches[0]?.binding ?? call.name,
    kind: dispatches.length > 0 ? 'virtual' : 'direct',
    symbols: unique(sites.flatMap(({ symbol }) => symbol ?? [])),
    dispatches,
    arguments: call.arguments,
  };
}

function isDummy({ symbol }: Declaration): boolean {
  return has(symbol, 'DUMMY');
}

function siteTest(key: string, unit: Unit, names: Names): (site: Site) => boolean {
  if (key.startsWith('%')) return ({ dispatch }) => dispatch?.binding === key.slice(1);
  const symbols = hostChain(unit).flatMap(({ namespace }) => namespace?.symbols ?? []);
  // A polymorphic CALL is dumped as a call of the declared type's own procedure.
  const bindings = symbols.flatMap((symbol) => symbol.bindings.filter(([, specific]) => specific === key));
  const linkNames = symbols
    .filter((symbol) => symbol.name === key && has(symbol, 'PROCEDURE'))
    .flatMap((symbol) => symbol.bindingLabel ?? []);
  const [found] = names.find({ name: key }, unit, Infinity);
  if (found && !isIntrinsic(found)) linkNames.push(names.linkNameOf(found));
  return ({ symbol, dispatch }) =>
    dispatch
      ? bindings.some(([binding]) => binding === dispatch.binding)
      : linkNames.includes(symbol) || symbol === `${key}_` || splitModuleSymbol(symbol)?.member === key;
}

function isIntrinsic({ symbol }: Declaration): boolean {
  return (
    ['INTRINSIC', 'INTRINSIC-PROC', 'STATEMENT-PROC'].some((attribute) => has(symbol, attribute)) ||
    /^(__|ieee_(arithmetic|exceptions)$)/.test(symbol.module ?? '')
  );
}

/** A call through a variable, or one in code that the compiler dropped. Undefined for an intrinsic. */
function withoutSite(call: WrittenCall, unit: Unit, names: Names): CallFacts | undefined {
  const { name, through, position } = call;
  const common = { name, symbols: [], dispatches: [], arguments: call.arguments };
  if (through?.isBinding)
    return { ...common, name: through.component, kind: 'virtual', dispatches: [{ binding: through.component }] };
  if (through) return { ...common, name: through.component, kind: 'pointer' };
  const [found] = names.find({ name }, unit, position);
  if (!found || isIntrinsic(found) || !has(found.symbol, 'PROCEDURE')) return undefined;
  if (isDummy(found)) return { ...common, kind: 'dummy', dummy: names.idOf(found) };
  if (names.isProcedurePointer(found)) return { ...common, kind: 'pointer' };
  if (has(found.symbol, 'ABSTRACT')) return { ...common, kind: 'virtual' };
  return { ...common, kind: 'direct', symbols: [names.linkNameOf(found)] };
}
