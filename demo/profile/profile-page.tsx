import { Button, Errors, FileInput, Form, formTags, Link, useView } from 'formbean/components';
import { Layout } from '../site/layout.js';
import { Profile } from './profile.js';

const f = formTags({ profile: Profile });

export function ProfilePage({ profile }: { profile: Profile }) {
  const { t, url } = useView();
  const address = `/accounts/profile/${profile.id}`;
  return (
    <Layout title="profile.title">
      <Form action={address}>
        <Errors />
        <h2>{t('profile.section.you')}</h2>
        {profile.avatar && (
          <img class="avatar" src={url(`${address}/avatar`)} alt={t('avatar.current')} width={96} height={96} />
        )}
        <FileInput name="avatar" />
        <f.Textarea name="profile.about" rows={4} />
        <f.DateParts name="profile.birthday" autocomplete="bday" />
        <f.Text name="profile.website" autocomplete="url" />
        <f.Select name="profile.country" />
        <f.Select name="profile.languages" size={6} />

        <h2>{t('profile.section.work')}</h2>
        <f.Checkboxes name="profile.interests" />
        <f.Text name="profile.hourlyRate" class="short" />
        <f.Rows name="profile.jobs">
          {(job) => (
            <>
              <f.Text name={`${job}.company`} />
              <f.Text name={`${job}.started`} class="short" />
              <f.Checkbox name={`${job}.current`} />
            </>
          )}
        </f.Rows>

        <h2>{t('profile.section.contact')}</h2>
        <f.Radios name="profile.contact" />
        <f.Text name="profile.callAfter" class="short" />
        <f.Checkbox name="profile.newsletter" />
        <Button label="action.save" />
        <Link href={`/accounts/view/${profile.id}`} label="profile.back" />
      </Form>
    </Layout>
  );
}
