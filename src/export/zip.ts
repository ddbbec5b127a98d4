import { strToU8, zipSync } from 'fflate';

/** The same bytes at any time and in any time zone. */
export const toZip = (
  files: readonly (readonly [path: string, contents: string | Uint8Array])[],
): Uint8Array =>
  zipSync(
    Object.fromEntries(
      files.map(([path, contents]) => [
        path,
        typeof contents === 'string' ? strToU8(contents) : contents,
      ]),
    ),
    { mtime: new Date(2000, 0, 1), level: 3 },
  );
