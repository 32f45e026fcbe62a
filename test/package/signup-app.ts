import manifest from '../../package.json' with { type: 'json' };

const server = `
import type { AddressInfo } from 'node:net';
import express from 'express';
import { IsEmail, Min } from 'class-validator';
import { Context, Controller, Field, formbean, Get, type Notices, Post, redirect, Required, Size, to, Valid } from 'formbean';
import { Button, Errors, Form, formTags, Html, Notices as NoticeList } from 'formbean/components';

export class Signup {
  @Field() @Required() @Size({ min: 8, max: 30 }) username!: string;
  @Field(to.secret) @Required() @Size({ min: 8 }) password!: string;
  @Field() @IsEmail() email?: string;
  @Field(to.int) @Min(18) age?: number;
}

export const f = formTags({ signup: Signup });

export const SignupPage = () => (
  <Html title="signup.title">
    <Form action="/signup">
      <Errors />
      <f.Text name="signup.username" />
      <f.Password name="signup.password" />
      <f.Text name="signup.email" />
      <f.Text name="signup.age" />
      <Button>OK</Button>
    </Form>
  </Html>
);

@Controller('/signup')
export class SignupController {
  @Get('/')
  form() { return <SignupPage />; }

  @Post('/', { onError: SignupPage })
  save(@Valid(Signup, 'signup') signup: Signup, @Context('notices') notices: Notices) {
    notices.add('signup.done', signup.username);
    return redirect('/welcome');
  }
}

@Controller('/welcome')
class WelcomeController {
  @Get('/')
  show() { return <Html title="signup.title"><NoticeList /></Html>; }
}

const controllers = [new SignupController(), new WelcomeController()];
const server = express()
  .use(formbean({ controllers, locales: { directory: 'locales', fallback: 'en' } }))
  .listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + (server.address() as AddressInfo).port));
`;

// With declarations on, the compiler must name each of these types. The `./internal/*` export lets it, with no code.
const inferredTypes = `
import { file, forward, json, redirect, route, status, stream, text, to, view } from 'formbean';
import { defineTheme } from 'formbean/components';
import { createVisitor } from 'formbean/testing';
import { Signup, SignupPage } from './server.js';

export const results = () => [view(SignupPage).bind('a', 1), redirect('/').flash('a', 1), forward('/')] as const;
export const bodies = () => [json(1), text(''), status(404), file('.', 'a'), stream('text/plain', [''])] as const;
export const converters = [to.int, to.dateTime, to.file, to.oneOf(['a']), to.list(to.bean(Signup)), to.map(to.text)] as const;
export const home = route('home');
export const theme = defineTheme({});
export const visit = () => createVisitor('http://127.0.0.1').open('/');
`;

const wrongUses = `
import { Field, to } from 'formbean';
import { f } from './server.js';

export class Wrong {
  // @ts-expect-error
  @Field(to.int) age?: string;
}
// @ts-expect-error
export const misspelt = <f.Text name="signup.usrname" />;
`;

const { dependencies, devDependencies } = manifest;

/** The files of an app that gets formbean from `source`, and has only the compiler settings that formbean asks for. */
export const signupApp = (source) => ({
  'package.json': {
    type: 'module',
    dependencies: {
      formbean: source,
      express: dependencies.express,
      'class-validator': dependencies['class-validator'],
    },
    devDependencies: { tsx: devDependencies.tsx, typescript: devDependencies.typescript },
  },
  'tsconfig.json': {
    compilerOptions: {
      experimentalDecorators: true,
      jsx: 'react-jsx',
      jsxImportSource: 'formbean',
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      rootDir: 'src',
      outDir: 'build',
    },
    include: ['src'],
  },
  'src/server.tsx': server,
  'src/inferred-types.ts': inferredTypes,
  'src/wrong-uses.tsx': wrongUses,
  'locales/messages.properties': 'signup.title=Sign up\nsignup.done=Welcome, {0}.',
  'locales/messages_de.properties': 'signup.title=Anmelden\nsignup.username=Benutzername',
});
