import type { ComponentChildren } from 'preact';
import { OPTION_GROUPS, OPTIONS, type Option, type OptionKey } from '../input/options.js';
import { flagOf, BAND_MARK } from '../input/quantity.js';
import type { Brief } from './jobs.js';
import type { Purpose } from './open-files.js';
import { ErrorText, FileButton } from './parts.js';
import { nameOf, textOf, TEMPLATE_FOLDERS } from './settings.js';
import type { Fault } from './worker.js';

export interface FormProps {
  readonly brief: Brief;
  readonly fault: Fault | undefined;
  readonly change: (changes: Readonly<Record<string, unknown>>) => void;
  readonly open: (files: readonly File[], purpose?: Purpose) => void;
}

/** Any other field is named after its flag. */
const LABELS: Partial<Record<OptionKey, string>> = {
  freq: 'Frequency or band',
  z0: 'Line impedance (Ω)',
  substrate: 'Laminate',
  er: 'Permittivity',
  tand: 'Loss tangent',
  thickness: 'Copper thickness',
  erFreq: 'Permittivity measured at',
  erTolerance: 'Permittivity tolerance',
  stub: 'Stubs',
  balanced: 'Balanced pairs of stubs',
  spacing: 'Stub spacing (λ)',
  topology: 'Only these networks',
  rank: 'Rank solutions by',
  returnLoss: 'Goal (dB)',
  compensation: 'Re-solve for real copper',
  board: 'Test board',
  minWidth: 'Narrowest strip',
};

const MAIN: readonly string[] = [
  'load',
  'freq',
  'band',
  'source',
  'substrate',
  'height',
  'er',
  'stub',
  'returnLoss',
  'balanced',
  'fab',
  'board',
];

/** The fields that show a laminate's own value until they are given another. */
const FROM_LAMINATE: Partial<Record<OptionKey, string>> = {
  er: 'er',
  tand: 'tand',
  height: 'heightMm',
  thickness: 'thicknessMm',
  roughness: 'roughnessMm',
};

export function Form(props: FormProps) {
  const { fault, open } = props;
  const field = (key: OptionKey, extra?: ComponentChildren) => (
    <Field key={key} name={key} extra={extra} {...props} />
  );
  const fileFor = (end: 'load' | 'source') => (
    <FileButton
      text="File"
      label={`Open a file for the ${end}`}
      onFiles={(files) => open(files, end)}
    />
  );
  const hasField = fault?.setting !== undefined && fault.setting in OPTIONS;
  return (
    <form class="card" aria-label="Settings" onSubmit={(event) => event.preventDefault()}>
      {field('load', fileFor('load'))}
      {field('freq')}
      {field('source', fileFor('source'))}
      {field(
        'substrate',
        <FileButton
          text="File"
          label="Open a laminate file"
          onFiles={(files) => open(files, 'substrate')}
        />,
      )}
      <div class="pair">{[field('height'), field('er'), field('stub'), field('returnLoss')]}</div>
      {[field('balanced'), field('fab'), field('board')]}
      <ErrorText text={hasField ? undefined : fault?.message} />
      {Object.entries(OPTION_GROUPS).map(([group, options]) => {
        const keys = Object.keys(options).filter((key) => !MAIN.includes(key)) as OptionKey[];
        const reveal = (details: HTMLDetailsElement | null) => {
          if (details && keys.some((key) => key === fault?.setting)) details.open = true;
        };
        return (
          <details key={group} ref={reveal}>
            <summary>{group}</summary>
            {keys.map((key) => field(key))}
          </details>
        );
      })}
    </form>
  );
}

function Field({
  name,
  extra,
  brief,
  fault,
  change,
}: FormProps & { name: OptionKey; extra: ComponentChildren }) {
  const { settings, templates } = brief;
  const { help, kind, choices, fallback }: Option = OPTIONS[name];
  const words = flagOf(name).slice(2).replaceAll('-', ' ');
  const label = LABELS[name] ?? words.charAt(0).toUpperCase() + words.slice(1);
  const value = name === 'freq' ? (settings.band ?? settings.freq) : settings[name];
  const error =
    fault?.setting === name || (name === 'freq' && fault?.setting === 'band')
      ? fault.message
      : undefined;
  const shared = {
    id: name,
    title: help,
    'aria-invalid': error !== undefined,
    'aria-describedby': error && `${name}-error`,
  };

  const set = (text: string) => {
    const isBand = BAND_MARK.test(text);
    if (name === 'freq')
      change({ freq: isBand ? undefined : text, band: isBand ? text : undefined });
    else change({ [name]: kind === 'list' && text !== '' ? text.split(/ *, */) : text });
  };

  if (kind === 'switch') {
    const toggle = (checked: boolean) =>
      change({ [name]: checked === fallback ? undefined : checked });
    return (
      <div class="field switch">
        <label>
          <input
            type="checkbox"
            {...shared}
            checked={(value ?? fallback) === true}
            onChange={(event) => toggle(event.currentTarget.checked)}
          />{' '}
          {label}
        </label>
        <ErrorText id={`${name}-error`} text={error} />
      </div>
    );
  }

  const folder = TEMPLATE_FOLDERS[name];
  const listed = folder
    ? Object.entries(templates[folder]).map(([id, template]) => [id, nameOf(template)])
    : kind
      ? undefined
      : choices?.map((each) => [each, each]);
  const text = textOf(value ?? '') ?? nameOf(value);
  const shown = text || (typeof fallback === 'string' ? fallback : '');
  const items = listed && [...otherChoices(name, shown, listed), ...listed];
  return (
    <div class="field">
      <label for={name}>{label}</label>
      <div class="row">
        {items ? (
          <select {...shared} value={shown} onChange={(event) => set(event.currentTarget.value)}>
            {items.map(([id, title]) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </select>
        ) : (
          <input
            type="text"
            {...shared}
            value={text}
            placeholder={placeholderOf(name, brief)}
            spellcheck={false}
            autocomplete="off"
            autocapitalize="off"
            onInput={(event) => set(event.currentTarget.value)}
          />
        )}
        {extra}
      </div>
      <ErrorText id={`${name}-error`} text={error} />
    </div>
  );
}

/** Beyond a list's own entries: leaving it to stripmatch, and whatever a file or a link chose. */
function otherChoices(name: OptionKey, shown: string, listed: readonly string[][]): string[][] {
  const { fallback }: Option = OPTIONS[name];
  return [
    ...(fallback === undefined ? [['', name === 'substrate' ? 'Custom' : 'Automatic']] : []),
    ...(shown === '' || listed.some(([id]) => id === shown)
      ? []
      : [[shown, `${shown} (from a file)`]]),
  ];
}

function placeholderOf(name: OptionKey, { settings, templates }: Brief): string {
  const { fallback }: Option = OPTIONS[name];
  if (name === 'source') return String(settings.z0 ?? OPTIONS.z0.fallback);
  const key = FROM_LAMINATE[name];
  if (!key) return typeof fallback === 'string' ? fallback : '';
  const laminate =
    typeof settings.substrate === 'string'
      ? templates.laminates[settings.substrate]
      : settings.substrate;
  const own = textOf((laminate as Record<string, unknown> | undefined)?.[key]);
  return own === undefined ? '' : own + (key.endsWith('Mm') ? 'mm' : '');
}
