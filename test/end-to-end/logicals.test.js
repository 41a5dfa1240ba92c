import test from 'ava';
import { project } from '../helpers.js';

const LIBRARY = {
  'state.f90': `module state
integer count, same
logical flag
logical, parameter :: yes = .true.
logical, private :: j
type base
  integer n
  logical value
contains
  procedure :: is_on => base_is_on
  generic :: on => is_on
  procedure, pass(self) :: holds
  generic :: operator(.in.) => holds
end type
type, extends(base) :: box
  integer more
end type
type other
  integer value
end type
type(box) b
type(other) o
interface half
  module procedure half_of_integer, half_of_logical
end interface
interface operator(.big.)
  module procedure half_of_logical
end interface
interface
  module subroutine later(k, l)
    integer k
    logical l
  end subroutine
end interface
contains
logical function ready()
  ready = .true.
end function
function base_is_on(self) result(on)
  class(base), intent(in) :: self
  logical on
  on = self%n == self%n
end function
logical function holds(n, self)
  integer, intent(in) :: n
  class(base), intent(in) :: self
  holds = n == self%n
end function
integer function half_of_integer(n)
  half_of_integer = n / 2
end function
logical function half_of_logical(l)
  logical, intent(in) :: l
  half_of_logical = l
end function
end
`,
  'front.f90': 'module front\nuse state, total => count, hidden => same\nlogical same\nend\n',
  'own.f90': `module own
interface assignment(=)
  module procedure seven
end interface
type mark
  integer at
end type
interface operator(<)
  module procedure gap
end interface
contains
integer function gap(a, b)
  type(mark), intent(in) :: a, b
  gap = b%at - a%at
end function
subroutine seven(k, l)
  integer, intent(out) :: k
  logical, intent(in) :: l
  k = merge(7, 0, l)
end subroutine
end
`,
};

// Each is a file of its own, since one mixture gives a whole unit the runtime's assignments.
const MIXED = {
  imported: ['use state\nflag = .true.\ncount = flag\nprint *, count', '-1'],
  renamed: ['use state, only: tally => count, on => flag\ntally = 2\non = tally\nprint *, on', 'F'],
  renamed_by_a_module: ['use front\ntotal = yes\nprint *, total', '-1'],
  in_two_modules: ['use front\nsame = 2\nprint *, same', 'F'],
  private_name: ['use state\nj = yes\nprint *, j', '-1'],
  inherited: ['use front\nb%n = ready()\nprint *, b%n', '-1'],
  in_two_types: ['use front\nb%value = .true.\no%value = b%value\nprint *, o%value', '-1'],
  binding: ['use front\nb%n = 1\nk = b%on()\nprint *, k', '-1'],
  generic: ['use front\nk = half(yes)\nprint *, k', '-1'],
  operator: ['use front\nk = .big. yes\nprint *, k', '-1'],
  parentheses: ['n = 1\nk = (n < 2)\nprint *, k', '-1'],
  intrinsic: ['logical l\nk = any([1] > 0)\nl = size([1, 2])\nprint *, k, l', '-1 F'],
  handed_on: ['k = merge(.true., .false., .true.)\nprint *, k', '-1'],
  array: ['integer v(2)\nv = (/ .true., .false. /)\nprint *, v', '-1 0'],
  masked: ['integer :: v(2) = [1, 0]\nwhere (v > 0) v = v == 1\nprint *, v', '-1 0'],
  implied: ['implicit logical (q), integer*2 (a-c)\nq = .true.\na = q\nprint *, a', '-1'],
  associated: ['use front\nassociate (x => b%more)\nx = yes\nend associate\nprint *, b%more', '-1'],
  guarded: [
    'integer k\nclass(*), allocatable :: x\nx = .true.\nselect type (x)\ntype is (logical)\nk = x\nend select\nprint *, k',
    '-1',
  ],
  in_a_block: ['logical x\nblock\ninteger x\nx = .true.\nprint *, x\nend block', '-1'],
  statement_function: ['integer f\nf(n) = n > 0\nprint *, f(1)', '-1'],
  initial: ['use front\ninteger :: k = yes, n = 3\nlogical :: l = 2\nprint *, k, n, l', '-1 3 F'],
  constant: ['parameter (k = .true., n = 3)\nprint *, k, n', '-1 3'],
  data: ['logical l(2), q\ndata k, q, n /.true., 3, 5/, l /2*2/\nprint *, k, q, n, l', '-1 T 5 F F'],
  constructor: ['use front\nb = box(yes, 2, more=ready())\nprint *, b', '-1 F -1'],
  typed_list: ['print *, [integer :: .true., 3], (/ logical :: 2 /)', '-1 3 F'],
  separate: ['use state\nlogical l\nl = .true.\ncall later(k, l)\nprint *, k', '-1'],
  overloaded: ['use own, only: mark, operator(<)\nk = mark(3) < mark(5)\nprint *, k', '2'],
  allocated: ['integer, allocatable :: v(:)\nv = [1, 0] > 0\nprint *, v', '-1 0'],
  own_assignment: ['use own\nk = .true.\nprint *, k', '7'],
};

