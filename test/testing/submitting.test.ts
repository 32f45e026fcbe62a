import { describe, expect, test } from 'vitest';
import { openForm, openHtml } from './echo-site.js';

describe('press', () => {
  test('only the button that was pressed is sent, in its place', async () => {
    const page = await openForm('<button name="b" value="1">One</button><input type="submit" name="c" value="Two">');
    expect((await page.press('One')).text).toBe('POST /to b=1');
    expect((await page.press('Two')).text).toBe('POST /to c=Two');
  });

  test('a GET form replaces the query of its action', async () => {
    const page = await openHtml('<form action="/to?old=1"><input name="q" value="a b"><button>OK</button></form>');
    expect((await page.press('OK')).path).toBe('/to?q=a+b');
  });

  test('an empty action is the page itself, and a relative one follows <base>', async () => {
    const page = await openHtml(
      '<base href="/base/"><form method="post"><button>Here</button><button formaction="to">There</button></form>',
    );
    expect((await page.press('Here')).text).toBe('POST /page');
    expect((await page.press('There')).text).toBe('POST /base/to');
  });

  test('a hidden button is never found', async () => {
    const page = await openForm('<button hidden name="default">OK</button><button hidden>Secret</button>');
    expect((await page.press('OK')).text).toBe('POST /to');
    await expect(page.press('Secret')).rejects.toThrow("There is no button 'Secret'");
  });

  test.each([
    ['<form><button disabled>Go</button></form>', "The button 'Go' is disabled"],
    ['<form><button type="button">Go</button></form>', "'Go' is not a submit button"],
    ['<button>Go</button>', "'Go' belongs to no form"],
    ['<form method="dialog"><button>Go</button></form>', 'sends no request'],
    ['<form><button>Go</button><button>Go</button></form>', "'Go' fits 2 buttons"],
  ])('%s sends nothing, and says why', async (html, message) => {
    await expect((await openHtml(html)).press('Go')).rejects.toThrow(message);
  });
});

describe('pressEnter', () => {
  test('it uses the first submit button, even a hidden one', async () => {
    const page = await openForm('<button hidden name="do" value="save"></button><input name="a">');
    expect((await page.pressEnter('a')).text).toBe('POST /to do=save&a=');
  });

  test('it submits a form with one text field and no button', async () => {
    const page = await openHtml('<form action="/to"><input name="a"></form>');
    expect((await page.pressEnter('a')).text).toBe('GET /to?a=');
  });

  test.each([
    ['<input name="a"><input name="b">', 'several text fields and no submit button'],
    ['<input name="a"><button disabled></button><button></button>', 'first submit button is disabled'],
    ['<textarea name="a"></textarea><button></button>', 'starts a new line'],
  ])('it submits nothing with %s', async (controls, message) => {
    await expect((await openHtml(`<form>${controls}</form>`)).pressEnter('a')).rejects.toThrow(message);
  });
});

describe('follow', () => {
  test('links with one text are ambiguous only if they lead to different places', async () => {
    const page = await openHtml('<a href="/">Home</a><a href="/">Home</a><a href="/1">Edit</a><a href="/2">Edit</a>');
    expect((await page.follow('Home')).text).toBe('GET /');
    await expect(page.follow('Edit')).rejects.toThrow("'Edit' fits 2 links");
    expect((await page.follow('/2')).text).toBe('GET /2');
  });

  test('a link within the page keeps what was typed', async () => {
    const page = await openForm('<a href="#a">Mend it</a><input id="a" name="a">');
    expect((await page.fill('a', 'x').follow('Mend it')).value('a')).toBe('x');
  });
});
