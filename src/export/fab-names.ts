import type { LayerId } from '../layout/layer.js';

/** Protel's extensions, which every fab's importer knows, after KiCad's names for the layers. */
const ENDINGS: Record<LayerId, string> = {
  'top-copper': '-F_Cu.gtl',
  'inner-1': '-In1_Cu.g2l',
  'inner-2': '-In2_Cu.g3l',
  'bottom-copper': '-B_Cu.gbl',
  'top-mask': '-F_Mask.gts',
  'bottom-mask': '-B_Mask.gbs',
  'top-silk': '-F_Silkscreen.gto',
  'top-paste': '-F_Paste.gtp',
  outline: '-Edge_Cuts.gko',
  drill: '-PTH.drl',
};

export const fabName = (stem: string, id: LayerId): string => stem + ENDINGS[id];

export const extensionOf = (id: LayerId): string => ENDINGS[id].slice(-4);

/** The layer that a fab would take this file for. */
export const layerOfFile = (name: string): LayerId | undefined =>
  (Object.keys(ENDINGS) as LayerId[]).find((id) => name.toLowerCase().endsWith(extensionOf(id)));
