import {
  Button,
  type Children,
  Errors,
  Form,
  formTags,
  useView,
  WizardBack,
  WizardProgress,
} from 'formbean/components';
import { Layout } from '../site/layout.js';
import { Signup } from './signup.js';

const f = formTags({ signup: Signup });

const Step = ({
  title,
  submit = 'form.wizard.next',
  children,
}: {
  title: string;
  submit?: string;
  children: Children;
}) => (
  <Layout title={title}>
    <WizardProgress />
    <Form>
      <Errors />
      {children}
      <WizardBack />
      <Button label={submit} />
    </Form>
  </Layout>
);

export const AccountStep = () => (
  <Step title="join.account">
    <f.Text name="signup.username" autocomplete="username" autocapitalize="none" spellcheck={false} />
    <f.Password name="signup.password" autocomplete="new-password" />
    <f.Password name="signup.repeat" autocomplete="new-password" />
  </Step>
);

export const AboutStep = () => (
  <Step title="join.about">
    <f.Text name="signup.forename" autocomplete="given-name" />
    <f.Text name="signup.surname" autocomplete="family-name" />
    <f.Text name="signup.email" autocomplete="email" />
    <f.Text name="signup.age" class="short" />
  </Step>
);

export function ConfirmStep({ signup }: { signup: Signup }) {
  const { t } = useView();
  const details = ['username', 'forename', 'surname', 'email', 'age'] as const;
  return (
    <Step title="join.confirm" submit="create.submit">
      <dl class="details">
        {details.map((detail) => (
          <div key={detail}>
            <dt>{t(`signup.${detail}`)}</dt>
            <dd>{signup[detail]}</dd>
          </div>
        ))}
      </dl>
      <f.Checkbox name="signup.agrees" />
    </Step>
  );
}
