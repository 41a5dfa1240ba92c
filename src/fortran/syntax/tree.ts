// The whole syntax tree. Names and keywords are in lower case.

/** A stretch of a statement's `flat` text. */
export interface Span {
  start: number;
  end: number;
}

interface Written extends Span {
  /** The `flat` text of the span. */
  text: string;
}

export interface Literal extends Written {
  kind: 'literal';
  /** `typeless` is such as Z'FF', `radix` such as 16#FF, and `c-string` such as 'text'C. */
  type: 'integer' | 'real' | 'logical' | 'character' | 'hollerith' | 'typeless' | 'radix' | 'c-string';
  /** For those in quotes and Hollerith constants: as it was written, without a prefix or suffix. */
  quoted?: string;
}

/** Such as `n`, `f(x)` or `grid%u(i,j)`. Only the declarations tell an array from a function. */
export interface Reference extends Written {
  kind: 'reference';
  /** Of the first part. */
  name: string;
  parts: Part[];
}

/** A name, which is all that its span covers, and what follows it in parentheses or brackets. */
export interface Part extends Span {
  name: string;
  lists: ArgumentList[];
  /** Whether it follows DEC's dot, and not a percent sign. */
  isDotted?: boolean;
}

/** Subscripts, arguments, a substring or specifiers. The span has the parentheses. */
export interface ArgumentList extends Span {
  items: Argument[];
}

export interface Argument extends Span {
  keyword?: string;
  value: Expression;
}

/** Operands joined by operators of one precedence. Comparisons have their symbolic spelling. */
export interface Operation extends Written {
  kind: 'operation';
  operators: string[];
  operands: Expression[];
}

export interface Unary extends Written {
  kind: 'unary';
  operator: string;
  operand: Expression;
}

/** One item is a grouping, two may be a complex constant, and more can stand only in a list for input or output. */
export interface Parentheses extends Written {
  kind: 'parentheses';
  items: Expression[];
}

export interface ArrayConstructor extends Written {
  kind: 'constructor';
  type?: TypeSpec;
  items: Expression[];
}

export interface ImpliedDo extends Written {
  kind: 'implied-do';
  items: Expression[];
  control: LoopControl;
}

export interface Range extends Written {
  kind: 'range';
  low?: Expression;
  high?: Expression;
  step?: Expression;
}

/** `3*0` in DATA, and CM Fortran's `3[0]`. */
export interface Repetition extends Written {
  kind: 'repetition';
  count: Expression;
  items: Expression[];
}

/** An asterisk, the two dots of an assumed rank, or with a `label` an alternate return. */
export interface Mark extends Written {
  kind: 'mark';
  label?: string;
}

export type Expression =
  Literal | Reference | Operation | Unary | Parentheses | ArrayConstructor | ImpliedDo | Range | Repetition | Mark;

export interface LoopControl {
  index: Reference;
  /** The first value, the last, and any step. */
  bounds: Expression[];
}

export interface TypeSpec extends Written {
  /** Such as `integer`, `doubleprecision`, `class` or `procedure`. */
  keyword: string;
  /** Of a derived type, or of the interface of a procedure. */
  name?: string;
  /** What follows an asterisk: a size in bytes, or a length. */
  size?: Expression;
  parameters: Argument[];
}

/** An attribute, or a prefix of a procedure. */
export interface Attribute extends Span {
  word: string;
  list?: ArgumentList;
}

/** One name in a declaration, with all that is said of it alone. */
export interface Declarator extends Written {
  name: string;
  bounds?: ArgumentList;
  /** Codimensions, or Microsoft's attributes. */
  brackets?: ArgumentList;
  length?: Expression;
  value?: Expression;
  /** Whether the value follows `=>`. */
  pointsTo?: boolean;
  /** Those between DEC's slashes. */
  values?: Expression[];
  /** The COMMON block that it is in. The blank one has an empty name. */
  block?: string;
}

export interface Heading extends Span {
  kind: 'heading';
  /** `procedure` is MODULE PROCEDURE. */
  unit: 'program' | 'module' | 'submodule' | 'blockdata' | 'subroutine' | 'function' | 'procedure' | 'entry';
  name: string;
  prefixes: Attribute[];
  type?: TypeSpec;
  /** Undefined if there are no parentheses. An alternate return is `*`. */
  dummies?: string[];
  result?: string;
  isBound?: boolean;
  /** Of a submodule: its module, and any parent in that. */
  ancestors?: string[];
}

export interface End extends Span {
  kind: 'end';
  /** The keyword after END, or nothing. */
  closes: string;
  name: string;
}

export interface Interface extends Span {
  kind: 'interface';
  /** A name, or such as `operator(==)`. */
  generic?: string;
}

