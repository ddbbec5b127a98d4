import { join } from 'node:path';
import type { Network } from '../../analysis/network.js';
import { InputError } from '../../common/errors.js';
import { formatList } from '../../common/format.js';
import { designNetworks, type Design } from '../../design/design.js';
import type { Specimen } from '../../design/verify.js';
import { artworkOf, sameCopper, structureOf } from '../../fullwave/artwork.js';
import { resolveRequest } from '../../input/request.js';
import { parseJson } from '../../input/templates.js';
import { textOf } from '../../input/text.js';
import { diskSources, readIfThere } from '../files.js';

export function readDesign(folder: string): Design {
  const path = join(folder, 'design.json');
  const contents = readIfThere(path);
  const saved = contents && parseJson(textOf(contents, path), path);
  const request = saved && typeof saved === 'object' && 'request' in saved && saved.request;
  if (!request || typeof request !== 'object') {
    const fault = contents ? `${path} holds no request` : `There is no ${path}`;
    throw new InputError(`${fault}. Give the folder that stripmatch design wrote.`);
  }
  return designNetworks(
    resolveRequest(
      request,
      diskSources(() => folder),
    ),
  );
}

/** A network, and the copper that its Gerber holds now. */
export interface Subject extends Specimen {
  readonly network: Network;
  /** The Gerber's path, if it or its drill file is not the design's copper. */
  readonly altered: string | undefined;
}

export function readSubjects(
  folder: string,
  { networks, conditions }: Design,
  topologies: readonly string[] | undefined,
): Subject[] {
  if (networks.length === 0) {
    throw new InputError(
      `The load in ${folder} is already matched, so there is no copper to simulate.`,
    );
  }
  const present: readonly string[] = networks.map(({ topology }) => topology);
  const absent = topologies?.find((id) => !present.includes(id));
  if (absent) {
    throw new InputError(
      `${folder} has no ${absent} network. Choose from ${formatList(present, 'and')}.`,
      'topology',
    );
  }
  const read = (path: string): string => {
    const contents = readIfThere(path);
    if (!contents)
      throw new InputError(`There is no ${path}. Run stripmatch design to write it again.`);
    return textOf(contents, path);
  };
  return networks
    .filter(({ topology }) => topologies?.includes(topology) ?? true)
    .map((network) => {
      const stem = join(folder, network.topology, 'network');
      const designed = artworkOf(network.copper);
      const drill = designed.drill && read(`${stem}.drl`);
      const structure = structureOf({ stem, gerber: read(`${stem}.gbr`), drill }, conditions);
      const same = sameCopper(structure, structureOf(designed, conditions));
      return {
        network,
        copper: network.copper,
        structure,
        altered: same ? undefined : `${stem}.gbr`,
      };
    });
}
