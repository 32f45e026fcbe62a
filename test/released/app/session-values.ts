import { inspect } from 'node:util';
import { Context, Controller, Get, PathParam, text } from 'formbean';
import { SAMPLES } from './samples.js';

@Controller('/session')
export class SessionController {
  @Get('/fill') fill(@Context('session') session) {
    Object.assign(session, SAMPLES);
    return text('Filled');
  }

  @Get('/renew') async renew(@Context() context) {
    context.session.addedLater = new Map([['at', new Date(9)]]);
    await context.renewSession();
    return text('Renewed');
  }

  /** Unlike JSON, this notation tells a date from its text. */
  @Get('/value/{name}') value(@PathParam('name') name, @Context('session') session) {
    return text(inspect(session[name], { depth: null }));
  }
}
