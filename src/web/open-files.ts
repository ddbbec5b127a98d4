import { InputError } from '../common/errors.js';
import { isBatch } from '../input/batch.js';
import { readDesignFile } from '../input/design-file.js';
import type { DesignSettings } from '../input/settings.js';
import { checkFileSize } from '../input/text.js';
import type { Brief } from './jobs.js';
import { changed } from './settings.js';

/** What a file is to be, if it is known. A dropped one is told by its name. */
export type Purpose = 'load' | 'source' | 'substrate' | 'design' | undefined;

const isDesign = ({ name }: File): boolean => /\.(json|ya?ml)$/i.test(name);

/** The brief with these files taken in. A design file may come with the files that it names. */
export async function withFiles(
  brief: Brief,
  chosen: readonly File[],
  purpose: Purpose,
): Promise<Brief> {
  const files = { ...brief.files };
  for (const file of chosen) {
    checkFileSize(file.name, file.size);
    Object.defineProperty(files, file.name, {
      value: new Uint8Array(await file.arrayBuffer()),
      enumerable: true,
      configurable: true,
    });
  }
  const design =
    purpose === undefined || purpose === 'design'
      ? (chosen.find(isDesign) ?? (purpose && chosen[0]))
      : undefined;
  if (design) {
    const { settings } = await readDesignFile(files[design.name] ?? '', design.name);
    if (isBatch(settings)) {
      throw new InputError(
        `${design.name} is a batch, and the workbench shows one design. Run: stripmatch design ${design.name}`,
      );
    }
    return { ...brief, files, settings: settings as DesignSettings };
  }
  const [first] = chosen;
  // A file that the settings already name keeps its role.
  const named = [brief.settings.load, brief.settings.source].some(
    (value) => typeof value === 'string' && value.replace(/^.*[\\/]/, '') === first?.name,
  );
  const settings =
    first && (purpose ?? !named)
      ? changed(brief.settings, { [purpose ?? 'load']: first.name })
      : brief.settings;
  return { ...brief, files, settings };
}

export function download(name: string, contents: string | Uint8Array): void {
  const url = URL.createObjectURL(
    new Blob([contents as BlobPart], { type: 'application/octet-stream' }),
  );
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
