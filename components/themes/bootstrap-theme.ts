import { defineTheme } from './define-theme.js';
import type { Theme } from './theme.js';

/** Bootstrap 5's classes. Link its style sheet yourself, with `<Html styles>`. */
export const bootstrapTheme: Theme = defineTheme({
  usesDefaultStyles: false,
  classes: {
    field: 'mb-3',
    label: 'form-label fs-6',
    control: 'form-control',
    select: 'form-select',
    check: 'form-check-input',
    choice: 'form-check',
    choiceLabel: 'form-check-label',
    controlWithError: 'is-invalid',
    hint: 'form-text d-block',
    // Bootstrap shows feedback only right after an invalid control, and a hint or a group comes between them.
    error: 'invalid-feedback d-block',
    notice: 'valid-feedback d-block',
    button: 'btn btn-primary',
    sideButton: 'btn btn-outline-secondary',
    errors: 'form-errors alert alert-danger',
    errorsHeading: 'alert-heading fs-5',
    // A plain link has too little contrast on an alert.
    errorsLink: 'alert-link',
    notices: 'form-notices alert alert-success',
    rows: 'mb-3',
    affixed: 'input-group',
    affix: 'input-group-text',
    dateParts: 'd-flex gap-2',
    datePart: '',
    row: 'border rounded p-3 mb-3',
  },
});
