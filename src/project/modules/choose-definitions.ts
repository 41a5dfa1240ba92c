import type { Units } from '../../fortran/units.ts';
import { isVisible, type Project, type SourceSpec } from '../model.ts';
import { nearestTo, preferring } from './nearest.ts';

interface Holder {
  source: SourceSpec;
  units: Units;
}

/** Of the sources that define a module, those that `user` may mean. More than one means that nothing decides. */
export function chooseDefinitions<T extends Holder>(user: Holder, all: T[], project: Project): T[] {
  const { path, scope, isTest } = user.source;
  const visible = all.filter(({ source }) => isVisible(source, scope?.sees));
  const own = visible.filter(({ source }) => source === user.source);
  if (own.length > 0 || visible.length < 2) return own.length > 0 ? own : visible;

  const declared = [
    ...project.programs.map(({ main, sources }) => [main, ...sources]),
    ...project.libraries.map(({ sources }) => sources ?? []),
  ];
  const companions = declared.filter((files) => files.includes(path)).flat();
  const listed = preferring(visible, ({ source }) => companions.includes(source.path));
  const shareable = preferring(listed, ({ source, units }) => !units.program && (isTest || !source.isTest));
  return nearestTo(path, shareable, ({ source }) => source.path);
}
