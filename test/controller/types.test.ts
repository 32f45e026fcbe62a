import { expect, test } from 'vitest';
import { typeCheck } from '../support/compiler.js';

test('The compiler checks a decorator against its parameter, and a hook against what it may return', () => {
  const source = `
    import { Attribute, Body, Context, defineArgument, Field, Get, type Interceptor, Param, PathParam, to, Valid } from 'formbean';
    class Person { @Field() name?: string; }
    const Count = defineArgument(async () => 1);
    export class Handlers {
      @Get() a(@Param('p', to.int, { default: 1 }) p: number, @PathParam('id') id: string, @Param('q') q?: string) {}
      @Get() b(@Param('p', to.list(to.int)) p: number[], @Param() all: Record<string, string>, @Count() n: number) {}
      @Get() c(@Body(to.list(to.bean(Person))) p: Person[], @Attribute('a', { required: true }) a: Date) {}
      // @ts-expect-error
      @Get() d(@Param('p', to.int, { default: 1 }) p: string) {}
      // @ts-expect-error
      @Get() e(@Param('p', to.int) p: number) {}
      // @ts-expect-error
      @Get() f(@PathParam('id', to.int, { required: false }) id: number) {}
      // @ts-expect-error
      @Get() g(@Context('locale') locale: number) {}
      // @ts-expect-error
      @Get() h(@Valid(Person, 'p', { only: ['nmae'] }) p: Person) {}
      // @ts-expect-error
      @Get() i(@Count() n: string) {}
    }
    export const fine: Interceptor = { preBinding: async ({ session }) => (session.user ? undefined : 'redirect: /login') };
    // @ts-expect-error
    export const wouldPass: Interceptor = { preBinding: () => 'Access denied' };
  `;
  expect(typeCheck({ 'handlers.ts': source })).toBe('');
});
