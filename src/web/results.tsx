import { parseImpedance } from '../input/impedance.js';
import { Details } from './details.js';
import { Downloads } from './downloads.js';
import type { FormProps } from './form.js';
import { Maps } from './maps.js';
import { Card, Embed } from './parts.js';
import { textOf } from './settings.js';
import { SmithPad } from './smith-pad.js';
import type { Job } from './use-job.js';

interface Props extends Pick<FormProps, 'brief' | 'change'> {
  readonly sketched: NonNullable<Job<'sketch'>['good']>;
  readonly finished: Job<'finish'>['good'];
}

/** The last good design. The slow parts follow the quick ones, and fade until they do. */
export function Results({ brief, change, sketched, finished }: Props) {
  const sketch = sketched.result;
  const fresh = finished?.brief === sketched.brief ? finished.result : undefined;
  const { comparison } = sketch;
  const warnings = fresh?.warnings ?? sketch.warnings;
  // The handle follows the pointer even where nothing can be built.
  const typed = parseImpedance(textOf(brief.settings.load) ?? '');
  const useSolution = (topology: string, number: number) => {
    const others = [brief.settings.solution ?? []]
      .flat()
      .filter((each) => !each.startsWith(topology));
    change({ solution: [...others, `${topology}=${number}`] });
  };

  return (
    <main>
      <Card title="Drag the load">
        <SmithPad
          chart={sketch.smith}
          load={typed && typed.re > 0 ? typed : sketch.load}
          z0={sketch.z0}
          onLoad={(load) =>
            change({
              load,
              extension: undefined,
              ...(!brief.settings.sourceExtension && { velocityFactor: undefined }),
            })
          }
        />
      </Card>
      <Card title="Layouts" class="layouts">
        {comparison ? (
          <Embed content={comparison.layouts} class="picture" />
        ) : (
          <p>{warnings.join(' ')}</p>
        )}
      </Card>
      {comparison && (
        <>
          <Card title="Return loss">
            <Embed content={fresh?.plot ?? comparison.plot} class="plot" />
            <p class="advice">{(fresh?.advice ?? comparison.advice).reason}</p>
          </Card>
          <Card title="Comparison">
            <Embed content={fresh?.table ?? comparison.table} />
          </Card>
          {warnings.length > 0 && (
            <ul class="warnings whole" aria-label="Warnings">
              {warnings.map((warning) => (
                <li key={warning}>{warning}</li>
              ))}
            </ul>
          )}
          <Details
            sketch={sketch}
            finished={finished?.result}
            stale={!fresh}
            useSolution={useSolution}
          />
          {finished && finished.result.plots.length > 0 && (
            <Card title="Tolerances and power" class="whole">
              <div class={fresh ? 'tiles' : 'tiles stale'}>
                {finished.result.plots.map(({ name, picture }) => (
                  <Embed key={name} content={picture} />
                ))}
              </div>
            </Card>
          )}
        </>
      )}
      <Downloads brief={sketched.brief} files={fresh?.files} />
      <Maps brief={sketched.brief} />
    </main>
  );
}
