import { removeDeclarator } from '../rewriting/declarations.ts';
import { replace } from '../rewriting/edits.ts';
import { hidesIntrinsic } from '../symbols/entities.ts';
import { looksLikeCall } from '../syntax/walk.ts';
import type { Job } from './job.ts';

const INQUIRIES = ['number_of_processors', 'processors_shape'];

/** HPF's system inquiries are intrinsic, so each unit that calls one gets it from the runtime. */
export function provideInquiries({ program, setting, edits }: Job): void {
  const prefix = setting.hpf === 'f90' ? 'serial_' : '';
  for (const [statement, { unit, scope }] of program.places)
    for (const call of statement.expressions) {
      if (call.kind !== 'reference' || !INQUIRIES.includes(call.name) || !looksLikeCall(call)) continue;
      const { name } = call;
      const isListed = unit.scope.imports.some(({ items }) => items.some(({ local }) => local === name));
      if (isListed || hidesIntrinsic(name, scope)) continue;
      for (const each of unit.specifications) removeDeclarator(each, name, edits);
      edits.add(statement, replace(call.parts[0]!, { module: 'fortran_build_hpf', name, remote: prefix + name }));
    }
}
