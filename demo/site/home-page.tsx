import { Link, useView } from 'formbean/components';
import { SAMPLE_ACCOUNT } from '../accounts/access.js';
import { Layout } from './layout.js';

const FORMS = {
  create: '/accounts/form',
  join: '/accounts/join',
  update: `/accounts/update-form/${SAMPLE_ACCOUNT}`,
  profile: `/accounts/profile/${SAMPLE_ACCOUNT}`,
};

const ROUTES = {
  view: `/accounts/view/${SAMPLE_ACCOUNT}`,
  query: `/accounts/view?id=${SAMPLE_ACCOUNT}`,
  missing: '/accounts/view',
  json: `/accounts/api/${SAMPLE_ACCOUNT}`,
  redirect: `/accounts/redirect/${SAMPLE_ACCOUNT}`,
  flash: `/accounts/redirect-and-flash-account/${SAMPLE_ACCOUNT}`,
  file: '/accounts/view-file?name=bean.svg',
};

export function HomePage() {
  const { t } = useView();
  return (
    <Layout title="home.title">
      <p>{t('home.intro')}</p>
      <ul class="cards">
        {Object.entries(FORMS).map(([name, href]) => (
          <li key={name}>
            <Link href={href} label={`home.${name}`} />
            <p>{t(`home.${name}.about`)}</p>
          </li>
        ))}
      </ul>
      <h2>{t('home.routes')}</h2>
      <ul class="links">
        {Object.entries(ROUTES).map(([name, href]) => (
          <li key={name}>
            <Link href={href} label={`home.${name}`} />
          </li>
        ))}
      </ul>
    </Layout>
  );
}
