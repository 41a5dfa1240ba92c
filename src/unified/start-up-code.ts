import { reachable } from '../support/collections.ts';
import { type ElfObject, isCode, type Section, sectionOf, STB } from './elf/model.ts';

const LIST = /^\.(?:(?:preinit|init|fini)_array|ctors|dtors|init|fini)(?:\.(\d+))?$/;
/** Priorities up to this are the compiler's own. Coverage and sanitizers give every object such a constructor. */
const LAST_RESERVED_PRIORITY = 100;
/** Before GCC 13, <iostream> gives each file a constructor that uses only these, and serves only that file. */
const OF_IOSTREAM =
  /^(_ZNSt8ios_base4Init[CD]1Ev|__cxa_atexit|__dso_handle|_GLOBAL_OFFSET_TABLE_|\.bss\._ZStL8__ioinit)$/;

/** Whether the object has code of the user's that runs when a program starts or ends. */
export function runsUnasked({ sections }: ElfObject): boolean {
  const lists = sections.filter(({ name }) => {
    const match = LIST.exec(name);
    return match && !(Number(match[1]) <= LAST_RESERVED_PRIORITY);
  });
  return lists.length > 0 && !onlyOpensStreams(lists);
}

function onlyOpensStreams(lists: Section[]): boolean {
  const used: string[] = [];
  reachable(lists, ({ relocations }) =>
    relocations.flatMap(({ symbol }) => {
      const home = symbol.binding === STB.LOCAL ? sectionOf(symbol) : undefined;
      if (home && isCode(home)) return [home];
      used.push((home ?? symbol).name);
      return [];
    }),
  );
  return used.some((name) => name.includes('ios_base')) && used.every((name) => OF_IOSTREAM.test(name));
}
