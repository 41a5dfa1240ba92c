const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Those that work element by element. */
export const ELEMENTAL = words(`
  abs achar acos acosd acosh adjustl adjustr aimag aint alog alog10 amax0 amax1 amin0 amin1 amod and anint asin asind asinh
  atan atan2 atan2d atand atanh bessel_j0 bessel_j1 bessel_jn bessel_y0 bessel_y1 bessel_yn bge bgt ble blt btest cabs ccos
  cdabs cdexp cdlog cdsqrt ceiling cexp char clog cmplx conjg cos cosd cosh csin csqrt dabs dacos dasin datan datan2 dble
  dcmplx dconjg dcos dcosh ddim derf derfc dexp dfloat dim dimag dint dlog dlog10 dmax1 dmin1 dmod dnint dprod dreal dshiftl
  dshiftr dsign dsin dsinh dsqrt dtan dtanh erf erfc erfc_scaled exp exponent float floor fraction gamma hypot iabs iachar
  iand ibclr ibits ibset ichar idim idint idnint ieee_is_finite ieee_is_nan ieor ifix imag index int ior ishft ishftc isign
  isnan leadz len_trim lge lgt lle llt log log10 log_gamma logical lshift maskl maskr max max0 max1 merge merge_bits min
  min0 min1 mod modulo nearest nint not or popcnt poppar real rrspacing rshift scale scan set_exponent shifta shiftl shiftr
  sign sin sind sinh sngl spacing sqrt tan tand tanh trailz verify xor zabs`);

/** Those that do not read the value of their first argument. */
export const INQUIRIES = words(`
  bit_size digits dlbound dshape dubound epsilon huge kind lbound len maxexponent minexponent precision radix range shape
  size storage_size tiny ubound`);

const OTHERS = words(`
  acc_on_device all allocated any associated count cshift dot_product dotproduct eoshift findloc iall iany iparity matmul
  maxloc maxval minloc minval norm2 null number_of_processors omp_get_max_threads omp_get_num_threads omp_get_thread_num
  omp_in_parallel pack parity present processors_shape product repeat reshape selected_int_kind selected_real_kind spread
  sum transfer transpose trim unpack`);

/** Those whose results depend on the order of the calls. */
export const STATEFUL = words(`
  cpu_time date_and_time drand dtime etime execute_command_line exit fb_ran fb_random flush irand ran rand random
  random_number random_seed srand system system_clock`);

/** Those that give an integer whatever their arguments are. */
export const INTEGER_VALUED = words(
  'ceiling count floor iachar ichar idint idnint ifix index int len len_trim nint size',
);

export function isPureIntrinsic(name: string): boolean {
  return ELEMENTAL.has(name) || INQUIRIES.has(name) || OTHERS.has(name);
}
