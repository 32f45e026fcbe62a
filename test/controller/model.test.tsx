import {
  Attribute,
  Bean,
  Context,
  Controller,
  Field,
  Get,
  Model,
  PathParam,
  Post,
  Required,
  redirect,
  to,
  Valid,
  view,
} from 'formbean';
import { expect, test } from 'vitest';
import { AS_JSON } from '../support/routes.js';
import { serve } from '../support/server.js';

class Pet {
  @Field() @Required() name;
  @Field() kind;
  owner;
}

const stored = Object.assign(new Pet(), { name: 'Rex', kind: 'dog', owner: 'Ada' });
const Page = ({ site, title, pet }) => <p>{[site, title, pet.name ?? '-'].join(' ')}</p>;

class Site {
  @Model('site') site() {
    return 'zoo';
  }
  @Model('title') title() {
    return 'untitled';
  }
}

@Controller('/pets/{id}')
class Pets {
  @Model('pet') async pet(@PathParam('id', to.int) _id) {
    return stored;
  }
  @Model('title') completed(@Attribute('pet') pet, @Context('locale') locale) {
    return `${pet.kind}:${locale}`;
  }
  @Get() show() {
    return view(Page);
  }
  @Post('/', { onError: Page }) save(@Valid(Pet, 'pet') pet) {
    return pet;
  }
  @Post('/kind') kind(@Bean(Pet, 'pet', { only: ['kind'] }) pet) {
    return pet;
  }
  @Post('/swap') swap() {
    return redirect('/pets/1').flash('pet', { name: 'Tom', kind: 'cat' });
  }
}

const app = await serve({ controllers: [new Pets()], advice: [new Site()] });

test("@Model methods fill the view's props in the order written, the controller's over the app's", async () => {
  expect((await app.get('/pets/1')).text).toBe('<p>zoo dog:en Rex</p>');
  expect(app.logs).toEqual([]);
});

test('Posted fields are laid over a copy of the model bean of the same name', async () => {
  expect((await app.post('/pets/1', 'pet.name=Max&pet.owner=Eve')).json).toEqual({
    name: 'Max',
    kind: 'dog',
    owner: 'Ada',
  });
  expect((await app.post('/pets/1/kind', 'pet.name=Max&pet.kind=fox')).json).toMatchObject({
    name: 'Rex',
    kind: 'fox',
  });
  expect(stored).toMatchObject({ name: 'Rex', kind: 'dog' });
});

test('The onError view gets the model too', async () => {
  expect(await app.post('/pets/1', 'pet.name=')).toMatchObject({ status: 422, text: '<p>zoo dog:en -</p>' });
});

test("A @Model method's unreadable argument gets 400", async () => {
  expect((await app.get('/pets/x', AS_JSON)).json).toMatchObject({ status: 400, errors: { id: [expect.any(String)] } });
});

test('A flashed value stands in for its @Model method', async () => {
  expect((await app.get((await app.post('/pets/1/swap')).location)).text).toBe('<p>zoo cat:en Tom</p>');
});
