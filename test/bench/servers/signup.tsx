/** @jsxImportSource formbean */
import { IsEmail } from 'class-validator';
import { Controller, Field, Get, Min, Pattern, Post, Required, redirect, Size, to, Valid } from 'formbean';
import { Button, Errors, Form, formTags, Html } from 'formbean/components';

class Signup {
  @Field() @Required() @Size({ max: 50 }) forename;
  @Field() @Required() @Size({ max: 50 }) surname;
  @Field() @Required() @Size({ min: 8 }) username;
  @Field(to.secret) @Required() @Size({ min: 8 }) password;
  @Field() @Required() @IsEmail() email;
  @Field(to.int) @Required() @Min(18) age;
  @Field() @Required() @Size({ max: 50 }) company;
  @Field() @Required() @Size({ max: 50 }) role;
  @Field() @Required() @Size({ max: 50 }) street;
  @Field() @Required() @Pattern(/^\d{5}$/) postcode;
  @Field() @Required() @Size({ max: 50 }) city;
  @Field() @Required() @Size({ max: 50 }) country;
}

const f = formTags({ signup: Signup });

const SignupPage = () => (
  <Html title="title">
    <Form action="/signup">
      <Errors />
      <f.Text name="signup.forename" />
      <f.Text name="signup.surname" />
      <f.Text name="signup.username" />
      <f.Password name="signup.password" />
      <f.Text name="signup.email" />
      <f.Text name="signup.age" />
      <f.Text name="signup.company" />
      <f.Text name="signup.role" />
      <f.Text name="signup.street" />
      <f.Text name="signup.postcode" />
      <f.Text name="signup.city" />
      <f.Text name="signup.country" />
      <Button />
    </Form>
  </Html>
);

@Controller('/signup')
export class SignupController {
  @Get('/')
  form() {
    return <SignupPage />;
  }

  @Post('/', { onError: SignupPage })
  save(@Valid(Signup, 'signup') _signup) {
    return redirect('/welcome');
  }
}

export const locales = { directory: 'locales' };
