import { code, type Code, intrinsic, replace } from '../../rewriting/edits.ts';
import { endsLoop, specifierOf } from '../facts.ts';
import { rule } from '../rule.ts';

const call = (name: string, unit: Code): Code =>
  code`${{ module: 'fortran_build_byte_order', name }}(${intrinsic('int', unit, '4')})`;

/** Under -byteswapio, a file's unformatted READ and WRITE statements are big-endian, wherever their unit was opened. */
export const swappedBytes = rule(
  ['transfer'],
  (transfer, site) => {
    const [unit, has] = [
      specifierOf(transfer, 'unit'),
      (key: string): boolean => specifierOf(transfer, key) !== undefined,
    ];
    if (transfer.keyword === 'open' && has('convert') && !endsLoop(site)) {
      const opened = unit ?? specifierOf(transfer, 'newunit');
      return opened && { edits: [{ place: 'then', code: code`call ${call('fb_keep_order', opened)}` }] };
    }
    const isUnformatted = ['read', 'write'].includes(transfer.keyword) && !has('fmt') && !has('nml');
    return isUnformatted && unit ? { edits: [replace(unit, call('fb_swapped', unit))] } : undefined;
  },
  ({ setting }) => setting.swapsTransfers === true,
);
