import type { VNode } from 'preact';
import { markName } from '../framework/binding/posted.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { attribute, attributes, classAttribute, element, hiddenInput, html, type Markup } from './parts/markup.js';

export type FileInputProps = InputProps<{ value?: never; type?: never }>;

/** A file input. When the form is drawn again, it shows the file that was chosen and offers to remove or replace it. */
export function FileInput(props: FileInputProps): VNode {
  const frame = new FieldFrame(props);
  const { field, scope } = frame;
  const { page } = scope.form;
  scope.found.hasFile = true;
  const kept = field.mark('kept');
  const isMultiple = field.type?.kind === 'list';
  const keptId = kept.length > 0 ? frame.describeBy(`${frame.id}-kept`) : undefined;

  const own = {
    type: 'file',
    accept: field.valueType?.kind === 'file' && field.valueType.accept.length > 0 && field.valueType.accept.join(','),
    multiple: isMultiple,
    required: field.constraints.required && kept.length === 0,
  };
  const input = html`<input${frame.controlAttributes('control', undefined, own)}>`;
  if (!keptId) return frame.wrap(element`${input}`);

  const names = field.mark('keptName');
  const chosen = page.locale.text('form.file.kept', [names.join(', ')]);
  const advice = isMultiple ? '' : page.locale.text('form.file.replace');
  const about = html`<p id="${keptId}" class="form-kept"><strong>${chosen}</strong> ${advice}</p>`;
  const boxes = kept.map((reference, index) => [
    removeBox(frame, names[index] ?? '', index, props.form),
    hiddenInput(markName('kept', field.name), reference, props.form),
  ]);
  return frame.wrap(element`${html`${about}${input}${boxes}`}`);
}

function removeBox(
  { field, scope, id: controlId }: FieldFrame,
  fileName: string,
  index: number,
  form: unknown,
): Markup {
  const { page } = scope.form;
  const { classes } = scope.theme;
  const id = page.claimId(`${controlId}-remove`);
  const box = html`<input${attributes({ id, name: markName('drop', field.name), value: index, class: classes.check, type: 'checkbox', form })}>`;
  const label = html`<label for="${id}"${classAttribute(classes.choiceLabel)}>${page.locale.text('form.file.remove', [fileName])}</label>`;
  return html`<div${attribute('class', classes.choice)}>${box}${label}</div>`;
}
