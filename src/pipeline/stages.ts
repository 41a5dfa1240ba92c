import type { Stage } from '../support/context.ts';

export type { Stage };

export const COMMAND_STAGES = {
  build: ['build'],
  test: ['build', 'test'],
  package: ['build', 'package'],
  install: ['build', 'package'],
  ci: ['build', 'test', 'package'],
} satisfies Record<string, Stage[]>;

export type PipelineCommand = keyof typeof COMMAND_STAGES;
