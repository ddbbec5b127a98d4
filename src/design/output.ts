import { toJson } from '../export/json.js';
import type { Design } from './design.js';
import type { File } from './file.js';
import { networkFiles, overviewFiles } from './network-files.js';
import { summaryOf, type DesignSummary } from './summary.js';

export interface Output {
  /** What design.json holds. */
  readonly summary: DesignSummary;
  readonly files: readonly File[];
}

/** Everything that `stripmatch design` writes. */
export function outputOf(design: Design): Output {
  const summary = summaryOf(design);
  const drawings =
    design.networks.length > 0
      ? [
          ...overviewFiles(design),
          ...design.networks.flatMap((network) => networkFiles(network, design)),
        ]
      : [];
  return { summary, files: [['design.json', toJson(summary)], ...drawings] };
}
