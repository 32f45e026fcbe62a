import { Context, Controller, Get, HttpError, Model, Param, PathParam, redirect, to, view } from 'formbean';
import { HomePage } from './home-page.js';

export const LANGUAGE_COOKIE = 'language';
const YEAR = 365 * 24 * 3_600_000;

@Controller()
export class SiteController {
  @Get(['/', '/accounts'])
  home() {
    return view(HomePage);
  }

  @Get('/language/{language}')
  switchLanguage(
    @PathParam('language', to.oneOf(['en', 'de'])) language: string,
    @Param('next', to.text, { default: '/' }) next: string,
  ) {
    return redirect(next).cookie(LANGUAGE_COOKIE, language, { maxAge: YEAR });
  }
}

export class VisitorAdvice {
  /** For the header of every page. With the session store down, a page that needs no more than this is still drawn. */
  @Model('signedInAs')
  signedInAs(@Context() context: Context): number | undefined {
    try {
      return context.session.accountId;
    } catch (error) {
      if (error instanceof HttpError) return undefined;
      throw error;
    }
  }
}
