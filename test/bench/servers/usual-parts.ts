// What the Express and NestJS contenders have in common.
import 'reflect-metadata';
import { Type } from 'class-transformer';
import { IsEmail, IsNotEmpty, Matches, MaxLength, Min, MinLength } from 'class-validator';
import session from 'express-session';
import i18next from 'i18next';
import { handle, LanguageDetector } from 'i18next-http-middleware';
import * as runtime from 'preact/jsx-runtime';
import { renderToString } from 'preact-render-to-string';
import { messagesFor, pageFor } from './peer-page.js';

const Required = () => IsNotEmpty({ message: 'required' });
const Short = () => MaxLength(50, { message: 'maxLength:50' });

export class Signup {
  @Required() @Short() forename;
  @Required() @Short() surname;
  @Required() @MinLength(8, { message: 'minLength:8' }) username;
  @Required() @MinLength(8, { message: 'minLength:8' }) password;
  @Required() @IsEmail({}, { message: 'email' }) email;
  @Type(() => Number) @Required() @Min(18, { message: 'min:18' }) age;
  @Required() @Short() company;
  @Required() @Short() role;
  @Required() @Short() street;
  @Required() @Matches(/^\d{5}$/, { message: 'pattern' }) postcode;
  @Required() @Short() city;
  @Required() @Short() country;
}

await i18next.use(LanguageDetector).init({
  fallbackLng: 'en',
  preload: ['en', 'de'],
  resources: { en: { translation: messagesFor('messages') }, de: { translation: messagesFor('messages_de') } },
  // The keys are flat, which spares i18next a search, and Preact does the escaping.
  keySeparator: false,
  interpolation: { escapeValue: false },
});

export const middleware = [
  session({ secret: process.env.FORMBEAN_SECRET, resave: false, saveUninitialized: false }),
  handle(i18next),
];

/** The posted values without the bean's name. */
export const signupIn = (body) =>
  Object.fromEntries(Object.entries(body).map(([name, value]) => [name.slice('signup.'.length), value]));

const page = pageFor(runtime);

export function draw(req, failures = []) {
  const errors = Object.fromEntries(
    failures.map(({ property, constraints }) => [property, Object.values(constraints)[0]]),
  );
  return `<!doctype html>${renderToString(page({ t: req.t, language: req.language, values: req.body && signupIn(req.body), errors }))}`;
}
