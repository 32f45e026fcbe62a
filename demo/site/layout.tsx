import { type Children, Html, Link, Notices, useView } from 'formbean/components';

const LANGUAGES = { en: 'English', de: 'Deutsch' };

interface LayoutProps {
  title: string;
  titleArgs?: unknown[];
  /** Where this page can be opened again, if not at the address that it was posted to. */
  address?: string;
  children: Children;
}

export function Layout({ title, titleArgs = [], address, children }: LayoutProps) {
  const { t, locale, path, model } = useView();
  const next = encodeURIComponent(address ?? path);
  return (
    <Html
      title={title}
      titleArgs={titleArgs}
      styles={['/static/demo.css']}
      head={<link rel="icon" href="/static/icon.svg" />}
    >
      <header>
        <Link class="brand" href="/">
          formbean
        </Link>
        <nav aria-label={t('nav.account')}>
          {model.signedInAs ? (
            <Link href={`/accounts/view/${model.signedInAs}`} label="nav.mine" />
          ) : (
            <Link href="/accounts/login" label="signIn.title" />
          )}
        </nav>
        <nav aria-label={t('nav.language')}>
          {Object.entries(LANGUAGES).map(([tag, name]) => (
            <Link key={tag} href={`/language/${tag}?next=${next}`} lang={tag} aria-current={tag === locale}>
              {name}
            </Link>
          ))}
        </nav>
      </header>
      <main>
        <Notices />
        <h1>{t(title, ...titleArgs)}</h1>
        {children}
      </main>
    </Html>
  );
}
