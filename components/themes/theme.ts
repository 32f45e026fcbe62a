import type { ComponentChild, ComponentChildren } from 'preact';

/** The class of each part. An empty one draws no attribute. */
export interface ThemeClasses {
  readonly form: string;
  /** The element round a field's label and control, and what it gains with an error or a notice. */
  readonly field: string;
  readonly fieldWithError: string;
  readonly fieldWithNotice: string;
  readonly label: string;
  /** The element round the control and its hint, error and notice. */
  readonly wrapper: string;
  /** Text inputs, text areas and file inputs. */
  readonly control: string;
  readonly select: string;
  /** A checkbox or radio button, the element round it and its label, and that label. */
  readonly check: string;
  readonly choice: string;
  readonly choiceLabel: string;
  /** What any control gains with an error. */
  readonly controlWithError: string;
  readonly hint: string;
  readonly error: string;
  readonly notice: string;
  readonly button: string;
  /** A button that does not send the form for good: add, remove and back. */
  readonly sideButton: string;
  /** The summary of errors, its heading and its links, and the summary of notices. */
  readonly errors: string;
  readonly errorsHeading: string;
  readonly errorsLink: string;
  readonly notices: string;
  readonly rows: string;
  readonly row: string;
  /** The element round an input with a `prefix` or `suffix`, and each of those. */
  readonly affixed?: string;
  readonly affix?: string;
  /** The element round the inputs of `DateParts`, and the one round each input and its label. */
  readonly dateParts?: string;
  readonly datePart?: string;
}

/** One field, as a template gets it. The parts are drawn already, with the ids that tie them together. */
export interface FieldTemplateProps {
  /** A `group` is radio buttons or checkboxes, whose label is a `legend`. A `checkbox` has its label in its control. */
  readonly kind: 'control' | 'checkbox' | 'group';
  /** The id and classes for the outer element. */
  readonly id: string;
  readonly class: string | undefined;
  readonly wrapperClass: string | undefined;
  /** For a group's `fieldset`, which must carry it as `aria-describedby`. */
  readonly describedBy: string | undefined;
  readonly label: ComponentChildren;
  readonly control: ComponentChildren;
  readonly hint: ComponentChildren;
  readonly error: ComponentChildren;
  readonly notice: ComponentChildren;
  /** The same in words, for a template that draws more. */
  readonly field: {
    readonly name: string;
    readonly label: string;
    readonly isRequired: boolean;
    readonly errors: readonly string[];
  };
}

export interface Theme {
  readonly Field: (props: FieldTemplateProps) => ComponentChild;
  readonly classes: ThemeClasses;
  /** Whether `<Html>` links the style sheet that ships with formbean. */
  readonly usesDefaultStyles: boolean;
}
