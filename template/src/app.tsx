import { IsEmail } from 'class-validator';
import express from 'express';
import { Context, Controller, Field, formbean, Get, Post, Required, redirect, Size, Valid } from 'formbean';
import { Button, Errors, Form, formTags, Html, Message, Notices } from 'formbean/components';

class Contact {
  @Field() @Required() name!: string;
  @Field() @Required() @IsEmail() email!: string;
  @Field() @Size({ max: 500 }) message?: string;
}

const f = formTags({ contact: Contact });

const ContactPage = () => (
  <Html title="contact.title">
    <main>
      <h1>
        <Message id="contact.title" />
      </h1>
      <Notices />
      <Form action="/">
        <Errors />
        <f.Text name="contact.name" autocomplete="name" />
        <f.Text name="contact.email" autocomplete="email" />
        <f.Textarea name="contact.message" />
        <Button label="contact.send" />
      </Form>
    </main>
  </Html>
);

@Controller()
class ContactController {
  @Get('/')
  form() {
    return <ContactPage />;
  }

  @Post('/', { onError: ContactPage })
  send(@Valid(Contact, 'contact') contact: Contact, @Context() { notices }: Context) {
    notices.add('contact.thanks', contact.name);
    return redirect('/');
  }
}

export const app = express().use(
  formbean({
    controllers: [new ContactController()],
    locales: { directory: new URL('../locales', import.meta.url), fallback: 'en' },
  }),
);
