import { IsEmail, IsPhoneNumber, IsUrl } from 'class-validator';
import { AssertTrue, Field, Max, Min, NotNull, Pattern, Required, Size, to } from 'formbean';
import { Button } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { serveForm } from '../support/form-app.js';

/** A field of each kind. Only `name` and `terms` must be filled in, and only where a test's `only` lists them. */
export class Profile {
  @Field() @Required() @Size({ min: 3, max: 20 }) @Pattern(/^\w+$/) name;
  @Field(to.boolean) @AssertTrue() terms;
  @Field(to.secret) @Size({ min: 8 }) password;
  @Field() @Size({ max: 5 }) story;
  @Field() @IsEmail() email;
  @Field() @IsUrl() site;
  @Field() @IsPhoneNumber() phone;
  @Field(to.int) @Min(18) @Max(99) age;
  @Field(to.int) @Min(-10) offset;
  @Field(to.number) weight;
  @Field(to.date) born;
  @Field(to.time) wakes;
  @Field(to.dateTime) seen;
  @Field(to.boolean) @NotNull() news = true;
  @Field(to.oneOf(['red', 'green'])) colour;
  @Field(to.oneOf(['free', 'pro'])) @Required() plan = 'free';
  @Field(to.list(to.oneOf(['art', 'golf', 'jazz']))) @Size({ max: 2 }) hobbies;
  @Field(to.list(to.int)) scores;
  @Field(to.list(to.text, { separator: ',' })) tags;
  @Field(to.file.with({ accept: ['image/*', '.pdf'] })) photo;
  @Field(to.list(to.file)) papers;
}

export const GOOD = 'f.name=Ada&f.terms=on';

export const serveTags = (tags, setting = {}) => serveForm(Profile, { tags, ...setting });

/** The form with these tags, before a submit. */
export async function draw(tags, { language, ...setting } = {}) {
  return (await serveTags(tags, setting)).open(language);
}

/** The form with these tags, after a submit that fails. */
export async function redraw(tags, body, { language, ...setting } = {}) {
  return (await serveTags(tags, setting)).submit(body, language);
}

/** The bean that is saved when a visitor changes a stored profile and presses OK. */
export async function saved(tags, values, change = (page) => page) {
  const stored = Object.assign(new Profile(), { name: 'Ada', terms: true }, values);
  const app = await serveTags([tags, <Button key="ok">OK</Button>], { stored });
  await change(await createVisitor(app.url).open('/form')).press('OK');
  return app.state.saved;
}
