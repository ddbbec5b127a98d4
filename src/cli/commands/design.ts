import { designNetworks } from '../../design/design.js';
import { outputOf } from '../../design/output.js';
import { OPTIONS } from '../../input/options.js';
import { resolveRequest } from '../../input/request.js';
import { JSON_OPTION, textOf, type Command } from '../command.js';
import { designText } from '../design-text.js';
import { diskSources } from '../files.js';
import { writeFolder } from '../output-folder.js';
import { print, printJson, warn } from '../terminal.js';

export const design: Command = {
  name: 'design',
  summary: 'Draw the networks in copper, with test boards and a report',
  options: { ...OPTIONS, out: { help: 'Folder to write', fallback: 'out' }, json: JSON_OPTION },
  examples: ['design --load 75-50j --freq 2.45GHz --substrate fr4'],
  async run({ json, out, ...settings }) {
    const folder = textOf(out) ?? 'out';
    const design = designNetworks(resolveRequest(settings, diskSources()));
    const { summary, files, passed } = outputOf(design);
    const moved = await writeFolder(folder, (output) => output.add(files));
    if (json) printJson(summary);
    else print(...designText(design), `Wrote ${files.length} files in ${folder}.`);
    warn([...summary.warnings, ...moved]);
    return passed ? 0 : 1;
  },
};
