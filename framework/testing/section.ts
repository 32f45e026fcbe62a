import { type Area, findButton, findLink, narrow } from './area.js';
import { attach, choose, fill, reach, readValue, setChecked } from './field-actions.js';
import { pickFile } from './files.js';
import type { Page, Section, TestFile } from './page-api.js';
import { fieldErrors, fieldNotices, formErrors, notices } from './shown-messages.js';
import { type Destination, resolveUrl, submitByButton, submitByEnter } from './submission.js';
import { visibleText } from './visible-text.js';

/** Leaves the page that a section belongs to. */
type Leave = (destination: Destination) => Promise<Page>;

export class PageSection implements Section {
  readonly #area: Area;
  readonly #leave: Leave;

  constructor(area: Area, leave: Leave) {
    this.#area = area;
    this.#leave = leave;
  }

  get text() {
    return visibleText(this.#area.root);
  }

  get errors() {
    return fieldErrors(this.#area);
  }

  get formErrors() {
    return formErrors(this.#area);
  }

  get notices() {
    return notices(this.#area);
  }

  get fieldNotices() {
    return fieldNotices(this.#area);
  }

  value(field: string) {
    return readValue(this.#area, field);
  }

  fill(field: string, value: string | number) {
    fill(this.#area, field, String(value));
    return this;
  }

  check(field: string) {
    setChecked(this.#area, field, true);
    return this;
  }

  uncheck(field: string) {
    setChecked(this.#area, field, false);
    return this;
  }

  choose(field: string, options: string | number | readonly (string | number)[]) {
    choose(this.#area, field, [options].flat().map(String));
    return this;
  }

  attach(field: string, files: TestFile | string | readonly (TestFile | string)[]) {
    attach(this.#area, field, [files].flat().map(pickFile));
    return this;
  }

  async press(button: string) {
    return this.#leave(submitByButton(this.#area.tab, findButton(this.#area, button), button));
  }

  async pressEnter(field: string) {
    return this.#leave(submitByEnter(this.#area.tab, reach(this.#area, field).element, field));
  }

  async follow(link: string) {
    return this.#leave({ url: resolveUrl(this.#area.tab, findLink(this.#area, link)) });
  }

  within(legendOrForm: string): Section {
    return new PageSection(narrow(this.#area, legendOrForm), this.#leave);
  }
}
