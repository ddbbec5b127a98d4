import { useState } from 'preact/hooks';
import type { File } from '../design/file.js';
import type { Brief } from './jobs.js';
import { download } from './open-files.js';
import { Card, ErrorText } from './parts.js';
import { commandLine, SAVED_NAME } from './settings.js';
import { useJob } from './use-job.js';

interface Props {
  /** Of the design on screen. */
  readonly brief: Brief;
  /** Nothing until they are ready for that design. */
  readonly files: readonly File[] | undefined;
}

export function Downloads({ brief, files }: Props) {
  const [archive, startArchive] = useJob('archive', (zip) => download('stripmatch.zip', zip));
  const [listed, setListed] = useState(false);
  const command = commandLine(brief.settings);
  return (
    <Card title="Files" class="whole">
      <div class="row">
        <button class="primary" onClick={() => startArchive(brief)}>
          Download the whole design
        </button>
        <pre class="command" aria-label="The equivalent command">
          {command}
        </pre>
        <CopyButton text="Copy command" what={() => command} />
      </div>
      {command.endsWith(SAVED_NAME) && (
        <p class="muted">No flag can say all of this design, so save it first.</p>
      )}
      <ErrorText text={archive.fault?.message} />
      <details onToggle={(event) => setListed(event.currentTarget.open)}>
        <summary>Each file{files && ` (${files.length})`}</summary>
        {listed && (
          <ul class="files">
            {files?.map(([path, contents]) => (
              <li key={path}>
                <button class="link" onClick={() => download(path.replace(/^.*\//, ''), contents)}>
                  {path}
                </button>
              </li>
            )) ?? 'Preparing…'}
          </ul>
        )}
      </details>
    </Card>
  );
}

export function CopyButton({ text, what }: { text: string; what: () => string }) {
  const [said, say] = useState<string>();
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(what());
      say('Copied');
    } catch {
      say('Not allowed here');
    }
    setTimeout(() => say(undefined), 1500);
  };
  return (
    <button aria-live="polite" onClick={() => void copy()}>
      {said ?? text}
    </button>
  );
}
