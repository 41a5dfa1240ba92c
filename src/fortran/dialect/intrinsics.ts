import { NAME } from './code.ts';
import type { Draft, Translation } from './draft.ts';

const VENDOR_USE = /^use(::)?((df|if)(port|lib|core)|msflib|portlib)\b/;

const CALLS = {
  eof: /(?<![\w$%]|%\s|call\s+)eof(?=\s*\()/gi,
  // With a constant, it is GNU's function of that name.
  ran: new RegExp(`(?<![\\w$%]|%\\s|call\\s+)ran(?=\\s*\\(\\s*${NAME}(\\([^()]*\\))?\\s*\\))`, 'gi'),
};

/** Whether a source may define a procedure of this name, or with `throughUse` an array too. It errs towards yes. */
export function mayDefineName(text: string, name: string, throughUse: boolean): boolean {
  const procedure = `(function|subroutine|interface|entry)\\s*${name}\\b`;
  const array = `\\b${name}\\s*=>|^[^!=\\n]*(::|dimension|common|real|logical|integer)[^!=\\n]*\\b${name}\\s*\\(|dimension[^!\\n]*::[^!\\n]*\\b${name}\\b`;
  return new RegExp(throughUse ? `${procedure}|${array}` : procedure, 'im').test(text);
}

/** Compaq's intrinsic subroutines. With no USE, other compilers have functions of these names. */
const SUBROUTINES = { random: /(?<=^call\s*)random(?=\s*\()/gi, time: /(?<=^call\s*)time(?=\s*\()/gi };

/** EOF(unit), RAN(seed) and under cvf those subroutines, unless the name is the user's own. */
export function rewriteIntrinsics({ drafts, names, findings, setting }: Translation): void {
  for (const [name, call] of Object.entries({ ...CALLS, ...(setting.name === 'cvf' && SUBROUTINES) })) {
    const users = drafts.filter(({ statement, isFormat }) => statement.text.includes(`${name}(`) && !isFormat);
    if (users.length === 0) continue;
    const isDefinition = ({ statement: { text }, scope }: Draft): boolean =>
      (scope.heading?.text === text && new RegExp(`(function|subroutine|interface|[(,])${name}\\b`).test(text)) ||
      text.startsWith(`${name}(`) ||
      new RegExp(`^use.*\\b${name}\\b`).test(text);
    const imports = drafts.some(
      ({ statement }) => /^use[^=]*$/.test(statement.text) && !VENDOR_USE.test(statement.text),
    );
    const isOwn =
      names.isAnywhere(name, ({ isArray, isExternal, type }) => isArray || isExternal || type === 'character') ||
      drafts.some(isDefinition) ||
      (setting.mayDefine?.(name, imports) ?? (imports || (name === 'eof' && names.isAnywhere(name, () => true))));
    if (isOwn) continue;
    for (const draft of users) {
      draft.edit((code) =>
        code.replace(call, () => {
          findings.add(draft.statement, `the routine ${name.toUpperCase()}`);
          return ` fb_${name}`;
        }),
      );
    }
  }
}
