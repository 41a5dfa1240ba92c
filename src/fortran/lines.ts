export type SourceForm = 'fixed' | 'free';

export interface SourceLine {
  /** One character to a byte, without the line end. */
  text: string;
  file: string;
  line: number;
  /** Set where a directive has changed it from the file's. */
  layout?: Partial<Pick<ReadingRules, 'form' | 'width'>>;
}

export interface ReadingRules {
  form: SourceForm;
  /** The last column of a fixed-form statement. */
  width: number;
  /** Whether lines with the `!$` sentinel are code. */
  openmp: boolean;
  /** Whether fixed-form lines with D in column 1 are code. */
  debugLines: boolean;
  /** Whether a string that is continued from a short fixed-form line gets no blanks for the rest of it. */
  isUnpadded?: boolean;
}

/** Splits a file into lines. The preprocessor's markers are obeyed, so that each line keeps its first place. */
export function splitLines(text: string, file: string, fileNamed: (marker: string) => string): SourceLine[] {
  const lines: SourceLine[] = [];
  let current = file;
  let line = 1;
  for (const lineText of text.split('\n')) {
    const marker = lineText.startsWith('#') ? /^# (\d+) "((?:[^"\\]|\\.)*)"/.exec(lineText) : null;
    if (marker) [current, line] = [fileNamed(marker[2]!.replace(/\\(.)/g, '$1')), Number(marker[1])];
    else lines.push({ text: lineText, file: current, line: line++ });
  }
  return lines;
}

/** Blanks out the OpenMP conditional sentinel, which turns the line from a comment into code. */
export function revealConditional(text: string, form: SourceForm): string {
  if (!text.includes('$')) return text;
  return form === 'free'
    ? text.replace(/^(\s*)!\$(?=[\s&])/, '$1  ')
    : text.replace(/^[!c*]\$(?=[ \d]{3}|[ \d]{0,3}\t)/i, '  ');
}

export interface FixedLine {
  continues: boolean;
  /** From column 7 on. */
  body: string;
}

/** Reads the columns of a fixed-form line, in tab format too. Returns undefined for a comment. */
export function splitFixedLine(text: string, rules: Omit<ReadingRules, 'width'>): FixedLine | undefined {
  // Most lines are plain comments or plain statements.
  const first = text.charAt(0);
  if ((first === '*' || first === 'C' || first === 'c') && text.charAt(1) !== '$') return undefined;
  if (/^ {6} *[A-Za-z]/.test(text)) return { continues: false, body: text.slice(6) };

  let line = rules.openmp ? revealConditional(text, 'fixed') : text;
  if (rules.debugLines) line = line.replace(/^d/i, ' ');
  if (/^([cd*#]|\s*$)/i.test(line) || (/^\s*!/.test(line) && !line.startsWith('     !'))) return undefined;

  const tabbed = /^[ \d]{0,5}\t([1-9]?)/.exec(line);
  if (tabbed) return { continues: tabbed[1] !== '', body: line.slice(tabbed[0].length) };
  return { continues: !' 0'.includes(line[5] ?? ' '), body: line.slice(6) };
}

/** The reverse of `splitLines`: one text, with a marker wherever the place jumps. */
function joinLines(lines: readonly SourceLine[], markerFor: (file: string) => string): string {
  return lines
    .map(({ text, file, line }, index) => {
      const follows = lines[index - 1]?.file === file && lines[index - 1]?.line === line - 1;
      return `${follows ? '' : `# ${line} "${markerFor(file).replace(/["\\]/g, '\\$&')}"\n`}${text}\n`;
    })
    .join('');
}

/** The lines as the preprocessor would have written them, a byte to a character. */
export function asPreprocessed(lines: readonly SourceLine[]): Buffer {
  const text = joinLines(lines, (file) => Buffer.from(file).toString('latin1'));
  // gfortran takes the first two lines of preprocessed text for markers, and misreads code in the second.
  return Buffer.from(text.slice(0, text.indexOf('\n') + 1) + text, 'latin1');
}
