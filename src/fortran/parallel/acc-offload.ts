import type { AccDirective, AccStructure } from './acc-regions.ts';
import type { Clause } from './acc-syntax.ts';
import { layOutDirective } from './directives.ts';
import type { Job } from './job.ts';

/** The standard's words for PGI's. An empty one is a hint that can be left out. */
const STANDARD_CLAUSES: Record<string, string> = {
  local: 'create',
  reflected: 'present',
  parallel: 'gang',
  kernel: '',
  unroll: '',
  cache: '',
  shortloop: '',
};
const WITHOUT_EQUIVALENT = ['mirror', 'updatein', 'updateout'];

/** Leaves OpenACC to GCC's offload compiler, which knows only the standard's spelling. */
export function respellForGcc({ directives, regions }: AccStructure, job: Job): void {
  for (const directive of directives) {
    const stranded = directive.allClauses.find(({ name }) => WITHOUT_EQUIVALENT.includes(name));
    if (stranded)
      job.findings.refuse(
        directive,
        `GCC's offload compiler has no ${stranded.name.toUpperCase()} clause. Use OpenACC's data directives, or -ta=multicore.`,
      );
    const name = directive.name
      .replace(/(?<=data) region/, '')
      .replace('region', 'kernels')
      .replace(/\bdo$/, 'loop');
    const clauses = directive.allClauses.flatMap((clause) => standardClause(clause, directive));
    const isNameless = name === 'declare' && !directive.text.startsWith('declare');
    const isStandard = name === directive.name && clauses.every((clause, at) => clause === directive.allClauses[at]);
    if (name === 'end loop') job.edits.replaceLines(directive.lines, []);
    else if (isNameless || !isStandard || clauses.length < directive.allClauses.length)
      job.edits.replaceLines(directive.lines, layOutDirective('!$acc', [name, ...clauses.map(writeClause)], job.rules));
  }
  for (const { file, line } of regions.map(({ directive }) => directive))
    job.remarks.push({ file, line, topic: 'accelerator', isNegative: false, text: "Left to GCC's offload compiler" });
}

function standardClause(clause: Clause, { name: directive }: AccDirective): Clause[] {
  const isOldLoop = directive.endsWith('do');
  if (isOldLoop && ['host', 'seq'].includes(clause.name)) return [{ name: 'seq', items: [] }];
  const name = STANDARD_CLAUSES[clause.name];
  return name === undefined ? [clause] : name ? [{ ...clause, name }] : [];
}

function writeClause({ name, items, operator }: Clause): string {
  return items.length === 0 ? name : `${name}(${operator ? `${operator}:` : ''}${items.join()})`;
}
