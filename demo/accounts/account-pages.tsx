import { Button, Errors, Form, formTags, Link, Message, Text, useView } from 'formbean/components';
import { Layout } from '../site/layout.js';
import { SAMPLE_ACCOUNT } from './access.js';
import { Account } from './account.js';
import { AccountForm } from './account-form.js';

const f = formTags({ accountForm: AccountForm, account: Account });

export const CreatePage = () => (
  <Layout title="create.title" address="/accounts/form">
    <Form action="/accounts/add" live>
      <Errors />
      <f.Text name="accountForm.username" autocomplete="username" autocapitalize="none" spellcheck={false} />
      <f.Password name="accountForm.password" autocomplete="new-password" />
      <f.Text name="accountForm.email" autocomplete="email" />
      <f.Text name="accountForm.age" class="short" />
      <Button label="create.submit" />
    </Form>
  </Layout>
);

export const UpdatePage = ({ account }: { account: Account }) => (
  <Layout title="update.title" address={`/accounts/update-form/${account.id}`}>
    <Form action={`/accounts/update/${account.id}`} live>
      <Errors />
      <f.Hidden name="account.id" />
      <f.Text name="account.forename" autocomplete="given-name" />
      <f.Text name="account.surname" autocomplete="family-name" />
      <Button label="action.save" />
      <Link href={`/accounts/view/${account.id}`} label="action.cancel" />
    </Form>
  </Layout>
);

export function AccountPage({ account }: { account: Account }) {
  const { t, model } = useView();
  const name = [account.forename, account.surname].filter(Boolean).join(' ');
  const details = ['id', 'username', 'forename', 'surname', 'email', 'age'] as const;
  return (
    <Layout title="account.title" titleArgs={[name || account.username]} address={`/accounts/view/${account.id}`}>
      <dl class="details">
        {details.map((detail) => (
          <div key={detail}>
            <dt>{t(`account.${detail}`)}</dt>
            <dd>{account[detail] ?? <span class="quiet">{t('account.notGiven')}</span>}</dd>
          </div>
        ))}
      </dl>
      <div class="actions">
        <Link class="form-button" href={`/accounts/update-form/${account.id}`} label="update.title" />
        <Link class="form-button secondary" href={`/accounts/profile/${account.id}`} label="profile.title" />
        {model.signedInAs === account.id && (
          <Form action="/accounts/logout">
            <Button class="secondary" label="signOut.submit" />
          </Form>
        )}
      </div>
    </Layout>
  );
}

export const FindPage = () => (
  <Layout title="find.title">
    <Form action="/accounts/view" method="get">
      <Errors />
      <Text name="id" class="short" />
      <Button label="find.submit" />
    </Form>
  </Layout>
);

export const NothingFlashedPage = () => (
  <Layout title="flash.title">
    <p>
      <Message id="flash.gone" />
    </p>
    <Link href={`/accounts/redirect-and-flash-account/${SAMPLE_ACCOUNT}`} label="flash.again" />
  </Layout>
);
