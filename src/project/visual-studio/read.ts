import type { Context } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';

export function convertVisualStudio(file: string, context: Context): Promise<Record<string, unknown>> {
  context.signal.throwIfAborted();
  return Promise.reject(new UsageError('Visual Studio projects cannot be read yet.', { file }));
}
