import { code, helper, replace } from '../../rewriting/edits.ts';
import { quote } from '../../syntax/walk.ts';
import { isCvf, rule } from '../rule.ts';

/** gfortran ends the program unless the user types "go". The vendors went on at Enter. */
export const pauses = rule(
  ['command'],
  (command) => {
    if (command.keyword !== 'pause') return undefined;
    const message = command.operands[0]?.value;
    const isNumber = message?.kind === 'literal' && message.type === 'integer';
    const text = isNumber ? quote(`PAUSE ${message.text}`) : (message ?? quote(' '));
    return { edits: [replace(command, code`call ${helper('fb_pause', text)}`)] };
  },
  (file) => isCvf(file) || file.setting.resumesPause === true,
);
