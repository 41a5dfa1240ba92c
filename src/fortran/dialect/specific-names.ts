import { NAME, replaceCalls } from './code.ts';
import { type Draft, mayCall, type Translation } from './draft.ts';
import { isUsersOwn } from './intrinsics.ts';

/**
 * Compaq and Intel take ALOG and ALOG10 for LOG and LOG10, whatever the kind. The generic names come renamed from the
 * runtime, because code that says ALOG may have a LOG of its own.
 */
export function rewriteSpecificNames(translation: Translation): void {
  const { drafts, names, findings, setting } = translation;
  if (setting.name !== 'cvf' || setting.family !== 'gfortran') return;
  for (const name of ['alog', 'alog10']) {
    const users = drafts.filter((draft) => mayCall(draft, name));
    if (users.length === 0 || names.isAnywhere(name, () => true)) continue;
    if (isUsersOwn(name, translation, true) || setting.mayDefine?.(name, true)) continue;
    const call = new RegExp(`(?<![\\w$%]|%\\s|^call\\s*)${name}\\s*\\(`, 'gi');
    for (const draft of users) {
      draft.edit((code) =>
        replaceCalls(code, call, (operand) => {
          if (!mayBeWide(operand, draft, translation)) return undefined;
          findings.add(draft.statement, `${name.toUpperCase()} of another kind`);
          return ` fb_generic_${name.slice(1)}(${operand})`;
        }),
      );
    }
  }
}

/** Whether the expression has a real constant or variable whose kind is spelled out, and is not 4. */
function mayBeWide(operand: string, { scope }: Draft, { names }: Translation): boolean {
  const isWide = (name: string): boolean =>
    /^(doubleprecision|real(?!\*4|\((kind=)?4\))[*(])/.test(names.find(scope, name)?.statement?.text ?? '');
  return /(?<![\w$])[\d.]+d[+-]?\d/i.test(operand) || (operand.match(new RegExp(NAME, 'gi')) ?? []).some(isWide);
}
