import test from 'ava';
import fc from 'fast-check';
import { project } from '../helpers.js';

const SEED = Number(process.env.FORTRAN_BUILD_TEST_SEED ?? 1993);
const COUNT = 150;

/** Statements whose array elements are the iteration's own, so that a directive's promise about them is true. */
const OWN_ELEMENTS = [
  'a(i) = b(i) + i',
  'a(i) = a(i) + t',
  'b(i) = u - i',
  't = b(i) + i',
  'u = t + 1',
  'total = total + b(i)',
  'top = max(top, a(i))',
  'a(i) = mod(total, 7)',
  // Partial writes.
  'if (mod(i, 7) == 3) t = i',
  'if (i < 9) u = i',
  'if (mod(i, 5) == 0) cycle',
  'pair%x = i',
  'pair = two(i, 2*i)',
  'a(i) = pair%x + pair%y',
  'word(1:1) = achar(65 + mod(i, 26))',
  'a(i) = iachar(word(1:1)) + iachar(word(2:2))',
  'do j = 1, mod(i, 3)\n t = j + i\n end do',
  'a(i) = j',
  // Other names for a scalar.
  'a(i) = twin',
  'twin = i',
  'a(i) = to_u',
  'to_u = b(i)',
  'a(i) = formula(i)',
  'associate (same => t)\n same = i + 1\n end associate',
  'block\n integer t\n t = i\n b(i) = t\n end block',
  // State that a procedure hides.
  'a(i) = ticket()',
  'a(i) = doubled(i)',
  'global = i',
  'a(i) = peek()',
  'call bump',
  'a(i) = hosts_t()',
  'call set(t, i)',
  'call maybe_set(u, i)',
  'shared = i',
  'a(i) = from_common()',
];
const OTHER_ELEMENTS = [
  'a(i) = a(i - 1) + 1',
  'a(i) = shifted(i) + 1',
  'b(i + 1) = i',
  'c(i) = i',
  'c(i) = overlay(i) + 1',
  'a(mod(i, 10) + 1) = i',
  'associate (behind => a(0:))\n a(i) = behind(i) + 1\n end associate',
  'work(1) = i',
  'work = i',
  'work(mod(i, 3) + 1) = i',
  'a(i) = sum(work)',
];
const LATER_USES = ['t', 'u', 'i', 'j', 'twin', 'to_u', 'pair', 'word', 'work', 'peek()', 'hosts_t()', 'from_common()'];

const SHARED = `module state
  implicit none
  integer, parameter :: n = 3000
  integer :: global, tickets
  type two
    integer x, y
  end type
contains
  integer function ticket()
    tickets = tickets + 1
    ticket = tickets
  end
  pure integer function doubled(k)
    integer, intent(in) :: k
    doubled = 2*k
  end
  pure integer function peek()
    peek = global
  end
  subroutine bump
    global = global + 1
  end
  subroutine set(v, k)
    integer v, k
    v = k
  end
  subroutine maybe_set(v, k)
    integer v, k
    if (mod(k, 11) == 0) v = k
  end
  pure integer function from_common()
    integer shared
    common /block/ shared
    from_common = shared
  end
  integer(8) function digest(v)
    integer v(:), k
    digest = sum([(int(v(k), 8)*k, k = 1, size(v))])
  end
end
`;

const routine = ({ body, later }, name, [before, after]) => `subroutine ${name}
  use state
  implicit none
  integer, target :: a(0:n + 1), u
  integer :: b(0:n + 1), c(0:n + 1), overlay(n), work(3), i, j, k, t, twin, total, top, shared, formula
  integer, pointer :: shifted(:), to_u
  type(two) pair
  character(2) word
  common /block/ shared
  equivalence (c, overlay)${body.join().includes('twin') || later.includes('twin') ? ', (t, twin)' : ''}
  formula(k) = k + t
  a = [(mod(7*k, 13), k = 0, n + 1)]; b = a + 1; c = a + 2; work = [4, 5, 6]
  t = 1; u = 2; j = 3; total = 0; top = 0; shared = 4; global = 5; tickets = 0; pair = two(6, 7); word = 'yz'
  shifted => a(0:)
  to_u => u
${before}
  do i = 1, n
    ${body.join('\n    ')}
  end do
${after}
  print *, '${name}', ${['digest(a)', 'digest(b)', 'digest(c)', 'total', 'top', ...later].join(', ')}
${/hosts_t/.test(body.join() + later.join()) ? 'contains\n  integer function hosts_t()\n    hosts_t = t\n  end function' : ''}
end
`;

const ALL = [...OWN_ELEMENTS, ...OTHER_ELEMENTS];
const MODELS = {
  'a KERNELS region': ['-acc -Minfo=accel', ['!$acc kernels', '!$acc end kernels'], ALL],
  'an OpenACC loop': ['-acc -Minfo=accel', ['!$acc parallel loop', ''], OWN_ELEMENTS],
  'an INDEPENDENT loop': ['-Minfo=autopar', ['!hpf$ independent', ''], OWN_ELEMENTS],
  '-Mautopar': ['-Mautopar -Minfo=autopar', ['', ''], ALL],
};

for (const [index, [model, [options, directives, statements]]] of Object.entries(MODELS).entries())
  for (const compiler of ['gfortran', 'flang'])
    test(`generated loops in ${model} give the serial results on threads, under ${compiler}`, async (t) => {
      const loop = fc.record({
        body: fc.array(fc.constantFrom(...statements), { minLength: 1, maxLength: 4 }),
        later: fc.subarray(LATER_USES, { maxLength: 3 }),
      });
      const loops = fc.sample(loop, {
        seed: SEED + index,
        numRuns: compiler === 'flang' ? COUNT / 3 : COUNT,
        unbiased: true,
      });
      const routines = loops.map((each, at) => routine(each, `loop${at}`, directives));
      const main = `${loops.map((_, at) => `call loop${at}\n`).join('')}end\n`;
      const demo = project(t, { 'loops.f90': SHARED + routines.join('') + main });
      const driver = options.includes('-acc') ? 'pgfortran' : 'pghpf';
      const env = { FORTRAN_BUILD_COMPILER: compiler, OMP_NUM_THREADS: undefined, OMP_WAIT_POLICY: 'passive' };
      const built = await demo.sh(
        `pgfortran -O0 loops.f90 -o serial; ${driver} -O0 ${options} loops.f90 -o threads`,
        env,
      );
      t.is(built.exitCode, 0, built.all);
      const threaded = built.stderr.match(/^ +\d+, Parallelized/gm) ?? [];
      t.true(threaded.length > loops.length / 25, `Only ${threaded.length} loops have threads.`);

      // flang would break a long line.
      const linesOf = async (command) => (await demo.sh(command, { ...env, FORT_FMT_RECL: '999' })).stdout.split('\n');
      const serial = await linesOf('./serial');
      t.is(serial.length, loops.length);
      for (const threads of [2, 3, 7]) {
        const found = await linesOf(`ACC_NUM_CORES=${threads} OMP_NUM_THREADS=${threads} ./threads`);
        for (const [at, line] of serial.entries()) t.is(found[at], line, `On ${threads} threads:\n${routines[at]}`);
      }
    });
