import { parenthesized } from './code.ts';
import type { Draft, Translation } from './draft.ts';
import { readSpecifiers, take, writeSpecifiers } from './specifiers.ts';

type Specifiers = Map<string, string>;

/** These tune buffers, windows and file locks, and change nothing that a program reads or writes. */
const IDLE_IN_OPEN = [
  'blocksize',
  'buffered',
  'buffercount',
  'iofocus',
  'title',
  'shared',
  'noshared',
  'initialsize',
  'extendsize',
  'maxrec',
];
const NOT_IN_OPEN = ['associatevariable', 'defaultfile', 'useropen', 'key'];
const RENAMED = {
  open: { name: 'file', type: 'status', mode: 'action', recordsize: 'recl', disp: 'dispose' },
  close: { dispose: 'status', disp: 'status' },
  inquire: { mode: 'action' },
};

/** OPEN, CLOSE and INQUIRE. The routines that start with fb_ are in runtime/legacy. */
export function rewriteFileStatement(draft: Draft, translation: Translation): void {
  const parts =
    draft.startsWith('open', 'close', 'inquire') && parenthesized(draft.action, /^(open|close|inquire)\s*\(/i);
  if (!parts || (parts.rest && !/^\s*iolength/i.test(parts.inside))) return;
  const keyword = parts.head.replace(/\W/g, '').toLowerCase() as keyof typeof RENAMED;
  const specifiers = readSpecifiers(parts.inside, ['unit']);
  const [written, before] = [[...specifiers.keys()], writeSpecifiers(specifiers)];
  for (const [from, to] of Object.entries(RENAMED[keyword]))
    if (specifiers.has(from)) specifiers.set(to, take(specifiers, from)!);

  if (keyword === 'open') rewriteOpen(specifiers, draft, translation);
  else if (keyword === 'inquire') rewriteInquire(specifiers, draft, translation);
  else if (upper(draft, specifiers.get('status')) === 'SAVE') specifiers.set('status', draft.string('KEEP'));
  for (const key of written.filter((each) => !specifiers.has(each)))
    translation.findings.add(draft.statement, `${key.toUpperCase()} in ${keyword.toUpperCase()}`);
  if (writeSpecifiers(specifiers) !== before)
    draft.action = `${parts.head}${writeSpecifiers(specifiers)}) ${parts.rest}`;
}

function upper(draft: Draft, code: string | undefined): string | undefined {
  return draft.stringIn(code)?.trim().toUpperCase();
}

function rewriteOpen(specifiers: Specifiers, draft: Draft, { findings, setting, hasWindows }: Translation): void {
  const refuse = (what: string, fix: string): void =>
    findings.refuse(draft.statement, `OPEN with ${what} cannot be carried over. ${fix}`);
  /** Takes a specifier that is supported with some constant values only. */
  const choice = (key: string, ...known: string[]): string | undefined => {
    const code = take(specifiers, key);
    if (code && !known.includes(upper(draft, code) ?? ''))
      refuse(`this ${key.toUpperCase()}`, `Use the constant '${known.join("' or '")}'.`);
    return upper(draft, code);
  };
  const isCvf = setting.name === 'cvf';
  const unit = specifiers.get('unit') ?? specifiers.get('newunit');
  const title = specifiers.get('title');
  for (const key of IDLE_IN_OPEN) specifiers.delete(key);
  for (const key of NOT_IN_OPEN.filter((each) => specifiers.has(each))) refuse(key.toUpperCase(), 'Remove it.');
  if (specifiers.delete('readonly')) specifiers.set('action', draft.string('READ'));
  choice('organization', 'SEQUENTIAL');

  const isUnformatted = upper(draft, specifiers.get('form')) === 'UNFORMATTED';
  if (upper(draft, specifiers.get('carriagecontrol')) === 'NONE' && !isUnformatted)
    findings.allow(draft.statement, 'CARRIAGECONTROL in OPEN', '-fdec');
  else choice('carriagecontrol', 'LIST', 'NONE');
  const isDirect = upper(draft, specifiers.get('access')) === 'DIRECT';
  const recordType = choice(
    'recordtype',
    ...(isDirect ? ['FIXED'] : isUnformatted ? ['VARIABLE', 'STREAM'] : ['STREAM_LF']),
  );
  rewriteForm(specifiers, recordType === 'STREAM', draft, findings, isCvf);

  const blank = draft.string(' ');
  const [form = blank, access = blank, action = blank, status = blank, position = blank] = [
    'form',
    'access',
    'action',
    'status',
    'position',
  ].map((key) => specifiers.get(key));
  const [file, recl] = [specifiers.get('file'), specifiers.get('recl')];
  if (isCvf && recl && !setting.byteRecords) specifiers.set('recl', `(${recl})*fb_record_unit(${form}, ${access})`);
  if (setting.bigEndian && !specifiers.has('convert')) specifiers.set('convert', draft.string('BIG_ENDIAN'));
  const name = upper(draft, file);
  if (file && ((isCvf && !setting.exactFileNames) || (hasWindows && name === 'USER'))) {
    specifiers.set('file', `fb_path_to_open(${file}, ${form}, ${access}, ${action}, ${status}, ${position})`);
    if (specifiers.has('status')) specifiers.set('status', `fb_status(${status}, ${file})`);
    draft.sequel.push(`call fb_attach_console(int(${unit}, 4))`);
    if ((name ?? 'USER') === 'USER')
      draft.sequel.push(`call fb_open_window(int(${unit}, 4), ${file}, ${title ?? blank})`);
  } else if (!setting.exactFileNames && /^(CON|USER)$/.test(name ?? '')) {
    findings.warn(draft.statement, 'This opens a file on disk. If it means the console, build with --dialect cvf.');
  }
  const share = take(specifiers, 'share');
  if (share) draft.sequel.push(`call fb_note_share(int(${unit}, 4), ${share})`);
  if (choice('dispose', 'KEEP', 'SAVE', 'DELETE') === 'DELETE')
    draft.sequel.push(`call fb_delete_on_close(int(${unit}, 4))`);
}

/** A binary file is an unformatted one with no record marks. */
function rewriteForm(
  specifiers: Specifiers,
  isStream: boolean,
  draft: Draft,
  findings: Translation['findings'],
  isCvf: boolean,
): void {
  const form = specifiers.get('form');
  const isBinary = isStream || upper(draft, form) === 'BINARY';
  if (isBinary) findings.add(draft.statement, "FORM='BINARY'");
  else if (!form || !isCvf || upper(draft, form) !== undefined) return;
  const asked = isBinary ? draft.string('BINARY') : form!;
  const access = specifiers.get('access') ?? draft.string('SEQUENTIAL');
  specifiers.set('form', isBinary ? draft.string('UNFORMATTED') : `fb_form(${asked})`);
  if (upper(draft, access) === 'DIRECT') return;
  const appends = upper(draft, access) === 'APPEND';
  if (appends) specifiers.set('position', access);
  const isPlain = isBinary && upper(draft, access) !== undefined;
  specifiers.set(
    'access',
    isPlain ? draft.string('STREAM') : `fb_access(${asked}, ${appends ? draft.string('SEQUENTIAL') : access})`,
  );
  if (isPlain) specifiers.delete('recl');
}

function rewriteInquire(specifiers: Specifiers, draft: Draft, { setting }: Translation): void {
  const isCvf = setting.name === 'cvf';
  const [length, recl, form, name] = ['iolength', 'recl', 'form', 'file'].map((key) => specifiers.get(key));
  if (isCvf && name && !setting.exactFileNames) specifiers.set('file', `fb_path(${name})`);
  if (specifiers.get('unit') === '*') specifiers.set('unit', '6');
  const unit = name ? `fb_unit_of(${specifiers.get('file')})` : `int(${specifiers.get('unit')}, 4)`;
  for (const key of ['binary', 'blocksize', 'iofocus', 'share']) {
    const variable = take(specifiers, key);
    if (variable) draft.sequel.push(`${variable} = fb_inquire_${key}(${unit})`);
  }
  if (!isCvf) return;
  if (form)
    draft.sequel.push(`if (fb_inquire_binary(${unit}) == ${draft.string('YES')}) ${form} = ${draft.string('BINARY')}`);
  if (length && !setting.byteRecords) draft.sequel.push(`${length} = (${length} + 3)/4`);
  if (recl && !setting.byteRecords) draft.sequel.push(`${recl} = ${recl}/fb_record_unit_of(${unit})`);
}
