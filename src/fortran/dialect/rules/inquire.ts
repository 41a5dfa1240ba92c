import { type Code, code, helper, intrinsic } from '../../rewriting/edits.ts';
import { quote } from '../../syntax/walk.ts';
import { endsLoop, openStatementsOf, specifierOf, wordIn } from '../facts.ts';
import { isCvf, rule, type SourceFile } from '../rule.ts';
import { Specifiers } from '../specifiers.ts';

const VENDORS_OWN = ['binary', 'blocksize', 'iofocus', 'share'];
/** To the compiler a binary file is an unformatted stream, so it answers these otherwise than Microsoft did. */
const ABOUT_BINARY_FILES = ['form', 'access', 'sequential', 'unformatted'];

export const inquireStatements = rule(['transfer'], (transfer, site) => {
  if (transfer.keyword !== 'inquire') return undefined;
  const { file } = site;
  const list = new Specifiers(transfer, { mode: 'action' });
  const name = list.get('file');
  if (isCvf(file) && name && !file.setting.exactFileNames) list.set('file', helper('fb_path', name));
  if (specifierOf(transfer, 'unit')?.kind === 'mark') list.set('unit', '6');
  const unit = name ? helper('fb_unit_of', list.get('file')!) : intrinsic('int', list.get('unit') ?? '', '4');

  const sequel: Code[] = VENDORS_OWN.filter((key) => list.has(key)).map(
    (key) => code`${list.take(key)!} = ${helper(`fb_inquire_${key}`, unit)}`,
  );
  if ((isCvf(file) || sequel.length > 0 || opensBinary(file)) && !endsLoop(site))
    for (const key of ABOUT_BINARY_FILES.filter((each) => list.has(each)))
      sequel.push(code`call ${helper('fb_mend_answer', unit, quote(key), list.get(key)!)}`);
  const [length, recl] = isCvf(file) && !file.setting.byteRecords ? [list.get('iolength'), list.get('recl')] : [];
  if (length) sequel.push(code`${length} = (${length} + 3)/4`);
  if (recl) sequel.push(code`${recl} = ${recl}/${helper('fb_record_unit_of', unit)}`);
  const control = list.has('carriagecontrol') ? [{ uses: 'CARRIAGECONTROL in INQUIRE', flags: ['-fdec'] }] : [];
  return [...control, ...list.outcomes(sequel)];
});

function opensBinary(file: SourceFile): boolean {
  return openStatementsOf(file).some((open) => wordIn(specifierOf(open, 'form')) === 'BINARY');
}
