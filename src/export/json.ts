/** Indented JSON in which a list of numbers keeps to one line, so that a sweep reads as a table. */
export function toJson(value: unknown): string {
  const render = (item: unknown, indent: string): string => {
    if (typeof item === 'number' && !Number.isFinite(item)) throw new Error(`${item} is not JSON`);
    if (typeof item !== 'object' || item === null) return JSON.stringify(item);
    const inner = `${indent}  `;
    const block = (open: string, lines: string[], close: string) =>
      lines.length === 0
        ? open + close
        : `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
    if (Array.isArray(item)) {
      const items = item.map((each) => render(each, inner));
      return typeof item[0] === 'number' ? `[${items.join(', ')}]` : block('[', items, ']');
    }
    const entries = Object.entries(item).filter(([, each]) => each !== undefined);
    return block(
      '{',
      entries.map(([key, each]) => `${JSON.stringify(key)}: ${render(each, inner)}`),
      '}',
    );
  };
  return `${render(value, '')}\n`;
}
