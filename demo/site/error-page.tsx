import type { ErrorPageProps } from 'formbean';
import { Link } from 'formbean/components';
import { Layout } from './layout.js';

export const ErrorPage = ({ title, detail, errors, debug }: ErrorPageProps) => (
  <Layout title={title} address="/">
    {detail && <p>{detail}</p>}
    {Object.entries(errors).map(([name, texts]) => (
      <p key={name}>
        <code>{name}</code>: {texts.join(' ')}
      </p>
    ))}
    {debug && <pre>{`${debug.route}\n\n${debug.stack}\n\n${JSON.stringify(debug.values, null, 2)}`}</pre>}
    <Link href="/" label="nav.home" />
  </Layout>
);
