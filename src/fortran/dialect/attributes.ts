import type { Findings } from '../findings.ts';
import { removeDeclarator } from '../rewriting/declarations.ts';
import { code, replace } from '../rewriting/edits.ts';
import type { Emitter } from '../rewriting/emit.ts';
import { hasOpenBounds } from '../symbols/entities.ts';
import { declarationAnchorOf, type Unit } from '../symbols/program.ts';
import { type Entity, has } from '../symbols/scope.ts';
import { splitList } from '../syntax/lists.ts';
import { actionOf, quote, unquote } from '../syntax/walk.ts';
import type { Directive } from './directive-reader.ts';
import type { SourceFile } from './rule.ts';

/** Every name of a shared library is exported on Linux, and the others are hints to the optimizer. */
const IDLE =
  /^(dllexport|dllimport|decorate|default|nomixed_str_len_arg|(force|no)?inline|align|vector|optimization_parameter|code_align|noclone|offload)\b/;
const CONVENTIONS = ['alias', 'c', 'stdcall', 'value', 'reference'];

/** For each name, its attributes, each with its value. */
type Attributes = Map<string, Map<string, string>>;

interface Output {
  emitter: Emitter;
  findings: Findings;
}

/** Turns the ATTRIBUTES, ALIAS and IGNORE_TKR directives of one unit into BIND(C), VALUE and the compiler's own directive. */
export function applyAttributes(unit: Unit, directives: Directive[], { compiler }: SourceFile, output: Output): void {
  const dummies = unit.entity?.dummies?.map(({ name }) => name) ?? [];
  const attributes: Attributes = new Map();
  for (const directive of directives) {
    if (directive.name !== 'ignore_tkr') {
      readAttributes(directive, [unit.entity?.name, ...dummies], attributes, output.findings);
      continue;
    }
    const named = splitList(directive.argument.replace(/\([^)]*\)/g, ''));
    output.findings.allow(directive.line, 'the IGNORE_TKR directive');
    // Portable code often has gfortran's directive beside this one, and saying it twice does no harm.
    for (const dummy of named.length > 0 ? named : dummies)
      output.emitter.add(declarationAnchorOf(unit), { place: 'after', code: `${compiler.ignoreTkr} ${dummy}` });
  }
  if (attributes.size > 0 && !has(unit.entity!, 'bind')) applyConvention(unit, attributes, output);
}

function readAttributes(
  { name, argument, line }: Directive,
  allowed: (string | undefined)[],
  attributes: Attributes,
  findings: Findings,
): void {
  const [left = '', right = ''] = name === 'alias' ? splitList(argument).reverse() : argument.split('::');
  const subjects = splitList(right.toLowerCase());
  const stranger = subjects.find((subject) => !allowed.includes(subject));
  findings.allow(line, 'the ATTRIBUTES directive');
  for (const item of name === 'alias' ? [`alias:${left}`] : splitList(left)) {
    const [, written = '', value = ''] = /^(\w*)\s*:?\s*(.*)$/s.exec(item)!;
    const key = written.toLowerCase();
    if (IDLE.test(key)) continue;
    if (!CONVENTIONS.includes(key) || subjects.length === 0)
      findings.refuse(line, `The attribute ${key.toUpperCase()} cannot be carried over. Use BIND(C).`);
    else if (stranger)
      findings.refuse(
        line,
        `${key.toUpperCase()} works only inside the procedure or the interface body that it is for. Write one for ${stranger}, or use BIND(C).`,
      );
    else
      for (const subject of subjects)
        attributes.set(subject, (attributes.get(subject) ?? new Map<string, string>()).set(key, value));
  }
}

function applyConvention(unit: Unit, attributes: Attributes, { emitter, findings }: Output): void {
  const { name, dummies = [] } = unit.entity!;
  const [heading, anchor] = [unit.statements[0]!, declarationAnchorOf(unit)];
  const own = attributes.get(name) ?? new Map<string, string>();
  const isC = own.has('c') || own.has('stdcall');
  const isBound = isC || own.has('alias');
  for (const dummy of dummies.filter((each) => each.name !== '*')) {
    const stated = attributes.get(dummy.name);
    const byReference = stated?.has('reference') || (own.has('reference') && !stated?.has('value'));
    const isString = dummy.type?.base === 'character';
    if (isString && unit.isInterface && byReference && isBound) {
      // C gets the address of the first character, and no length.
      for (const each of unit.specifications.filter(({ syntax }) => syntax.kind === 'declaration' && syntax.type))
        removeDeclarator(each, dummy.name, emitter);
      emitter.add(anchor, { place: 'after', code: `character :: ${dummy.name}(*)` });
    } else if ((isString || hasDescriptor(dummy)) && (isBound || stated))
      findings.refuse(
        heading.source,
        `The argument ${dummy.name} cannot be passed as these attributes ask. Use BIND(C) with ISO_C_BINDING, or --dialect none to ignore them.`,
      );
    else if (
      !has(dummy, 'value') &&
      (stated?.has('value') || (isC && !byReference && !dummy.shape && !isProcedure(dummy, unit)))
    )
      emitter.add(anchor, { place: 'after', code: `value :: ${dummy.name}` });
  }
  if (!isBound) return;
  // 32-bit Windows put an underscore before a C name, and the size of the arguments after it.
  const alias = own.get('alias') && (unquote(own.get('alias')!) ?? own.get('alias')!).replace(/^_|@\d+$/g, '');
  const syntax = unit.section.heading!;
  emitter.add(
    heading,
    replace(syntax, code`${syntax}${syntax.dummies ? '' : '()'} bind(c, name=${quote(alias || name)})`),
  );
}

function hasDescriptor(dummy: Entity): boolean {
  const isPolymorphic = dummy.type?.spec?.keyword === 'class';
  return (
    has(dummy, 'pointer', 'allocatable') || isPolymorphic || hasOpenBounds(dummy) || dummy.shape?.[0]?.text === '..'
  );
}

function isProcedure({ name, kind, attributes }: Entity, { statements, scope }: Unit): boolean {
  const isCalled = statements.some(({ syntax }) => {
    const action = actionOf(syntax);
    return action.kind === 'call' && action.callee.name === name;
  });
  return isCalled || kind === 'procedure' || attributes.has('external') || scope.procedures.has(name);
}
