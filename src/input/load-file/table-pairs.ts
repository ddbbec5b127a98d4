import type { Column } from './table-heading.js';

/** Two columns that together are the load. */
export interface Pair {
  readonly first: Column;
  readonly second: Column;
  readonly quantity: Column['quantity'];
  readonly port: number;
  /** Lower is more certain and more direct. */
  readonly rank: number;
}

export const isSize = ({ part }: Column): boolean =>
  part === 'magnitude' || part === 'db' || part === 'loss';

/** Every pair in the table, the best first. */
export function pairsIn(all: readonly Column[]): Pair[] {
  // Z11 of a two-port has its other port open, where S11 has it terminated.
  const isMultiport = all.some(({ ports }) => ports && ports[0] !== ports[1]);
  const columns = all.filter(
    ({ quantity, ports }) =>
      quantity !== 'other' &&
      quantity !== 'reference' &&
      !(isMultiport && ports && quantity !== 'reflection'),
  );
  const labels = [...new Set(columns.flatMap(({ ports }) => ports?.[0] ?? []))];
  const portOf = (label: string | undefined) =>
    label === undefined ? 1 : Number(/\d+/.exec(label)?.[0] ?? labels.indexOf(label) + 1);
  const completes = (first: Column, second: Column) =>
    first.part === 're' ? second.part === 'im' : isSize(first) && second.part === 'phase';
  const alike = (a: Column, b: Column) =>
    a.quantity === b.quantity && a.ports?.[0] === b.ports?.[0];

  // A bare "Phase" belongs to the column before it, unless some other magnitude also lacks a phase.
  const unpaired = columns.filter(
    (size) =>
      isSize(size) && !columns.some((other) => other.part === 'phase' && alike(size, other)),
  );
  const belongs = (first: Column, second: Column) =>
    (!first.quantity || !second.quantity) &&
    (second.index - first.index === 1 ||
      (first.index - second.index === 1 && all[second.index - 1]?.quantity === undefined)) &&
    (first.part === 're' || unpaired.every((size) => alike(size, first)));

  const pairs = columns.flatMap((first) =>
    columns
      .filter(
        (second) => completes(first, second) && (alike(first, second) || belongs(first, second)),
      )
      .map((second): Pair => {
        const quantity = first.quantity ?? second.quantity;
        const form = ['re', 'magnitude', 'db', 'loss'].indexOf(first.part ?? '');
        const rank = quantity
          ? 3 * form + ['impedance', 'reflection', 'admittance'].indexOf(quantity)
          : 100 + form;
        return { first, second, quantity, port: portOf((first.ports ?? second.ports)?.[0]), rank };
      }),
  );
  return pairs.sort((a, b) => a.rank - b.rank);
}
