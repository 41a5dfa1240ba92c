import type { Context, Environment } from '../support/context.ts';
import type { Ending } from '../testing/supervise.ts';
import type { SuiteResult, SuiteTest } from '../testing/suite.ts';

export const SYSTEM_NAMES = ['cmake', 'meson', 'autotools', 'make'] as const;
export type SystemName = (typeof SYSTEM_NAMES)[number];

/** A build that a project has of its own. */
export interface OwnBuildFile {
  system: SystemName;
  /** Relative to the project's folder. */
  file: string;
}

/** Where and how a project's own build runs. The paths are absolute. */
export interface Site extends OwnBuildFile {
  root: string;
  /** The copy of the project's folder. */
  source: string;
  /** The folder in that which holds the build's file. */
  home: string;
  /** For a system that builds outside the sources. */
  build: string;
  /** What the project installs goes below this. */
  stage: string;
  log: string;
  profile: 'release' | 'debug' | 'plain';
  jobs: number;
  configureArgs: string[];
  makeTargets: string[];
  /** With the stand-ins first on the path. */
  env: Environment;
  context: Context;
}

/** How a tool ended, and all that it printed. */
export interface ToolRun {
  ok: boolean;
  /** Such as `"make all" exited with status 2`. */
  ending: string;
  output: string;
}

export interface BuildSystem {
  /** Throws `CannotRun` if that fails. */
  configure(): Promise<void>;
  /** `hasOutputs` says whether anything has been built so far. */
  build(hasOutputs: () => boolean): Promise<ToolRun>;
  /** Undefined if there is no rule to install by. */
  install(): Promise<ToolRun | undefined>;
  /** With `prepares`, it builds what the tests need and the default build leaves out. */
  findTests(prepares: boolean): Promise<DeclaredTests | undefined>;
  /** The arguments that would turn on the project's options for tests. */
  testSwitches?(): string[];
}

/** The prefix that builds are configured for. Nothing is installed there, but below `Site.stage`. */
export const PREFIX = '/usr/local';

export interface DeclaredTests {
  tests: SuiteTest[];
  /** Each test's command line, where the build system tells it. */
  commands: string[][];
  run(names: string[], trial: Trial): Promise<SuiteResult[]>;
}

/** The means to run tests in one round. */
export interface Trial {
  /** For one test that has no limit of its own, before `slowdown`. */
  timeoutSeconds: number;
  slowdown: number;
  start(
    argv: string[],
    cwd: string,
    options?: { isTimed?: boolean; env?: Environment },
  ): Promise<{ ending: Ending; output: string }>;
  /** The project's programs that have been started, and those that have been linked, since the last call. */
  takeNews(): { started: string[]; linked: string[] };
  /** Whether the project has a shared library, which a script can test without starting any program. */
  hasSharedLibrary: boolean;
}

/** The build cannot be configured or run on this machine, through no fault in the project's code. */
export class CannotRun extends Error {
  /** The Debian packages that would mend it. */
  readonly packages: string[];

  constructor(message: string, packages: string[] = []) {
    super(message);
    this.packages = packages;
  }
}

/** The build calls compilers that are not installed, and that we can stand in for. */
export class NeedsCompilers extends Error {
  readonly names: string[];

  constructor(names: string[]) {
    super(`The build needs ${names.join()}.`);
    this.names = names;
  }
}
