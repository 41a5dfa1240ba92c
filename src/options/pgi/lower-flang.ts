import { UsageError } from '../../support/errors.ts';
import { type Lowered, type Lowering, usesLinkTimeOptimization, when } from './lowering.ts';
import type { PgiSettings } from './settings.ts';

const SWITCHES_OF_FLANG = ['-fstack-arrays', '-fno-stack-arrays', '-fomit-frame-pointer', '-fno-omit-frame-pointer'];

export const FLANG_LOWERING: Lowering = { isFortran: true, lineTables: '-gline-tables-only', ownFlags: forFlang };

function forFlang(settings: PgiSettings): Lowered {
  const switches = Object.values(settings.gccSwitches).flat();
  const changesResults = {
    '-Msecond_underscore': settings.secondUnderscore,
    '-Mnoscalarsse': switches.includes('-mfpmath=387'),
  };
  const [refusal] = Object.entries(changesResults).filter(([, isAsked]) => isAsked);
  if (refusal)
    throw new UsageError(
      `flang cannot do what ${refusal[0]} asks, and the program would differ. Use --compiler=gfortran.`,
    );

  const dropped = {
    'check array bounds (-Mbounds)': settings.bounds,
    'check pointers (-Mchkptr)': settings.pointerChecks,
    'parallelize loops (-Mconcur)': settings.concurrent,
    'optimize across files (-Mipa, -Minline)': usesLinkTimeOptimization(settings),
    'use profile feedback (-Mpfi, -Mpfo)': settings.profileFeedback,
    'prepare for gprof (-Mprof)': settings.profile,
    'keep an array from being reallocated (-Mallocatable=95)': settings.reallocate === false,
    'reorder arithmetic (assoc)': settings.reassociate,
    ...Object.fromEntries(
      switches.filter((flag) => !SWITCHES_OF_FLANG.includes(flag)).map((flag) => [`do what GCC's ${flag} does`, true]),
    ),
  };
  const flags = [
    ...switches.filter((flag) => SWITCHES_OF_FLANG.includes(flag)),
    ...when(settings.vectorize === false, '-mllvm', '-force-vector-width=1'),
    ...when(settings.info?.size || settings.negativeInfo?.size, '-Rpass=loop-vectorize|loop-unroll|inline'),
    ...when(settings.negativeInfo?.size, '-Rpass-missed=loop-vectorize', '-Rpass-analysis=loop-vectorize'),
  ];
  const warnings = Object.entries(dropped)
    .filter(([, isAsked]) => isAsked)
    .map(([what]) => `flang cannot ${what}, so that is left out. gfortran can.`);
  return { flags, warnings };
}
