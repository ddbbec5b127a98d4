import type { Board } from '../../layout/board/board.js';
import { groundVia } from '../../layout/board/lands.js';
import { toJson } from '../json.js';

/** KiCad keeps a board's design rules in the project file beside it. */
export function toKicadProject({ launch: { fab, medium } }: Board): string {
  const via = groundVia(fab);
  return toJson({
    board: {
      design_settings: {
        meta: { version: 2 },
        rules: {
          min_clearance: fab.minSpaceMm,
          min_copper_edge_clearance: fab.minEdgeMm,
          min_hole_clearance: Math.min(fab.minSpaceMm + fab.minRingMm, 0.25),
          min_hole_to_hole: 0.25,
          min_through_hole_diameter: fab.minDrillMm,
          min_track_width: fab.minWidthMm,
          min_via_annular_width: fab.minRingMm,
          min_via_diameter: fab.minDrillMm + 2 * fab.minRingMm,
        },
      },
    },
    meta: { filename: 'board.kicad_pro', version: 1 },
    net_settings: {
      classes: [
        {
          name: 'Default',
          clearance: fab.minSpaceMm,
          track_width: medium.feedWidthMm,
          via_diameter: via.padMm,
          via_drill: via.drillMm,
        },
      ],
      meta: { version: 2 },
    },
  });
}
