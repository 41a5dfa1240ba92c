import { errorAt } from '../../support/diagnostic.ts';
import { type Findings, unsupported } from './findings.ts';
import { type Expand, unknownMacroIn } from './macros.ts';
import type { Switch, Vendor } from './model.ts';
import { DEFAULT_DIALECT, type Dialect, effectsOf } from '../../options/intel/switch-table.ts';

export interface Preprocessing {
  /** NAME or NAME=value, by name. */
  defines: Map<string, string>;
  /** With their macros expanded. */
  folders: Switch[];
}

/** The wizard defines these for C, whose code would then include Windows' headers. */
const WINDOWS_MACROS = ['WIN32', '_WIN32', 'WIN64', '_WINDOWS', '_MBCS'];
const C_BOILERPLATE =
  /^[/-](nologo|c|W[0-4X]|w|G[XZmyFfRdsB3-6]-?|EH\w+|Z[Ii7dl]|Zm\d+|O\w+-?|M[DTL]d?|Y[Xcu].*|F[DRrpdoAa].*)$/;

export function readFortranSwitches(
  switches: Switch[],
  vendor: Vendor,
  expand: Expand,
  findings: Findings,
): Preprocessing & { dialect: Dialect } {
  const dialect = { ...DEFAULT_DIALECT, mixedLengths: vendor === 'compaq' };
  const preprocessing: Preprocessing = { defines: new Map(), folders: [] };
  for (const given of expandAll(switches, expand)) {
    // The table goes first, because /DLL defines nothing.
    const effects = effectsOf(given.text);
    for (const effect of effects ?? []) {
      if (effect === 'cosmetic') findings.passOver('cosmetic', given.label);
      else Object.assign(dialect, effect);
    }
    if (!effects) addPreprocessing(given, preprocessing, findings);
  }
  return { ...preprocessing, dialect };
}

export function readCSwitches(
  switches: Switch[],
  expand: Expand,
  findings: Findings,
): Preprocessing & { flags: string[] } {
  const flags: string[] = [];
  const preprocessing: Preprocessing = { defines: new Map(), folders: [] };
  for (const given of expandAll(switches, expand)) {
    if (given.text === '/J') flags.push('-funsigned-char');
    else if (!C_BOILERPLATE.test(given.text)) addPreprocessing(given, preprocessing, findings);
  }
  for (const name of WINDOWS_MACROS) preprocessing.defines.delete(name);
  return { ...preprocessing, flags };
}

function expandAll(switches: Switch[], expand: Expand): Switch[] {
  return switches.map((each) => ({ ...each, text: expand(each.text) })).filter(({ text }) => text !== '');
}

function addPreprocessing(given: Switch, { defines, folders }: Preprocessing, findings: Findings): void {
  const [, name = '', value = ''] =
    /^[/-](define|undefine|include)[:=](.*)$/is.exec(given.text) ?? /^[/-]([DUI]):?(.+)$/s.exec(given.text) ?? [];
  const action = name.charAt(0).toUpperCase();
  if (action === 'I')
    folders.push(
      ...value
        .split(';')
        .filter(Boolean)
        .map((text) => ({ ...given, text })),
    );
  else if (action === 'U') defines.delete(value.trim());
  else if (action === 'D') {
    for (const define of splitDefines(value)) {
      const macro = unknownMacroIn(define);
      const defined = /^([A-Za-z_]\w*)(\([\w, ]*\))?(=|$)/.exec(define)?.[1];
      if (defined && !macro) defines.set(defined, define);
      else {
        const reason = macro ? `${macro} has no value. Set it in the environment` : 'Write NAME or NAME=value';
        findings.problems.push(errorAt(given.place, `Cannot define "${define}". ${reason}.`));
      }
    }
  } else findings.problems.push(unsupported(given.label, given.place));
}

/** Commas separate defines, except in quotes or brackets. */
function splitDefines(text: string): string[] {
  const pieces = text.replace(/^\((.*)\)$/, '$1').match(/(?:"[^"]*"|'[^']*'|\([^)]*\)|[^,])+/g) ?? [];
  return pieces
    .map((piece) =>
      piece
        .trim()
        .replace(/^"(.*)"$/, '$1')
        .replace(/\s*=\s*/, '='),
    )
    .filter(Boolean);
}