export interface UseStatement extends Span {
  kind: 'use';
  module: string;
  nature?: 'intrinsic' | 'non_intrinsic';
  isOnly: boolean;
  items: { local: string; remote: string }[];
}

export interface Implicit extends Span {
  kind: 'implicit';
  isNone: boolean;
  rules: { type: TypeSpec; letters: string[] }[];
}

/** A type declaration, or a statement that gives one attribute, as DIMENSION, COMMON and PARAMETER do. */
export interface Declaration extends Span {
  kind: 'declaration';
  type?: TypeSpec;
  attributes: Attribute[];
  declarators: Declarator[];
}

/** A keyword with a list of names, which may be empty. `name` is that of a generic procedure or a namelist. */
export interface Listing extends Span {
  kind: 'listing';
  keyword: 'public' | 'private' | 'import' | 'procedure' | 'generic' | 'final' | 'namelist';
  groups: { name?: string; names: string[] }[];
  attributes: Attribute[];
}

export interface Data extends Span {
  kind: 'data';
  groups: { objects: Expression[]; values: Expression[] }[];
}

/** EQUIVALENCE, or Cray's POINTER, whose sets are each a pointer and what it points to. */
export interface Overlay extends Span {
  kind: 'overlay';
  keyword: 'equivalence' | 'pointer';
  sets: Expression[][];
}

export interface TypeDefinition extends Span {
  kind: 'type-definition';
  /** A STRUCTURE inside another may have none. */
  name: string;
  attributes: Attribute[];
  parameters: string[];
  /** Of a STRUCTURE: those that it declares in the one around it. */
  fields?: Declarator[];
}

/** A statement that is only its keyword. */
export interface Marker extends Span {
  kind: 'marker';
  keyword: 'contains' | 'sequence' | 'union' | 'map' | 'enum';
}

export interface Format extends Span {
  kind: 'format';
  /** With its parentheses. */
  descriptors: Span;
}

/** Also a statement function, which only the declarations can tell. */
export interface Assignment extends Span {
  kind: 'assignment';
  target: Reference;
  value: Expression;
  isPointer: boolean;
}

export interface Call extends Span {
  kind: 'call';
  callee: Reference;
}

/** What opens a construct other than DO. With an `action`, it is an IF, WHERE or FORALL of one statement. */
export interface Construct extends Span {
  kind: 'construct';
  keyword: 'if' | 'where' | 'forall' | 'select' | 'associate' | 'block' | 'critical' | 'team';
  name?: string;
  /** A condition, a mask or the selectors. */
  tests: Expression[];
  /** The name that each selector is given, in ASSOCIATE, SELECT TYPE and SELECT RANK. */
  aliases?: string[];
  controls?: LoopControl[];
  action?: Syntax;
}

/** What starts another part of an IF, WHERE or SELECT. */
export interface Arm extends Span {
  kind: 'arm';
  keyword: 'elseif' | 'else' | 'elsewhere' | 'case' | 'type' | 'rank' | 'default';
  tests: Expression[];
  type?: TypeSpec;
}

export interface Do extends Span {
  kind: 'do';
  form: 'counted' | 'while' | 'concurrent' | 'endless';
  name?: string;
  /** Of the statement that ends it. The span has any comma after it. */
  label?: Span & { value: string };
  controls: LoopControl[];
  /** A condition or a mask. */
  tests: Expression[];
}

export interface Jump extends Span {
  kind: 'jump';
  form: 'plain' | 'computed' | 'assigned' | 'arithmetic';
  labels: string[];
  selector?: Expression;
}

export interface Leave extends Span {
  kind: 'leave';
  keyword: 'exit' | 'cycle';
  name: string;
}

/** Input, output and the statements on files. */
export interface Transfer extends Span {
  kind: 'transfer';
  keyword: string;
  control?: ArgumentList;
  /** What stands in place of a control list: a format, or for REWIND and its like a unit. */
  operand?: Expression;
  items: Expression[];
}

/** Any other action, such as CONTINUE, STOP or ALLOCATE. */
export interface Command extends Span {
  kind: 'command';
  keyword: string;
  operands: Argument[];
}

/** What the parser does not know. It is the compiler's to accept or to report. */
export interface Opaque extends Span {
  kind: 'opaque';
  isTooDeep: boolean;
}

export type Syntax =
  | Heading
  | End
  | Interface
  | UseStatement
  | Implicit
  | Declaration
  | Listing
  | Data
  | Overlay
  | TypeDefinition
  | Marker
  | Format
  | Assignment
  | Call
  | Construct
  | Arm
  | Do
  | Jump
  | Leave
  | Transfer
  | Command
  | Opaque;

export type SyntaxNode = Syntax | Expression;
export type NodeOf<Kind extends SyntaxNode['kind']> = Extract<SyntaxNode, { kind: Kind }>;
