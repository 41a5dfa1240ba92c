import { routineName, type Scope } from '../units.ts';
import { isAssignment, parenthesized, splitList, unquote } from './code.ts';
import type { Directive } from './directive-reader.ts';
import type { Draft, Translation } from './draft.ts';

/** Every name of a shared library is exported on Linux, and the others are hints to the optimizer. */
const IDLE =
  /^(dllexport|dllimport|decorate|default|nomixed_str_len_arg|(force|no)?inline|align|vector|optimization_parameter|code_align|noclone|offload)\b/;
const CONVENTIONS = ['alias', 'c', 'stdcall', 'value', 'reference'];

/** For each name, its attributes, each with its value. */
type Attributes = Map<string, Map<string, string>>;

/** Turns the ATTRIBUTES, ALIAS and IGNORE_TKR directives of one scope into BIND(C), VALUE and gfortran's own directive. */
export function applyAttributes(scope: Scope, directives: Directive[], translation: Translation): void {
  const { findings, setting } = translation;
  const drafts = translation.drafts.filter((draft) => draft.scope === scope);
  const heading = drafts.find(({ statement }) => statement === scope.heading);
  const procedure =
    heading && /subroutine|function/.test(heading.statement.text) && scope.kind === 'procedure'
      ? routineName(heading.statement.text)
      : undefined;
  const list =
    heading && procedure
      ? parenthesized(heading.statement.text, /^.*?(subroutine|function)[\w$]+(\*\d+)?\(/)
      : undefined;
  const dummies = splitList(list?.inside ?? '');
  // Declarations may follow only USE, IMPORT and IMPLICIT.
  const anchor =
    drafts.findLast(
      ({ statement: { text } }) => /^(use|import|implicit)/.test(text) && (text.includes('=>') || !isAssignment(text)),
    ) ?? heading;

  const attributes: Attributes = new Map();
  for (const { name, argument, line } of directives) {
    if (name === 'ignore_tkr') {
      const named = splitList(argument.replace(/\([^)]*\)/g, ''));
      findings.allow(line, 'the IGNORE_TKR directive');
      const directive = setting.family === 'flang' ? '!DIR$ IGNORE_TKR' : '!GCC$ ATTRIBUTES NO_ARG_CHECK ::';
      // Portable code often has gfortran's directive beside this one, and saying it twice does no harm.
      for (const dummy of named.length > 0 ? named : dummies) anchor?.after.push(`${directive} ${dummy}`);
      continue;
    }
    const [left = '', right = ''] = name === 'alias' ? splitList(argument).reverse() : argument.split('::');
    findings.allow(line, 'the ATTRIBUTES directive');
    for (const item of name === 'alias' ? [`alias:${left}`] : splitList(left)) {
      const [, key = '', value = ''] = /^(\w*)\s*:?\s*(.*)$/s.exec(item)!;
      if (IDLE.test(key.toLowerCase())) continue;
      const subjects = splitList(right.toLowerCase());
      const stranger = subjects.find((subject) => subject !== procedure && !dummies.includes(subject));
      if (!CONVENTIONS.includes(key.toLowerCase()) || subjects.length === 0)
        findings.refuse(line, `The attribute ${key.toUpperCase()} cannot be carried over. Use BIND(C).`);
      else if (stranger)
        findings.refuse(
          line,
          `${key.toUpperCase()} works only inside the procedure or the interface body that it is for. Write one for ${stranger}, or use BIND(C).`,
        );
      else
        for (const subject of subjects)
          attributes.set(subject, (attributes.get(subject) ?? new Map<string, string>()).set(key.toLowerCase(), value));
    }
  }
  if (attributes.size > 0 && heading && !heading.statement.text.includes('bind(c'))
    applyConvention({ heading, anchor: anchor!, drafts, procedure: procedure!, dummies }, attributes, translation);
}

interface Procedure {
  heading: Draft;
  anchor: Draft;
  drafts: Draft[];
  procedure: string;
  dummies: string[];
}

function applyConvention(
  { heading, anchor, drafts, procedure, dummies }: Procedure,
  attributes: Attributes,
  { names, findings }: Translation,
): void {
  const own = attributes.get(procedure) ?? new Map<string, string>();
  const isC = own.has('c') || own.has('stdcall');
  const isBound = isC || own.has('alias');
  const isInterface = heading.scope.host?.kind === 'interface';
  for (const dummy of dummies) {
    const { type, isArray, hasDescriptor, isExternal, isValue, statement } = names.inScope(heading.scope, dummy) ?? {};
    const stated = attributes.get(dummy);
    const byReference = stated?.has('reference') || (own.has('reference') && !stated?.has('value'));
    const declaration = drafts.find((draft) => draft.statement === statement);
    if (type === 'character' && isInterface && byReference && declaration && isBound) {
      // C gets the address of the first character, and no length.
      removeEntity(declaration, dummy);
      anchor.after.push(`character :: ${dummy}(*)`);
    } else if ((type === 'character' || hasDescriptor) && (isBound || stated)) {
      findings.refuse(
        heading.statement,
        `The argument ${dummy} cannot be passed as these attributes ask. Use BIND(C) with ISO_C_BINDING, or --dialect none to ignore them.`,
      );
    } else if (
      (stated?.has('value') ||
        (isC && !byReference && !isArray && !isExternal && dummy !== '*' && !isProcedure(dummy, drafts))) &&
      !isValue
    ) {
      anchor.after.push(`value :: ${dummy}`);
    }
  }
  if (!isBound) return;
  // 32-bit Windows put an underscore before a C name, and the size of the arguments after it.
  const alias = own.get('alias') && (unquote(own.get('alias')!) ?? own.get('alias')!).replace(/^_|@\d+$/g, '');
  heading.action += `${heading.action.includes('(') ? '' : '()'} bind(c, name=${heading.string(alias || procedure)})`;
}

function isProcedure(dummy: string, drafts: Draft[]): boolean {
  return drafts.some(
    ({ statement: { text } }) =>
      text.includes(`call${dummy}(`) || (text.startsWith('procedure(') && text.endsWith(dummy)),
  );
}

function removeEntity(declaration: Draft, name: string): void {
  const [, head = '', list = ''] =
    /^(.*::|character\s*(?:\*\s*\d+|\*?\s*\([^)]*\))?)(.*)$/is.exec(declaration.action) ?? [];
  const others = splitList(list).filter((entity) => /^[\w$]*/.exec(entity)![0].toLowerCase() !== name);
  declaration.action = others.length > 0 ? `${head} ${others.join(', ')}` : '';
}
