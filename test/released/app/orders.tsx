import { Controller, Field, Required, to, Valid, Wizard } from 'formbean';
import {
  Button,
  Checkbox,
  Checkboxes,
  Errors,
  FileInput,
  Form,
  Password,
  Rows,
  Text,
  WizardBack,
  WizardProgress,
} from 'formbean/components';
import { describeFile } from './files.js';

class Line {
  @Field() @Required() item;
  @Field(to.int) count;
}

class Order {
  @Field() @Required() name;
  @Field(to.secret) @Required() pin;
  @Field(to.file) @Required() sketch;
  @Field(to.boolean) wantsNews = true;
  @Field(to.list(to.bean(Line))) lines;
  @Field(to.list(to.oneOf(['wrap', 'card', 'ribbon']))) extras;
  @Field(to.decimal) budget;
  @Field() remark;
}

const step = (fields) => () => (
  <Form>
    <WizardProgress />
    <Errors />
    {fields}
    <WizardBack />
    <Button label="Next" />
  </Form>
);

const Who = step(
  <>
    <Text name="order.name" />
    <Password name="order.pin" />
    <FileInput name="order.sketch" />
    <Checkbox name="order.wantsNews" />
  </>,
);

const What = step(
  <>
    <Rows name="order.lines" initial={2}>
      {(line) => (
        <>
          <Text name={`${line}.item`} />
          <Text name={`${line}.count`} />
        </>
      )}
    </Rows>
    <Checkboxes name="order.extras" />
    <Text name="order.budget" />
  </>,
);

@Controller()
export class OrderController {
  @Wizard('/order', {
    steps: [
      { name: 'who', fields: ['name', 'pin', 'sketch', 'wantsNews'], view: Who },
      { name: 'what', fields: ['lines', 'extras', 'budget'], view: What },
      { name: 'last', fields: ['remark'], view: step(<Text name="order.remark" />) },
    ],
  })
  async place(@Valid(Order, 'order') order) {
    return { ...order, sketch: await describeFile(order.sketch) };
  }
}