const PLAIN = `subroutine plain(x)
use front
class(*) x
logical l
integer :: v(2) = [1, 2]
data k, l /1, .true./
total = b%n
flag = ready() .and. b%value .and. b%on()
o%value = size(v)
same = any(v > 0)
j = total
l = .big. l
l = total .in. b
b = box(1, .true., 2)
select type (x)
type is (integer)
  k = x
type is (logical)
  l = x
end select
end
`;

const names = Object.keys(MIXED);
const USERS = {
  ...Object.fromEntries(names.map((name) => [`${name}.f90`, `subroutine t_${name}\n${MIXED[name][0]}\nend\n`])),
  'later.f90': 'submodule (state) body\ncontains\nmodule procedure later\nk = l\nend procedure\nend\n',
  'main.f90': `${names.map((name) => `call t_${name}\n`).join('')}end\n`,
};
const EXPECTED = names.map((name) => `${name}: ${MIXED[name][1]}`);
const labelled = (text) =>
  text
    .trim()
    .split('\n')
    .map((line, index) => `${names[index]}: ${line.trim().replace(/\s+/g, ' ')}`);

for (const compiler of ['gfortran', 'flang-new-19']) {
  const outputOf = async (demo) => {
    await demo.build('--compiler', compiler);
    return labelled((await demo.sh('fortran-out/release/bin/main')).all);
  };

  test(`logicals and integers are mixed as the vendors did, under ${compiler}`, async (t) => {
    t.deepEqual(await outputOf(project(t, { ...LIBRARY, ...USERS })), EXPECTED);
  });

  test(`the types of a compiled library's names count too, under ${compiler}`, async (t) => {
    const library = project(t, LIBRARY);
    await library.sh(`${compiler} -fPIC -c state.f90 front.f90 own.f90; ar rc libstate.a *.o`);
    const settings = `module-paths = ["${library.root}"]\nlink-flags = ["${library.root}/libstate.a"]\n`;
    t.deepEqual(await outputOf(project(t, { ...USERS, 'fortran-build.toml': settings })), EXPECTED);
  });

  test(`a driver mixes them likewise, and leaves standard code alone, under ${compiler}`, async (t) => {
    const demo = project(t, { ...LIBRARY, ...USERS, 'plain.f90': PLAIN });
    const driver = `pgfortran --compiler=${compiler} -w`;
    const { all } = await demo.sh(`${driver} ${Object.keys({ ...LIBRARY, ...USERS }).join(' ')}; ./a.out`);
    t.deepEqual(labelled(all), EXPECTED);
    await demo.sh(`${driver} -c -Mkeepftn plain.f90`);
    t.is(
      demo
        .read('plain.f')
        .replace(/^#.*\n/gm, '')
        .trim(),
      PLAIN.trim(),
    );
  });
}

test('doctor names the mixtures that only a module shows', async (t) => {
  const { extensions } = await project(t, {
    ...LIBRARY,
    'a.f90': `${MIXED.renamed[0]}\nend\n`,
    'plain.f90': PLAIN,
  }).json(['doctor', '.']);
  t.deepEqual(extensions, [{ file: 'a.f90', line: 3, construct: 'logicals and integers mixed' }]);
});

test('initial values are converted under cvf as well', async (t) => {
  const demo = project(t, {
    'front.f90': 'module front\nlogical, parameter :: yes = .true.\nend\n',
    'main.f90': `${MIXED.initial[0]}\nend\n`,
  });
  await demo.build('--dialect', 'cvf');
  t.is(await demo.output(), MIXED.initial[1]);
});

test('a DATA list whose values cannot be paired is an error at its line', async (t) => {
  const demo = project(t, { 'a.f90': 'logical l(2)\ndata k, l /.true., 2*2/\nend\n' });
  t.like((await demo.json(['build'])).diagnostics[0], { severity: 'error', file: 'a.f90', line: 2 });
});

test("a constructor's value that may have either type gets a warning, and a constant of the runtime none", async (t) => {
  const demo = project(t, {
    'state.f90': LIBRARY['state.f90'],
    'main.f90': 'use state\no = other(half(yes))\nend\n',
    'sizes.f90': 'module sizes\nuse dflib\ninteger, parameter :: last = file$last\nend\n',
  });
  const warnings = (await demo.build()).diagnostics.filter(({ message }) => message.includes('not converted'));
  t.deepEqual(
    warnings.map(({ file, line }) => `${file}:${line}`),
    ['main.f90:2'],
  );
});
