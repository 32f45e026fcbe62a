import { AssertTrue, Field, Required, SameAs, Size, to } from 'formbean';
import { AccountForm } from '../accounts/account-form.js';

export class Signup extends AccountForm {
  @Field(to.secret) @SameAs('password') repeat?: string;
  @Field() @Required() @Size({ min: 3, max: 100 }) forename!: string;
  @Field() @Required() @Size({ min: 3, max: 100 }) surname!: string;
  @Field(to.boolean) @AssertTrue() agrees?: boolean;
}
