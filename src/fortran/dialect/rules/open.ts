// The routines that start with fb_ are in runtime/legacy/dialect.f90.
import { type Code, code, helper, intrinsic } from '../../rewriting/edits.ts';
import { quote } from '../../syntax/walk.ts';
import { endsLoop, hasWindows } from '../facts.ts';
import { isCvf, type Outcome, rule, type Site } from '../rule.ts';
import { Specifiers } from '../specifiers.ts';

const RENAMED = { name: 'file', type: 'status', mode: 'action', recordsize: 'recl', disp: 'dispose' };
/** These tune buffers, windows and file locks, and change nothing that a program reads or writes. */
const IDLE = 'blocksize buffered buffercount iofocus title shared noshared initialsize extendsize maxrec'.split(' ');
const UNSUPPORTED = ['associatevariable', 'defaultfile', 'useropen', 'key'];
const BLANK = quote(' ');

export const openStatements = rule(['transfer'], (transfer, site) =>
  transfer.keyword === 'open' ? new OpenStatement(new Specifiers(transfer, RENAMED), site).translate() : undefined,
);

class OpenStatement {
  readonly #list: Specifiers;
  readonly #site: Site;
  readonly #outcomes: Outcome[] = [];
  readonly #sequel: Code[] = [];
  readonly #unit: Code;

  constructor(list: Specifiers, site: Site) {
    [this.#list, this.#site] = [list, site];
    this.#unit = intrinsic('int', list.get('unit') ?? list.get('newunit') ?? '', '4');
  }

  translate(): Outcome[] {
    const list = this.#list;
    const title = list.get('title');
    const implied = list.has('noshared') ? quote('DENYRW') : undefined;
    for (const key of IDLE) list.take(key);
    for (const key of UNSUPPORTED.filter((each) => list.has(each))) this.#refuse(key.toUpperCase(), 'Remove it.');
    this.#choice('organization', 'SEQUENTIAL');
    this.#protectIfReadonly();
    this.#translateCarriageControl();
    this.#translateForm();
    this.#translateRecords();
    this.#translateName(title);
    const share = list.take('share') ?? implied;
    if (share) this.#call('fb_note_share', share);
    if (this.#choice('dispose', 'KEEP', 'SAVE', 'DELETE') === 'DELETE') this.#call('fb_delete_on_close');
    return [...this.#outcomes, ...list.outcomes(this.#sequel)];
  }

  /** Unlike ACTION='READ', it also keeps CLOSE from deleting the file. */
  #protectIfReadonly(): void {
    if (!this.#list.has('readonly')) return;
    this.#list.setWord('action', 'READ');
    if (this.#site.file.compiler.hasDecFeatures)
      return void this.#outcomes.push({ uses: 'READONLY in OPEN', flags: ['-fdec'] });
    this.#list.take('readonly');
    this.#call('fb_note_readonly');
  }

  #translateCarriageControl(): void {
    const control = this.#list.word('carriagecontrol');
    const needsDec = control === 'FORTRAN' || (control === undefined && this.#list.has('carriagecontrol'));
    const isNative = control === 'NONE' || (needsDec && this.#site.file.compiler.hasDecFeatures);
    if (isNative && !['UNFORMATTED', 'BINARY'].includes(this.#list.word('form') ?? ''))
      this.#outcomes.push({ uses: 'CARRIAGECONTROL in OPEN', flags: ['-fdec'] });
    else this.#choice('carriagecontrol', 'LIST', 'NONE', ...(isNative ? ['FORTRAN'] : []));
  }

  /** A binary file is an unformatted one with no record marks. */
  #translateForm(): void {
    const list = this.#list;
    const [form, access] = [list.get('form'), list.word('access') ?? (list.has('access') ? undefined : 'SEQUENTIAL')];
    const types =
      access === 'DIRECT' ? ['FIXED'] : list.word('form') === 'UNFORMATTED' ? ['VARIABLE', 'STREAM'] : ['STREAM_LF'];
    const isBinary = this.#choice('recordtype', ...types) === 'STREAM' || list.word('form') === 'BINARY';
    if (isBinary) this.#outcomes.push({ uses: "FORM='BINARY'" });
    else if (!form || !isCvf(this.#site.file) || list.word('form') !== undefined) return;
    const asked = isBinary ? quote('BINARY') : form!;
    if (isBinary) list.setWord('form', 'UNFORMATTED');
    else list.set('form', helper('fb_form', asked));
    if (!endsLoop(this.#site)) this.#call('fb_note_form', asked);
    if (access === 'DIRECT') return;
    if (access === 'APPEND') list.setWord('position', access);
    if (isBinary && access) {
      list.setWord('access', 'STREAM');
      list.take('recl');
    } else {
      const given = access === 'APPEND' ? undefined : list.get('access');
      list.set('access', helper('fb_access', asked, given ?? quote('SEQUENTIAL')));
    }
  }

  #translateRecords(): void {
    const list = this.#list;
    const { file } = this.#site;
    const recl = list.get('recl');
    if (isCvf(file) && recl && !file.setting.byteRecords)
      list.set('recl', code`(${recl})*${helper('fb_record_unit', ...this.#valuesOf('form', 'access'))}`);
    if (file.setting.bigEndian && !list.has('convert')) list.setWord('convert', 'BIG_ENDIAN');
  }

  #translateName(title: Code | undefined): void {
    const list = this.#list;
    const { file } = this.#site;
    const [name, word, status] = [list.get('file'), list.word('file'), list.get('status')];
    if (name && ((isCvf(file) && !file.setting.exactFileNames) || (word === 'USER' && hasWindows(file)))) {
      list.set(
        'file',
        helper('fb_path_to_open', name, ...this.#valuesOf('form', 'access', 'action', 'status', 'position')),
      );
      if (status) list.set('status', helper('fb_status', status, name));
      // What follows asks for the file's name.
      this.#sequel.unshift(code`call ${helper('fb_attach_console', this.#unit)}`);
      if ((word ?? 'USER') === 'USER') this.#call('fb_open_window', name, title ?? BLANK);
    } else if (!file.setting.exactFileNames && (word === 'CON' || word === 'USER'))
      this.#outcomes.push({ warning: 'This opens a file on disk. If it means the console, build with --dialect cvf.' });
  }

  #valuesOf(...keys: string[]): Code[] {
    return keys.map((key) => this.#list.get(key) ?? BLANK);
  }

  #call(name: string, ...actuals: Code[]): void {
    this.#sequel.push(code`call ${helper(name, this.#unit, ...actuals)}`);
  }

  /** Takes a specifier that is supported with some constant values only. */
  #choice(key: string, ...known: string[]): string | undefined {
    const word = this.#list.word(key);
    if (this.#list.take(key) && !known.includes(word ?? ''))
      this.#refuse(`this ${key.toUpperCase()}`, `Use the constant '${known.join("' or '")}'.`);
    return word;
  }

  #refuse(what: string, fix: string): void {
    this.#outcomes.push({ error: `OPEN with ${what} cannot be carried over. ${fix}` });
  }
}
