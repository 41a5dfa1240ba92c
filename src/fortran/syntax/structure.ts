import { remembered } from '../../support/collections.ts';
import type { Statement } from '../statements.ts';
import { MOST_NESTING } from './lexer.ts';
import { parseStatement, type Position, type Tree } from './parse.ts';
import type { Expression, Heading, Syntax } from './tree.ts';

/** A program unit, a procedure inside one, or an interface block. */
export interface Section {
  kind: 'program' | 'module' | 'procedure' | 'blockdata' | 'interface';
  /** A main program may have none, and an interface block has none. */
  heading?: Heading;
  host?: Section;
  /** Its own, from the one that opens it to the one that closes it. */
  statements: ParsedStatement[];
}

/** A statement in its section. It is parsed when its tree is first asked for. */
export class ParsedStatement {
  readonly source: Statement;
  section: Section;
  readonly #position: Position;
  #tree?: Tree;

  constructor(source: Statement, section: Section, position: Position) {
    this.source = source;
    this.section = section;
    this.#position = position;
  }

  get syntax(): Syntax {
    return (this.#tree ??= parseStatement(this.source, this.#position)).syntax;
  }

  get expressions(): Expression[] {
    return (this.#tree ??= parseStatement(this.source, this.#position)).expressions;
  }

  /** `a.b.c` is an operation or a field, and only the declarations can tell. */
  reparse(isField: (dottedWord: string) => boolean): void {
    this.#tree = parseStatement(this.source, this.#position, isField);
  }

  /** A statement that has waited for other files is old to the garbage collector, and would keep its tree alive. */
  forgetTree(): void {
    this.#tree = undefined;
  }

  markTooDeep(): void {
    this.#tree = {
      syntax: { kind: 'opaque', start: 0, end: this.source.flat.length, isTooDeep: true },
      expressions: [],
    };
  }
}

const MAY_CHANGE_SECTION = /^(?:end(?!if|do)|contains$|interface|abstractinterface)/;
const UNIT_ENDS = ['', 'subroutine', 'function', 'program', 'module', 'submodule', 'procedure'];

/** Puts each statement in its section, and parses only those that may open or close one. */
export const readStructure = remembered((statements: readonly Statement[]): ParsedStatement[] => {
  const reader = new StructureReader();
  return statements.map((statement) => reader.add(statement));
});

/** The section that is outside every interface block around this one. */
export function outsideInterfaces(section: Section): Section {
  let outside = section;
  for (let each: Section | undefined = section; each; each = each.host)
    if (each.kind === 'interface') outside = each.host!;
  return outside;
}

class StructureReader {
  readonly #open: { section: Section; position: Position }[] = [];

  add(source: Statement): ParsedStatement {
    const open = this.#open.at(-1);
    const parsed = new ParsedStatement(
      source,
      open?.section ?? { kind: 'program', statements: [] },
      open?.position ?? 'outside',
    );
    const heading = open?.position !== 'inside' && parsed.syntax.kind === 'heading' ? parsed.syntax : undefined;
    if (heading && heading.unit !== 'entry') this.#enter(parsed, kindOf(heading), heading);
    else {
      // Whatever else starts a unit starts the main program.
      if (!open) this.#open.push({ section: parsed.section, position: 'inside' });
      if (MAY_CHANGE_SECTION.test(source.flat)) this.#follow(parsed);
    }
    parsed.section.statements.push(parsed);
    return parsed;
  }

  #enter(parsed: ParsedStatement, kind: Section['kind'], heading?: Heading): void {
    if (this.#open.length > MOST_NESTING) return parsed.markTooDeep();
    parsed.section = { kind, heading, host: this.#open.at(-1)?.section, statements: [] };
    this.#open.push({ section: parsed.section, position: kind === 'interface' ? 'in-interface' : 'inside' });
  }

  #follow(parsed: ParsedStatement): void {
    const { syntax } = parsed;
    const open = this.#open.at(-1)!;
    if (syntax.kind === 'interface') this.#enter(parsed, 'interface');
    else if (syntax.kind === 'marker') open.position = 'after-contains';
    else if (syntax.kind !== 'end') return;
    // A CONTAINS inside a type introduced bindings, not procedures.
    else if (syntax.closes === 'type') open.position = 'inside';
    else if (
      UNIT_ENDS.includes(syntax.closes) ||
      syntax.closes === open.section.kind ||
      (open.section.kind === 'blockdata' && syntax.closes === 'block')
    )
      this.#open.pop();
  }
}

function kindOf({ unit }: Heading): Section['kind'] {
  if (unit === 'module' || unit === 'submodule') return 'module';
  return unit === 'program' || unit === 'blockdata' ? unit : 'procedure';
}
