import { addTo } from '../support/collections.ts';

/** For each stream, which copy of a routine it runs. Copies are numbered as they first appear: [0, 1, 1]. */
export type Copies = number[];

export interface Binding {
  copies: Copies;
  /** A call through its stub would cost a noticeable share of its time, so its callers are not culled. */
  small: boolean;
}

/** What is known of routines in other objects. It affects only speed: a wrong guess falls back to the stub. */
export type Bindings = Map<string, Binding>;

export interface Routine extends Binding {
  name: string;
  /** The global routines that it calls, itself or through local ones. */
  calls: string[];
}

export const SMALL_ROUTINE_BYTES = 192;

export function numberCopies(keys: readonly string[]): Copies {
  const distinct = [...new Set(keys)];
  return keys.map((key) => distinct.indexOf(key));
}

export function hasSeveralCopies(copies: Copies): boolean {
  return copies.some((copy) => copy > 0);
}

/** Predicts the copies that each routine will have, once callers of small routines have been split to match them. */
export function predictBindings(routines: Iterable<Routine>): Bindings {
  const bindings: Bindings = new Map();
  const callers = new Map<string, string[]>();
  for (const { name, copies, small, calls } of routines) {
    bindings.set(name, { small, copies: splitBy(copies, bindings.get(name)?.copies ?? copies) });
    for (const callee of calls) addTo(callers, callee, name);
  }

  const pending = [...bindings.keys()];
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const callee = bindings.get(name)!;
    if (!callee.small) continue;
    for (const callerName of callers.get(name) ?? []) {
      const caller = bindings.get(callerName)!;
      const copies = splitBy(caller.copies, callee.copies);
      if (copies.join() === caller.copies.join()) continue;
      caller.copies = copies;
      pending.push(callerName);
    }
  }
  return new Map([...bindings].filter(([, { copies }]) => hasSeveralCopies(copies)));
}

function splitBy(copies: Copies, other: Copies): Copies {
  return numberCopies(copies.map((copy, stream) => `${copy},${other[stream]}`));
}
