const KINDS = [1, 2, 4, 8];
const PAIRS = KINDS.flatMap((left) => KINDS.map((right) => [left, right]));

const procedure = (heading, ...lines) =>
  [
    `  elemental ${heading}`,
    ...lines.map((line) => `    ${line}`),
    `  end ${heading.includes('subroutine') ? 'subroutine' : 'function'}`,
  ].join('\n');

function assignment(to, from, value) {
  return PAIRS.map(([left, right]) => {
    const name = `${to}_${left}_from_${right}`;
    return [
      name,
      procedure(
        `subroutine ${name}(a, b)`,
        `${to}(${left}), intent(out) :: a`,
        `${from}(${right}), intent(in) :: b`,
        `a = ${value(left)}`,
      ),
    ];
  });
}

function comparison(word, logical, relation) {
  const asInteger = (name) => `merge(-1, 0, ${name})`;
  const cases = [
    ...PAIRS.map(([left, right]) => [`logical(${left})`, `logical(${right})`, `a ${logical} b`]),
    ['logical(4)', 'integer(4)', `${asInteger('a')} ${relation} b`],
    ['integer(4)', 'logical(4)', `a ${relation} ${asInteger('b')}`],
  ];
  return cases.map(([left, right, value], index) => {
    const name = `${word}_${index}`;
    return [
      name,
      procedure(
        `logical(4) function ${name}(a, b)`,
        `${left}, intent(in) :: a`,
        `${right}, intent(in) :: b`,
        `${name} = logical(${value}, 4)`,
      ),
    ];
  });
}

function truth(type, value) {
  return KINDS.map((kind) => {
    const name = `truth_of_${type}_${kind}`;
    return [
      name,
      procedure(`logical(4) function ${name}(a)`, `${type}(${kind}), intent(in) :: a`, `${name} = ${value}`),
    ];
  });
}

/** Fortran has no templates, and every pair of kinds needs a procedure. */
export function logicalsModule() {
  const generics = Object.entries({
    'assignment(=)': [
      ...assignment('integer', 'logical', (kind) => `merge(-1_${kind}, 0_${kind}, b)`),
      ...assignment('logical', 'integer', (kind) => `logical(btest(b, 0), ${kind})`),
    ],
    'operator(==)': comparison('equal', '.eqv.', '=='),
    'operator(/=)': comparison('unequal', '.neqv.', '/='),
    fb_truth: [...truth('logical', 'logical(a, 4)'), ...truth('integer', 'btest(a, 0)')],
  });
  return `! Written by "npm run reference" from scripts/logicals-module.js.
! Logicals and integers mixed as DEC had them: true is -1, and an odd number is true.
module fortran_build_logicals
  implicit none
  private
  public :: ${generics.map(([name]) => name).join(', ')}

${generics.map(([name, specifics]) => `  interface ${name}\n${specifics.map(([each]) => `    module procedure ${each}\n`).join('')}  end interface\n`).join('\n')}
contains

${generics.flatMap(([, specifics]) => specifics.map(([, text]) => text)).join('\n\n')}
end module
`;
}
