import type { Board } from '../layout/board/board.js';
import { boardThicknessMm, copperIdsOf, pliesOf } from '../layout/stack-up.js';
import { fabName } from './fab-names.js';
import { fileFunction, filePolarity } from './gerber.js';
import { toJson } from './json.js';

/** It lies flat, unlike solder, and every fab offers it. */
export const FINISH = 'ENIG';

/** A Gerber job file: the board's size, rules, files and stack-up. */
export function toJobFile({ name, launch, lengthMm, widthMm, layers }: Board): string {
  const { stackUp, fab } = launch;
  const copperLayers = copperIdsOf(stackUp).length;
  const dielectric = {
    Material: stackUp.name,
    DielectricConstant: stackUp.er,
    LossTangent: stackUp.tand,
  };
  const space = fab.minSpaceMm;
  return toJson({
    Header: { GenerationSoftware: { Vendor: 'stripmatch', Application: 'stripmatch' } },
    GeneralSpecs: {
      ProjectId: { Name: name },
      Size: { X: lengthMm, Y: widthMm },
      LayerNumber: copperLayers,
      BoardThickness: boardThicknessMm(stackUp),
      Finish: FINISH,
    },
    DesignRules: [
      {
        Layers: 'Outer',
        PadToPad: space,
        PadToTrack: space,
        TrackToTrack: space,
        RegionToRegion: space,
        MinLineWidth: fab.minWidthMm,
      },
    ],
    FilesAttributes: layers.map(({ id }) => ({
      Path: fabName(name, id),
      // The job format spells two of the Gerber format's functions its own way.
      FileFunction: fileFunction(id, copperLayers)
        .replace('Soldermask', 'SolderMask')
        .replace('Paste', 'SolderPaste'),
      FilePolarity: filePolarity(id),
      FileFormat: id === 'drill' ? 'XNC' : 'Gerber',
    })),
    MaterialStackup: [
      { Type: 'Legend' },
      { Type: 'SolderMask' },
      ...pliesOf(stackUp).map((ply) =>
        ply.kind === 'copper'
          ? { Type: 'Copper', Name: ply.id, Thickness: ply.thicknessMm }
          : { Type: 'Dielectric', Name: ply.kind, Thickness: ply.thicknessMm, ...dielectric },
      ),
      { Type: 'SolderMask' },
    ],
  });
}
