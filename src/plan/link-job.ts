import { openaccLinkFlags } from '../compile/parallel-setting.ts';
import type { OutputOf, Step } from '../engine/step.ts';
import type { FloatingPointMode } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { codeGeneratorFor } from '../toolchain/back-ends/lookup.ts';
import { selectorFor } from '../unified/dispatch.ts';
import { OBJECT } from './build-setting.ts';
import { sparingHost, STATIC_FLAGS } from './link-flags.ts';
import { plainStartup, stackStartup, threadStartup, type Tools } from './startup.ts';
import { floatingPointModeStep, guardSteps, needsGuard } from './unify.ts';

/** One link, as a build, a driver or a stand-in asks for it. */
export interface LinkJob {
  /** An object is the result of a partial link, and gets nothing that belongs in a program only once. */
  makes: 'program' | 'shared-library' | 'object';
  /** That of the compiler that links. */
  language: 'fortran' | 'c';
  /** The compiler, with the output, the objects and the libraries in the asker's order. */
  command: string[];
  /** Whether a program takes in all of its libraries. */
  isStatic: boolean;
  /** With these, a CPU that lacks what the code needs gets a message. */
  targets?: Target[];
  floatingPoint?: FloatingPointMode;
  /** The macros of the start-up code that obeys NCPUS and its kin. */
  threadDefines?: string[];
  /** Without it, a program has the stack that the system gives. */
  stack?: { bytes: number | undefined; hasThreads: boolean };
  hasImages?: boolean;
  /** Whether it has ranks or threads of its own. */
  isParallel?: boolean;
  openacc?: { offload: string | undefined };
  /** They follow all the objects, ours too. */
  lastLibraries?: string[];
  hasCxx?: boolean;
}

/** An object that we add to a link. The last of its steps makes it. */
export interface AddedObject {
  name: string;
  steps: Step[];
  from: OutputOf;
}

export interface PlannedLink {
  objects: AddedObject[];
  /** `fileOf` says where each of `objects` is. `runtime` has the runtime's archive and what that needs. */
  commandWith(fileOf: (object: AddedObject) => string, runtime?: string[]): string[];
}

export function planLink(job: LinkJob, tools: Tools): PlannedLink {
  const startup = job.makes === 'object' ? [] : startupOf(job, tools);
  const objects = startup.map(({ name, steps }) => ({
    name,
    steps,
    from: { step: steps.at(-1)!.id, output: OBJECT },
  }));
  const flags = [
    ...startup.flatMap((each) => each.flags ?? []),
    ...(job.isStatic && job.makes === 'program' ? STATIC_FLAGS : []),
    ...(job.openacc ? openaccLinkFlags(job.openacc.offload) : []),
    ...(job.lastLibraries ?? []),
  ];
  const generator = codeGeneratorFor(job.language, tools.compiler);
  const commandWith: PlannedLink['commandWith'] = (fileOf, runtime = []) =>
    generator.linkCommand(
      sparingHost([...job.command, ...objects.map(fileOf), ...flags, ...runtime, ...(job.hasCxx ? ['-lstdc++'] : [])]),
    );
  return { objects, commandWith };
}

function startupOf(job: LinkJob, tools: Tools): { name: string; steps: Step[]; flags?: string[] }[] {
  const { makes, command, targets, floatingPoint, threadDefines, stack } = job;
  const isProgram = makes === 'program';
  const mayCallBlas = [...command, ...(job.lastLibraries ?? [])].some((word) =>
    /(^-l|\/lib).*(blas|lapack|arpack)/.test(word),
  );
  const threads = threadDefines && threadStartup(threadDefines, !isProgram, tools);
  const ownStack = isProgram && stack?.bytes && stackStartup(stack.bytes, stack.hasThreads, command, tools);
  return [
    // A library must not change its host's arithmetic.
    isProgram && floatingPoint && { name: 'mode.o', steps: [floatingPointModeStep(floatingPoint)] },
    threads && { name: 'threads.o', steps: [threads.step], flags: threads.flags },
    ownStack && { name: 'stack.o', steps: [ownStack.step], flags: ownStack.flags },
    isProgram && job.hasImages && { name: 'images.o', steps: [plainStartup('coarrays.c', tools)] },
    isProgram && job.isParallel && mayCallBlas && { name: 'blas.o', steps: [plainStartup('blas_threads.c', tools)] },
    // Where objects bring the same check, one copy is kept.
    targets && needsGuard({ targets }) && { name: 'guard.o', steps: guardSteps(selectorFor(targets), tools) },
  ].flatMap((each) => each || []);
}
