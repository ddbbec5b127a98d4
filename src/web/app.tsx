import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { toJson } from '../export/json.js';
import { FORMAT_VERSION } from '../input/design-file.js';
import type { Templates } from '../input/templates.js';
import { CopyButton } from './downloads.js';
import { Form, type FormProps } from './form.js';
import type { Brief } from './jobs.js';
import { download, withFiles } from './open-files.js';
import { FileButton } from './parts.js';
import { Results } from './results.js';
import { changed, fromFragment, toFragment, SAVED_NAME } from './settings.js';
import { useJob } from './use-job.js';
import { faultOf, type Fault } from './worker.js';

/** How long settings must rest before the address and the slow results follow them. */
const REST_MS = 200;

function afterRest(action: () => void): () => void {
  const timer = setTimeout(action, REST_MS);
  return () => clearTimeout(timer);
}

export function App({ templates }: { templates: Templates }) {
  const [brief, setBrief] = useState<Brief>({
    settings: fromFragment(location.hash),
    files: {},
    templates,
  });
  const [fileFault, setFileFault] = useState<Fault>();
  const [dropping, setDropping] = useState(false);
  const [sketch, startSketch] = useJob('sketch');
  const [finish, startFinish] = useJob('finish');
  const shown = sketch.good?.brief;

  useLayoutEffect(() => {
    setFileFault(undefined);
    startSketch(brief);
    return afterRest(() => history.replaceState(null, '', `#${toFragment(brief.settings)}`));
  }, [brief]);
  useEffect(() => shown && afterRest(() => startFinish(shown)), [shown]);
  useEffect(() => {
    const follow = () =>
      setBrief((before) => ({ ...before, settings: fromFragment(location.hash) }));
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  const change: FormProps['change'] = (changes) =>
    setBrief((before) => ({ ...before, settings: changed(before.settings, changes) }));
  const open: FormProps['open'] = (files, purpose) => {
    withFiles(brief, files, purpose).then(setBrief, (error: unknown) =>
      setFileFault({ message: faultOf(error).message }),
    );
  };
  const dragOver = (event: DragEvent) => {
    event.preventDefault();
    setDropping(event.type === 'dragover');
    if (event.type === 'drop') open([...(event.dataTransfer?.files ?? [])]);
  };

  return (
    <div
      class={dropping ? 'dropping' : ''}
      onDragOver={dragOver}
      onDragLeave={dragOver}
      onDrop={dragOver}
    >
      <header>
        <h1>stripmatch</h1>
        <p>{sketch.good?.result.caption}</p>
        <div class="row">
          <FileButton
            text="Open design"
            label="Open a design file"
            onFiles={(files) => open(files, 'design')}
          />
          <button
            onClick={() =>
              download(
                SAVED_NAME,
                toJson({ formatVersion: FORMAT_VERSION, ...(shown ?? brief).settings }),
              )
            }
          >
            Save design
          </button>
          <CopyButton
            text="Copy link"
            what={() => new URL(`#${toFragment(brief.settings)}`, location.href).href}
          />
        </div>
      </header>
      <div class="bench">
        <Form
          brief={brief}
          fault={fileFault ?? sketch.fault ?? finish.fault}
          change={change}
          open={open}
        />
        {sketch.good ? (
          <Results brief={brief} change={change} sketched={sketch.good} finished={finish.good} />
        ) : (
          <p class="muted">
            {sketch.fault ? 'Correct the settings to see a design.' : 'Designing…'}
          </p>
        )}
      </div>
    </div>
  );
}
