import { Controller, Field, Get, Model, PathParam, Post, Required, Size, to, Valid, view } from 'formbean';
import * as tags from 'formbean/components';

class Everything {
  @Field() @Required() fullName;
  @Field(to.secret) @Required() pin;
  @Field() @Required() story;
  @Field() @Required() reference;
  @Field(to.int) @Required() age;
  @Field(to.boolean) agrees;
  @Field(to.oneOf(['s', 'm'])) @Required() size;
  @Field(to.oneOf(['tea', 'coffee'])) @Required() drink;
  @Field(to.oneOf(['left', 'right'])) @Required() side;
  @Field(to.list(to.oneOf(['red', 'blue']))) @Required() colours;
  @Field(to.list(to.text)) @Size({ max: 3 }) words;
  @Field(to.file) photo;
}

const THEMES = {
  default: tags.defaultTheme,
  bootstrap: tags.bootstrapTheme,
  own: tags.defineTheme({ classes: { form: 'own-form', label: 'own-label', controlWithError: 'own-wrong' } }),
};

const GalleryPage = ({ theme }) => (
  <tags.Html title="Gallery" theme={THEMES[theme]}>
    <tags.Notices />
    <tags.Form id="gallery" class="wide" fieldClass="each-field" controlClass="each-control" live>
      <tags.Errors />
      <tags.HasErrors>
        <hr id="has-errors" />
      </tags.HasErrors>
      <tags.HasNotices>
        <hr id="has-notices" />
      </tags.HasNotices>
      <tags.Text name="all.fullName" hint="Hint" labelClass="a" wrapperClass="b" hintClass="c" errorClass="d" />
      <tags.Password name="all.pin" id="given-id" />
      <tags.Textarea name="all.story" noticeClass="e" />
      <tags.Hidden name="all.reference" />
      <tags.Label name="all.age" />
      <tags.Text name="all.age" fieldOnly />
      <tags.HasError name="all.age">
        <hr id="age-has-error" />
      </tags.HasError>
      <tags.HasNotice name="all.age">
        <hr id="age-has-notice" />
      </tags.HasNotice>
      <tags.FieldError name="all.age" />
      <tags.FieldNotice name="all.age" />
      <tags.Checkbox name="all.agrees" hint="Hint" />
      <tags.Select name="all.size">
        <tags.Option value="" />
        <tags.Options options={['s', 'm']} />
      </tags.Select>
      <tags.Radios name="all.drink" hint="Hint" />
      <tags.Radio name="all.side" value="left" />
      <tags.Radio name="all.side" value="right" />
      <tags.Checkboxes name="all.colours" />
      <tags.Rows name="all.words" initial={1}>
        {(word) => <tags.Text name={word} />}
      </tags.Rows>
      <tags.FileInput name="all.photo" />
      <tags.Button label="Send" name="send" />
      <tags.Submit label="Submit" name="submit" />
      <tags.ImageButton label="Go" name="go" src="/go.png" class="picture" />
      <tags.Link href="/" label="Home" class="home" />
    </tags.Form>
  </tags.Html>
);

@Controller('/gallery/{theme}')
export class GalleryController {
  @Model('theme') theme(@PathParam('theme') theme) {
    return theme;
  }

  postValidation({ errors, notices }) {
    if (!errors.has()) return;
    errors.add('Nothing was saved.');
    notices.add('For the page.');
    for (const name of ['all.story', 'all.age', 'all.drink']) notices.addField(name, 'For the field.');
  }

  @Get('/') form() {
    return view(GalleryPage);
  }

  @Post('/', { onError: GalleryPage }) send(@Valid(Everything, 'all') _all) {}
}
