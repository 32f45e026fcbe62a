// The same form, in an app with as many routes and bean classes as the arguments say.
import { IsEmail } from 'class-validator';
import express from 'express';
import { Controller, Field, formbean, Post, Required, Valid } from 'formbean';
import { listen } from './listen.js';
import { locales, SignupController } from './signup.js';

const [routes, classes] = process.argv.slice(2).map(Number);

const beans = Array.from({ length: classes - 1 }, () => {
  class Other {
    @Field() @Required() name;
    @Field() @IsEmail() email;
  }
  return Other;
});

// Every other one starts with a variable, so that the request's path cannot rule it out by its first segment.
const others = Array.from({ length: routes - 2 }, (_each, index) => {
  @Controller(index % 2 === 0 ? `/area${index}/{id}` : `/{tenant}/area${index}`)
  class OtherController {
    @Post('/')
    save(@Valid(beans[index % beans.length]) _bean) {}
  }
  return new OtherController();
});

listen(express().use(formbean({ controllers: [...others, new SignupController()], locales })));
