import type { XmlElement } from '@rgrove/parse-xml';
import type { Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';

export interface Attribute {
  value: string;
  place: Place;
}

export interface Element {
  name: string;
  place: Place;
  attributes: Map<string, Attribute>;
  children: Element[];
}

/** The root element. The parser reads no DTD, so an entity other than XML's own five is an error. */
export async function readXml(text: string, file: string): Promise<Element> {
  const { parseXml, XmlElement, XmlError } = await import('@rgrove/parse-xml');
  // XML allows nothing before its declaration, but editors leave blank lines there.
  const xml = text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  let line = 1;
  let counted = 0;
  // Offsets are asked for in rising order.
  const placeAt = (offset: number): Place => {
    for (; counted < offset; counted++) if (xml[counted] === '\n') line++;
    return { file, line };
  };
  const convert = (element: XmlElement): Element => {
    const place = placeAt(element.start);
    const attributes = new Map<string, Attribute>();
    const next = /(\s+)([^\s=>]+)\s*=\s*(?:"[^"]*"|'[^']*')/y;
    next.lastIndex = element.start + 1 + element.name.length;
    for (let match = next.exec(xml); match; match = next.exec(xml)) {
      const [, space = '', name = ''] = match;
      attributes.set(name, { value: element.attributes[name]!.trim(), place: placeAt(match.index + space.length) });
    }
    const children = element.children.filter((child) => child instanceof XmlElement).map(convert);
    return { name: element.name, place, attributes, children };
  };
  try {
    return convert(parseXml(xml, { includeOffsets: true }).root!);
  } catch (error) {
    if (error instanceof RangeError) throw new UsageError('The XML is nested too deeply.', { file });
    if (!(error instanceof XmlError)) throw error;
    const reason = error.message.replace(/ \(line \d+, column \d+\).*/s, '');
    throw new UsageError(`The XML is malformed: ${reason}.`, { file, line: error.line });
  }
}

export function attributeOf(element: Element | undefined, name: string): string | undefined {
  return element?.attributes.get(name)?.value || undefined;
}

export function descendants(element: Element, name: string): Element[] {
  return element.children.flatMap((child) => [...(child.name === name ? [child] : []), ...descendants(child, name)]);
}
