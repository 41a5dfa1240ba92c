import type { Named } from '../../fortran/units.ts';
import { type Diagnostic, errorAt, formatPlace } from '../../support/diagnostic.ts';

interface Node {
  units: { defines: Named[] };
  imports: { from: Node; use: Named }[];
}

/** One cycle among the files, if there is any. It walks without recursion, since a chain can be thousands long. */
export function findCycle(sources: readonly Node[]): Diagnostic[] {
  const state = new Map<Node, 'open' | 'done'>();
  for (const root of sources) {
    const trail = state.has(root) ? [] : [{ node: root, next: 0 }];
    for (let top = trail.at(-1); top; top = trail.at(-1)) {
      state.set(top.node, 'open');
      const edge = top.node.imports[top.next++];
      if (!edge) state.set(trail.pop()!.node, 'done');
      else if (!state.has(edge.from)) trail.push({ node: edge.from, next: 0 });
      else if (state.get(edge.from) === 'open') {
        const cycle = trail.slice(trail.findIndex(({ node }) => node === edge.from));
        return [describeCycle(cycle.map(({ node, next }) => node.imports[next - 1]!.use))];
      }
    }
  }
  return [];
}

function describeCycle(uses: Named[]): Diagnostic {
  const names = [uses.at(-1)!, ...uses].map(({ name }) => name).join(' -> ');
  const steps = uses.map((use) => `\n  ${formatPlace(use)} uses ${use.name}`).join('');
  const fix =
    'Move what they share into a module in a file of its own, or move the code that needs the other module into a submodule.';
  return errorAt(uses[0], `Modules depend on each other in a cycle: ${names}${steps}\n${fix}`);
}
