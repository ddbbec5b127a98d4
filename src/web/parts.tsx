import type { ComponentChildren } from 'preact';
import type { Markup } from '../common/markup.js';

/** A picture or table that the report also uses. `Markup` has already escaped any text in it. */
export const Embed = ({ content, class: name }: { content: Markup; class?: string }) => (
  <div class={name} dangerouslySetInnerHTML={{ __html: content.markup }} />
);

export const Card = ({
  title,
  class: name = '',
  children,
}: {
  title: string;
  class?: string;
  children: ComponentChildren;
}) => (
  <section class={`card ${name}`} aria-label={title}>
    <h2>{title}</h2>
    {children}
  </section>
);

export const ErrorText = ({ id, text }: { id?: string; text: string | undefined }) =>
  text === undefined ? null : (
    <p id={id} class="error" role="alert">
      {text}
    </p>
  );

export function FileButton({
  text,
  label,
  onFiles,
}: {
  text: string;
  label: string;
  onFiles: (files: File[]) => void;
}) {
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }) => {
    onFiles([...(input.files ?? [])]);
    // The same file may be chosen again once it has been edited.
    input.value = '';
  };
  return (
    <span class="button">
      {text}
      <input type="file" multiple aria-label={label} onChange={take} />
    </span>
  );
}
