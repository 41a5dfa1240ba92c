import { type CompilerName, LOWERINGS, lowerSettings, OPENACC_MACROS } from '../../options/pgi/lower.ts';
import { applyOption, matchOption, parsePgiArguments } from '../../options/pgi/parse.ts';
import { emptySettings, optimizationLevel, type PgiSettings } from '../../options/pgi/settings.ts';
import { UsageError } from '../../support/errors.ts';

export interface TranslatedFlags {
  flags: string[];
  /** Undefined if there was no PGI option. */
  pgi?: PgiSettings;
  warnings: string[];
}

/** Words that the table has too, but that the back ends understand as they are. */
const NATIVE =
  /^-(O[0-3]?|g|[DUILl].*|W[al],.*|w|fpic|fPIC|pthread|cpp|pg?|s|m32|m64|mcmodel=.*|nostdinc|[cSEo]|shared|M[MDFTPQ]*)$/;

/** Replaces the PGI options among a project's flags. PGI's defaults are not added: they belong to the drivers. */
export function translatePgiFlags(words: readonly string[], compiler: CompilerName): TranslatedFlags {
  const native: string[] = [];
  const pgi = emptySettings();
  let position: number | undefined;
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const match = word.startsWith('-') && !NATIVE.test(word) ? matchOption(word) : undefined;
    const problems = match
      ? applyOption(match, match.takesNext ? words[++index] : match.value, pgi)
      : /^-[MK][a-z]/.test(word)
        ? parsePgiArguments([word], pgi)
        : [];
    if (problems.length > 0) throw new UsageError(problems[0]!);
    if (match) position = native.length;
    else native.push(word);
    if (/^-O\d$/.test(word)) pgi.level = Math.min(3, Number(word[2]));
  }
  if (position === undefined) return { flags: native, warnings: [] };

  rejectDriverOptions(pgi);
  const { flags, warnings } = lowerSettings(pgi, compiler);
  const fortran = [
    ...(pgi.form ? [`-f${pgi.form}-form`] : []),
    ...(pgi.extend ? ['-ffixed-line-length-132'] : []),
    ...(pgi.preprocess ? ['-cpp'] : []),
    ...(pgi.openacc ? OPENACC_MACROS.map((macro) => `-D${macro}`) : []),
  ];
  // A run path is the one thing that these options add to a link.
  const runPaths = pgi.inputs.flatMap((input) =>
    'linker' in input ? input.linker.filter((each) => each.startsWith('-rpath=')).map((each) => `-Wl,${each}`) : [],
  );
  native.splice(position, 0, ...flags, ...(LOWERINGS[compiler].isFortran ? fortran : []), ...runPaths);
  const files =
    pgi.listing || pgi.keepAssembly || pgi.keepTranslation
      ? ['Listings and assembly files are written only by the PGI drivers.']
      : [];
  return {
    flags: [...native, `-O${optimizationLevel(pgi)}`].slice(
      0,
      words.includes('-Ofast') || words.includes('-Os') ? -1 : undefined,
    ),
    pgi,
    warnings: [...warnings, ...files],
  };
}

function rejectDriverOptions({
  stopAfter,
  query,
  dryRun,
  moduleFolder,
  shared,
  profileFeedback,
  inputs,
  staticRuntime,
  backEnd,
  dialect,
}: PgiSettings): void {
  if (profileFeedback) throw new UsageError('The options -Mpfi and -Mpfo are for the PGI drivers. Use --pgo.');
  if (backEnd ?? dialect) throw new UsageError('--compiler and --dialect are options of their own, and not flags.');
  if (staticRuntime || inputs.some((input) => 'binding' in input && input.binding === 'static')) {
    throw new UsageError('The options -Bstatic and -Bstatic_pgi are for the PGI drivers. Use "package --mode static".');
  }
  if (stopAfter || query || dryRun || moduleFolder || shared) {
    throw new UsageError(
      'PGI options that choose the outputs, such as -module and -Mmakedll, are for the PGI drivers. Remove them from the flags.',
    );
  }
}
