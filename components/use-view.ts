import type { Context } from '../framework/context.js';
import { underMount } from '../framework/routing/site-url.js';
import { usePage } from './parts/scope.js';

export interface ViewContext extends Pick<Context, 't' | 'locale' | 'formatLocale' | 'url'> {
  /** The path and query of this page, without the mount path. */
  readonly path: string;
  /** The model and the view's own values, for a layout that would otherwise have them handed down. */
  readonly model: Readonly<Record<string, unknown>>;
}

/**
 * The visitor's language and the app's URLs, inside a component.
 * @example const { t } = useView(); return <img alt={t('logo')} />
 */
export function useView(): ViewContext {
  const { locale, input } = usePage();
  return {
    t: (key, ...args) => locale.text(key, args),
    locale: locale.language,
    formatLocale: locale.tag,
    url: (href) => underMount(input.mount, input.hrefOf(href)),
    path: input.url,
    model: input.values,
  };
}
