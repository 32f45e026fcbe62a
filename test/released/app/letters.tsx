import { Controller, Field, Get, Param, Post, Put, Required, Size, to, Valid, view } from 'formbean';
import { Button, Checkbox, Errors, FileInput, Form, Rows, Select, Text } from 'formbean/components';
import { describeFile } from './files.js';

class Enclosure {
  @Field() title;
  @Field(to.file) scan;
}

class Letter {
  @Field() @Required() @Size({ min: 3 }) subject;
  @Field(to.file) body;
  @Field(to.list(to.file)) photos;
  @Field(to.list(to.bean(Enclosure))) enclosures;
}

class Settings {
  @Field() @Required() @Size({ min: 3 }) sender;
  @Field(to.boolean) isSigned = true;
  @Field(to.list(to.oneOf(['fax', 'post']))) ways = ['post'];
}

const LetterPage = () => (
  <Form action="/letters">
    <Errors />
    <Text name="letter.subject" />
    <FileInput name="letter.body" />
    <FileInput name="letter.photos" />
    <Rows name="letter.enclosures" initial={2}>
      {(enclosure) => (
        <>
          <Text name={`${enclosure}.title`} />
          <FileInput name={`${enclosure}.scan`} />
        </>
      )}
    </Rows>
    <FileInput name="stamp" />
    <Button label="Send" />
  </Form>
);

const SettingsForm = ({ label, ...props }) => (
  <Form action="/letters/settings" aria-label={label} {...props}>
    <Errors />
    <Text name="settings.sender" />
    <Checkbox name="settings.isSigned" />
    <Select name="settings.ways" />
    <Button label="Save" />
  </Form>
);

const SettingsPage = () => (
  <>
    <SettingsForm label="First" />
    <SettingsForm label="Second" />
    <SettingsForm label="Named" id="named" />
    <SettingsForm label="Replace" method="put" live />
  </>
);

@Controller('/letters')
export class LetterController {
  @Get('/') form() {
    return view(LetterPage);
  }

  @Post('/', { onError: LetterPage })
  async send(@Valid(Letter, 'letter') { body, photos, enclosures }, @Param('stamp', to.file) stamp) {
    return {
      body: await describeFile(body),
      photos: await Promise.all((photos ?? []).map(describeFile)),
      enclosures: await Promise.all(enclosures.map(async ({ title, scan }) => [title, await describeFile(scan)])),
      stamp: await describeFile(stamp),
    };
  }

  @Get('/settings') settings() {
    return view(SettingsPage);
  }

  @Post('/settings', { onError: SettingsPage }) change(@Valid(Settings, 'settings') settings) {
    return { method: 'POST', ...settings };
  }

  @Put('/settings', { onError: SettingsPage }) replace(@Valid(Settings, 'settings') settings) {
    return { method: 'PUT', ...settings };
  }
}
