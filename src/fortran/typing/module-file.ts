import { plainTypingOf } from './expressions.ts';
import { type DerivedType, type FileTypes, own, type Typing } from './typing.ts';

const SYMBOL = /(?:^|\s|\()(\d+) '([^']*)' '[^']*' '[^']*' \d+ \(\((\w+)([^()]*)\) \(/g;
const TYPE = String.raw`\((\w+) (\d+) (\d+) \d+ \d+ \w+ \(`;
const SYMBOLS_TYPE = new RegExp(String.raw`^\) ${TYPE}`);
const COMPONENT = new RegExp(String.raw`\(\d+ '([^']+)' ${TYPE}`, 'g');
const GENERIC = /\('([^']+)' '[^']*' ([\d ]+)\)/g;
const BINDING = /\('([^']+)' \(\w+ \w+ \w+ (?:SPECIFIC \w+ '[^']*' \d+ (\d+)|GENERIC \w+ '[^']*' \d+ \(([^()]*)\))/g;

/** Reads the text of a gfortran module file, which has all that the module can give, from its own USE statements too. */
export function typesOfModuleFile(module: string, text: string): FileTypes | undefined {
  const sections = text
    .slice(text.indexOf('\n'))
    .split('\n\n')
    .map((section) => section.replace(/\s+/g, ' ').replaceAll('( ', '(').replaceAll(' )', ')').trim());
  if (sections.length < 5) return undefined;
  const [operators = '', defined = '', generics = ''] = sections;
  const table = sections.at(-2)!;
  const heads = [...table.matchAll(SYMBOL)];
  const symbols = new Map(
    heads.map((head, index) => {
      const body = table.slice(head.index + head[0].length, heads[index + 1]?.index);
      return [
        head[1]!,
        { name: head[2]!, isType: /^(DERIVED|STRUCT|UNION)$/.test(head[3]!), attributes: head[4]!, body },
      ];
    }),
  );
  const derived = [...symbols].filter(([, { isType }]) => isType);
  const places = new Map(derived.map(([id], place) => [id, place]));

  const ofType = (keyword = '', id = ''): Typing => {
    const value: Typing = places.has(id) ? { instance: { type: places.get(id)! } } : 'other';
    if (keyword === 'CLASS') return { of: value, member: '_data' };
    return keyword === 'DERIVED' ? value : plainTypingOf(keyword.toLowerCase());
  };
  const argumentsOf = (id: string): string[] =>
    /\)\) \d+ \d+ \(([\d ]*)\)/.exec(symbols.get(id)?.body ?? '')?.[1]?.match(/\d+/g) ?? [];
  const ofSymbol = (id: string): Typing => {
    if (places.has(id)) return { type: places.get(id)! };
    const [, keyword, kind] = SYMBOLS_TYPE.exec(symbols.get(id)?.body ?? '') ?? [];
    return ofType(keyword, kind);
  };

  const types = derived.map(([, { attributes, body }], self): DerivedType => {
    const components = [...body.matchAll(COMPONENT)];
    const members: Record<string, Typing> = {};
    for (const [, name, keyword, kind, model] of components)
      members[name!] = keyword === 'UNKNOWN' && model !== '0' ? ofSymbol(model!) : ofType(keyword, kind);
    for (const [, name, id, specifics = ''] of body.matchAll(BINDING)) {
      const generic = [...specifics.matchAll(/'([^']+)'/g)].map(([, member]) => ({
        of: { type: self },
        member: member!,
      }));
      // An operator is listed as a generic binding is, without its dots.
      for (const key of id ? [name!] : [name!, `operator(.${name}.)`])
        members[key] = [own(members, key) ?? [], id ? ofSymbol(id) : generic];
    }
    const order = components.map(([, name]) => name!);
    // The second number is how many types it extends. Its first component is then the parent.
    const isExtension = / \d+ [1-9]/.test(attributes) && !attributes.includes('IS_CLASS');
    return isExtension ? { members, order: order.slice(1), parent: members[order[0]!] } : { members, order };
  });

  const names: Record<string, Typing> = {};
  for (const [, name, id] of sections.at(-1)!.matchAll(/'([^']+)' \d (\d+)/g)) {
    if (/^[A-Z_]/.test(name!)) continue;
    names[name!] = ofSymbol(id!);
    if (!symbols.get(id!)?.attributes.includes('MODULE_PROCEDURE')) continue;
    const result = /\) (\d+) \(\) \(\) \(\)/.exec(symbols.get(id!)!.body)?.[1] ?? '';
    for (const each of [...argumentsOf(id!), result].filter((known) => symbols.has(known)))
      names[`${name}/${symbols.get(each)!.name}`] = ofSymbol(each);
  }
  for (const [, name, ids] of generics.matchAll(GENERIC)) names[name!] = ids!.split(' ').map(ofSymbol);
  for (const [, name, ids] of defined.matchAll(GENERIC)) names[`operator(.${name}.)`] = ids!.split(' ').map(ofSymbol);
  const converts = (id: string): boolean =>
    symbols.get(id)?.attributes.includes('SUBROUTINE') === true &&
    ['integer', 'logical'].every((type) => argumentsOf(id).some((each) => ofSymbol(each) === type));
  if (operators.match(/\d+/g)?.some(converts)) names['assignment(=)'] = 'converter';
  return { modules: { [module]: { names, uses: [], access: {} } }, types };
}
