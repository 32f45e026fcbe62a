import type { VNode } from 'preact';
import { markName } from '../framework/binding/posted.js';
import type { KeptFile } from '../framework/page/page-input.js';
import { FieldFrame } from './parts/field-frame.js';
import type { InputProps } from './parts/field-props.js';
import { attribute, attributes, escapeHtml, hiddenInput, joinClasses, rawHtml } from './parts/markup.js';

export type FileInputProps = InputProps<{ value?: never; type?: never }>;

/** A file input. When the form is drawn again, it shows the file that was chosen and offers to remove or replace it. */
export function FileInput(props: FileInputProps): VNode {
  const frame = new FieldFrame(props);
  const { field, scope } = frame;
  const { page, isSent } = scope.form;
  scope.found.hasFile = true;
  const kept = (isSent && page.input.kept?.get(field.name)) || [];
  const isMultiple = field.type?.kind === 'list';
  const keptId = kept.length > 0 ? page.claimId(`${frame.id}-kept`) : undefined;
  if (keptId) frame.describedBy = joinClasses(keptId, frame.describedBy);

  const own = {
    type: 'file',
    accept: field.valueType?.kind === 'file' && field.valueType.accept.length > 0 && field.valueType.accept.join(','),
    multiple: isMultiple,
    required: field.constraints.required && kept.length === 0,
  };
  const input = `<input${frame.controlAttributes('control', undefined, own)}>`;
  if (!keptId) return frame.wrap(rawHtml(input));

  const chosen = page.locale.text('form.file.kept', [kept.map(({ name }) => name).join(', ')]);
  const advice = isMultiple ? '' : page.locale.text('form.file.replace');
  const about = `<p${attribute('id', keptId)} class="form-kept"><strong>${escapeHtml(chosen)}</strong> ${escapeHtml(advice)}</p>`;
  return frame.wrap(rawHtml(about + input + kept.map((file, index) => removeBox(frame, file, index)).join('')));
}

function removeBox({ field, scope, id: controlId }: FieldFrame, { name, reference }: KeptFile, index: number): string {
  const { page } = scope.form;
  const { classes } = scope.theme;
  const id = page.claimId(`${controlId}-remove`);
  const box = `<input${attributes({ id, name: markName('drop', field.name), value: String(index), class: classes.check, type: 'checkbox' })}>`;
  const label = `<label${attributes({ for: id, class: classes.choiceLabel || undefined })}>${escapeHtml(page.locale.text('form.file.remove', [name]))}</label>`;
  return `<div${attribute('class', classes.choice)}>${box}${label}</div>${hiddenInput(markName('kept', field.name), reference)}`;
}
