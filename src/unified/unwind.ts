import type { Relocation, Section } from './elf/model.ts';

export interface UnwindTable {
  section: Section;
  /** The relocation as it should be in the merged object. */
  translate(relocation: Relocation): Relocation;
  /** Whether the code that this relocation points at was kept from this stream. */
  keeps(start: Relocation): boolean;
}

/** Joins the streams' .eh_frame sections, leaving out the records of culled code, which would overlap the kept ones. */
export function mergeUnwindTables(tables: UnwindTable[]): Section {
  const records: Buffer[] = [];
  const relocations: Relocation[] = [];
  let size = 0;

  for (const table of tables) {
    const { data } = table.section;
    const relocationAt = new Map(table.section.relocations.map((relocation) => [relocation.offset, relocation]));
    const lengthAt = (start: number): number => 4 + data.readUInt32LE(start);
    const append = (start: number): number => {
      for (let offset = start; offset < start + lengthAt(start); offset++) {
        const relocation = relocationAt.get(offset);
        if (relocation) relocations.push({ ...table.translate(relocation), offset: offset - start + size });
      }
      records.push(Buffer.from(data.subarray(start, start + lengthAt(start))));
      size += lengthAt(start);
      return size - lengthAt(start);
    };

    // A record is either a CIE, with settings that others share, or an FDE, with the distance back to its CIE.
    const movedCies = new Map<number, number>();
    for (let start = 0; start + 8 <= data.length; start += lengthAt(start)) {
      const cieDistance = data.readUInt32LE(start + 4);
      if (cieDistance === 0 || !table.keeps(relocationAt.get(start + 8)!)) continue;
      const cie = start + 4 - cieDistance;
      if (!movedCies.has(cie)) movedCies.set(cie, append(cie));
      const movedStart = append(start);
      records.at(-1)!.writeUInt32LE(movedStart + 4 - movedCies.get(cie)!, 4);
    }
  }
  return { ...tables[0]!.section, data: Buffer.concat(records), size, relocations };
}
