import type { Rule } from './rule.ts';
import { bareExponents } from './rules/bare-exponents.ts';
import { cStrings } from './rules/c-strings.ts';
import { closeStatements } from './rules/close.ts';
import { consoleUnits } from './rules/console-units.ts';
import { crayPointers } from './rules/cray-pointers.ts';
import { deepNesting } from './rules/deep-nesting.ts';
import { dollarNames } from './rules/dollar-names.ts';
import { formatSpecifiers, formatStatements } from './rules/formats.ts';
import { hollerithArguments, hollerithComparisons, hollerithConstants } from './rules/hollerith-constants.ts';
import { hpfResults } from './rules/hpf-results.ts';
import { inquireStatements } from './rules/inquire.ts';
import { integerConditions } from './rules/integer-conditions.ts';
import { bracketedAttributes, listsAsMatrices, loopsEndedByEndIf, realUnits } from './rules/leniencies.ts';
import { clockCalls, wideLibraryCalls } from './rules/library-calls.ts';
import { mismatchedItems } from './rules/mismatched-items.ts';
import { mixedAssignments } from './rules/mixed-assignments.ts';
import { mixedData } from './rules/mixed-data.ts';
import { mixedOperations } from './rules/mixed-operations.ts';
import { mixedInitialValues, mixedStructures, mixedTypedLists } from './rules/mixed-values.ts';
import { oldTransfers } from './rules/old-transfers.ts';
import { openStatements } from './rules/open.ts';
import { pauses } from './rules/pause.ts';
import { radixConstants } from './rules/radix-constants.ts';
import { dottedFields, records } from './rules/records.ts';
import { selfCalls } from './rules/self-calls.ts';
import { shortArrays } from './rules/short-arrays.ts';
import { specificNames } from './rules/specific-names.ts';
import { staticAndAutomatic } from './rules/static-automatic.ts';
import { swappedBytes } from './rules/swapped-bytes.ts';
import {
  typelessArguments,
  typelessAssignments,
  typelessSpellings,
  typelessValues,
} from './rules/typeless-constants.ts';
import { vendorIntrinsics } from './rules/vendor-intrinsics.ts';
import { calledFunctions, idleLoops, menus } from './rules/window-idioms.ts';
import { windowText } from './rules/window-text.ts';

/** Where two rules replace the same piece of a statement, the later one wraps what the earlier one made. */
export const RULES: Rule[] = [
  dollarNames,
  radixConstants,
  bareExponents,
  cStrings,
  typelessSpellings,
  typelessValues,
  typelessArguments,
  typelessAssignments,
  hollerithConstants,
  hollerithArguments,
  hollerithComparisons,
  records,
  dottedFields,
  crayPointers,
  staticAndAutomatic,
  shortArrays,
  selfCalls,
  vendorIntrinsics,
  wideLibraryCalls,
  clockCalls,
  specificNames,
  hpfResults,
  mixedOperations,
  mixedAssignments,
  mixedInitialValues,
  mixedTypedLists,
  mixedStructures,
  mixedData,
  integerConditions,
  listsAsMatrices,
  loopsEndedByEndIf,
  bracketedAttributes,
  realUnits,
  oldTransfers,
  formatStatements,
  formatSpecifiers,
  mismatchedItems,
  openStatements,
  closeStatements,
  inquireStatements,
  pauses,
  menus,
  calledFunctions,
  idleLoops,
  windowText,
  consoleUnits,
  swappedBytes,
  deepNesting,
];
