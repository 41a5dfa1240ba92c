import type { Type } from './scope.ts';

/** A result of `first` has the type of the first argument, and one of `mold` that of the second. */
type Result = Type['base'] | 'first' | 'mold' | 'unknown';

const RESULTS: [Result, string][] = [
  [
    'logical',
    `all allocated any associated bge bgt ble blt btest extends_type_of is_contiguous is_iostat_end is_iostat_eor lge lgt
     lle llt logical out_of_range parity present same_type_as bbtest bitest bjtest bktest isnan isatty eof`,
  ],
  [
    'integer',
    `bit_size ceiling command_argument_count coshape count digits dshiftl dshiftr exponent failed_images findloc floor iabs
     iachar iall iand iany ibclr ibits ibset ichar idim idint idnint ieor ifix image_index image_status index int ior iparity
     ishft ishftc isign kind lbound lcobound leadz len len_trim maskl maskr max0 max1 maxexponent maxloc merge_bits min0 min1
     minexponent minloc nint not num_images popcnt poppar precision radix range rank scan selected_char_kind
     selected_int_kind selected_logical_kind selected_real_kind shape shifta shiftl shiftr size stopped_images storage_size
     team_number this_image trailz ubound ucobound verify lshift rshift sizeof loc time time8 access chdir ftell getpid
     getuid getgid fgetc fputc fget fput fnum hostnm getcwd system signal stat fstat rename symlnk unlink umask chmod`,
  ],
  [
    'real',
    `aimag aint alog alog10 amax0 amax1 amin0 amin1 amod anint cabs dabs dacos dasin datan datan2 dble dcos dcosh ddim dexp
     dint dlog dlog10 dmax1 dmin1 dmod dnint dprod dsign dsin dsinh dsqrt dtan dtanh float norm2 real sngl dfloat dimag`,
  ],
  ['complex', 'ccos cexp clog cmplx conjg csin csqrt dcmplx dconjg complex'],
  ['character', 'achar adjustl adjustr char new_line repeat trim fdate ctime ttynam'],
  [
    'first',
    `abs acos acosd acosh acospi asin asind asinh asinpi atan atan2 atan2d atan2pi atand atanh atanpi bessel_j0 bessel_j1
     bessel_y0 bessel_y1 cos cosd cosh cospi cshift dim dot_product eoshift epsilon erf erfc erfc_scaled exp fraction gamma
     huge hypot log log10 log_gamma matmul max maxval merge min minval mod modulo nearest pack product reduce reshape
     rrspacing scale set_exponent sign sin sind sinh sinpi spacing spread sqrt sum tan tand tanh tanpi tiny transpose unpack
     and or xor`,
  ],
  ['mold', 'transfer'],
  ['unknown', 'null get_team bessel_jn bessel_yn'],
];

let byName: Map<string, Result> | undefined;

/** Undefined if the name is not that of an intrinsic function, of the standard or of both back ends. */
export function resultOfIntrinsic(name: string): Result | undefined {
  byName ??= new Map(RESULTS.flatMap(([result, names]) => names.split(/\s+/).map((each) => [each, result] as const)));
  return byName.get(name);
}
