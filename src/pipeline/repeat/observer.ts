import type { Observer } from '../../support/context.ts';
import { installedFiles } from '../../support/installation.ts';
import { RecordingFiles, type Sightings } from '../../support/recording-files.ts';
import { answerOf, listingOf, type Observations, sightOf } from './observations.ts';

/** Gathers what one build depends on: the files that it looks at, and the answers of the tools that it asks. */
export class BuildObserver implements Observer {
  readonly files = new RecordingFiles();
  readonly #questions: Observations['questions'] = [];
  #isComplete = true;

  /** Returns what was seen, unless the build depended on more. */
  findings(): Pick<Observations, 'stamps' | 'listings' | 'realPaths' | 'questions'> | undefined {
    const records = [installedFiles.seen, this.files.seen];
    if (!this.#isComplete || !records.every(({ isSettled }) => isSettled)) return undefined;
    const pairs = <T>(of: (seen: Sightings) => Map<string, T | undefined>, describe: (found: T) => string): string[] =>
      records.flatMap((seen) => [...of(seen)].flatMap(([file, found]) => [file, found ? describe(found) : '']));
    return {
      stamps: pairs(({ stats }) => stats, sightOf),
      listings: pairs(({ listings }) => listings, listingOf),
      realPaths: pairs(({ realPaths }) => realPaths, String),
      questions: this.#questions,
    };
  }

  ignore(file: string): void {
    this.files.ignore(file);
  }

  asked(...[argv, { cwd, env }, { ok, stdout, stderr }]: Parameters<Observer['asked']>): void {
    this.#questions.push({ argv: [...argv], cwd, env, answer: answerOf(ok, stdout, stderr) });
  }

  giveUp(): void {
    this.#isComplete = false;
  }
}
