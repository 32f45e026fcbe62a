import { Context, Controller, Field, formbean, Get, Post, Valid, view } from 'formbean';
import { Text } from 'formbean/components';
import { expect, test } from 'vitest';
import { serve } from '../support/server.js';

const Late = async () => <p>Late</p>;

@Controller()
class SlipController {
  @Get('/guarded')
  guarded() {
    return 'Secret';
  }

  @Get('/async/element')
  element() {
    return <Late />;
  }

  @Get('/async/view')
  asView() {
    return view(Late);
  }

  @Get('/list')
  list() {
    return ['a', 'b'].map((word) => <p key={word}>{word}</p>);
  }

  @Get('/field')
  field(@Context('errors') errors) {
    errors.addField('firstName', 'validation.error.required');
    return <Text name="firstName" className="wide" />;
  }
}

const app = await serve({
  controllers: [new SlipController()],
  interceptors: [{ on: '/guarded', preBinding: () => ({ error: 'No' }) }],
});

test('A guard that returns a plain object does not let the request through', async () => {
  const { status, text } = await app.get('/guarded');
  expect([status, text]).toEqual([500, expect.stringContaining('Return json(value)')]);
});

test.each(['/async/element', '/async/view'])('An async component at %s is an error that names it', async (path) => {
  const { status, text } = await app.get(path);
  expect([status, text]).toEqual([500, expect.stringContaining('The component Late is async')]);
});

test('A list of JSX is drawn as a page', async () => {
  expect((await app.get('/list')).text).toBe('<p>a</p><p>b</p>');
});

test("A rule's message that is added by hand gets the label, and className counts as class", async () => {
  const { page, text } = await app.get('/field');
  expect(page('.error').text()).toBe('First name is required.');
  expect(text.match(/<input[^>]*>/)[0].match(/class="[^"]*"/g)).toEqual(['class="form-el wide"']);
});

test("Options in the place of a bean's name stop the start", () => {
  class Note {
    @Field() text;
  }
  @Controller()
  class Notes {
    @Post('/')
    save(@Valid(Note, { only: ['text'] }) _note) {}
  }
  expect(() => formbean({ controllers: [new Notes()] })).toThrow(
    "Notes.save: @Valid takes the bean's name before its options.",
  );
});
