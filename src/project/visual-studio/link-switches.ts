import { errorAt } from '../../support/diagnostic.ts';
import { type Findings, unsupported } from './findings.ts';
import type { Expand } from './macros.ts';
import type { Switch } from './model.ts';
import { stemOf, suffixOf } from './windows-paths.ts';

export interface LinkLine {
  libraries: string[];
  folders: Switch[];
  stackSize: number;
}

const BOILERPLATE =
  /^(nologo|dll|debug|out|implib|machine|subsystem|incremental|pdb|pdbtype|nodefaultlib)(:|$)|^entry:w?(win)?maincrtstartup$/;
const COSMETIC =
  /^(map\w*|profile|debugtype|def|export|base|heap|version|release|opt|verbose|warn|ignore|fixed|manifest\w*|largeaddressaware|dynamicbase|nxcompat|safeseh|ltcg|delayload)(:|$)/;

export function readLinkSwitches(switches: Switch[], expand: Expand, findings: Findings): LinkLine {
  const line: LinkLine = { libraries: [], folders: [], stackSize: 0 };
  for (const given of switches) {
    const text = expand(given.text);
    if (!/^[/-]/.test(given.text)) {
      for (const input of text.split(';').filter(Boolean)) addInput({ ...given, text: input }, line, findings);
      continue;
    }
    const option = text.slice(1).toLowerCase();
    const value = text.slice(text.indexOf(':') + 1);
    if (option.startsWith('libpath:')) line.folders.push({ ...given, text: value });
    else if (option.startsWith('defaultlib:')) line.libraries.push(stemOf(value));
    else if (/^stack:\d/.test(option)) line.stackSize = Number.parseInt(value);
    else if (COSMETIC.test(option)) findings.passOver('cosmetic', given.label);
    else if (!BOILERPLATE.test(option)) findings.problems.push(unsupported(given.label, given.place));
  }
  return line;
}

function addInput({ text, place }: Switch, line: LinkLine, findings: Findings): void {
  const suffix = suffixOf(text);
  if (suffix === '.lib') line.libraries.push(stemOf(text));
  else if (suffix === '.res') findings.passOver('cosmetic', text);
  else {
    const message = `${text} cannot be linked here. Remove it, and add the source that it was made from to the project.`;
    findings.problems.push(errorAt(place, message));
  }
}
