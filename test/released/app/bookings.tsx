import { IsEmail } from 'class-validator';
import { Attribute, Bean, Context, Controller, Field, Get, Post, Required, redirect, Size, to, Valid } from 'formbean';
import { Button, Errors, Form, Notices, Password, Rows, Text } from 'formbean/components';

class Room {
  @Field(to.int) @Required() beds;
  @Field(to.secret) code;
}

class Booking {
  @Field() @Required() @Size({ min: 3 }) guest;
  @Field() @IsEmail() email;
  @Field(to.dateTime) arrival;
  @Field(to.secret) pin;
  @Field(to.list(to.bean(Room))) rooms;
}

const BookingForm = ({ action }) => (
  <Form action={action}>
    <Notices />
    <Errors />
    <Text name="booking.guest" />
    <Text name="booking.email" />
    <Text name="booking.arrival" type="text" />
    <Password name="booking.pin" />
    <Text name="booking.rooms[0].beds" />
    <Password name="booking.rooms[0].code" />
    <Text name="booking.rooms[1].beds" />
    <Password name="booking.rooms[1].code" />
    <Button label="Send" />
  </Form>
);

const RoomsPage = () => (
  <Form action="/bookings/rooms">
    <Errors />
    <Text name="booking.guest" />
    <Rows name="booking.rooms">{(room) => <Text name={`${room}.beds`} />}</Rows>
    <Button label="Send" />
  </Form>
);

const report = (booking) => ({
  booking,
  classes: [booking, booking?.arrival, booking?.rooms?.[0]].map((each) => each?.constructor.name),
});

@Controller('/bookings')
export class BookingController {
  @Get('/draft') draft() {
    return <BookingForm action="/bookings/draft" />;
  }

  @Post('/draft') keep(@Bean(Booking, 'booking', { session: true }) _booking) {
    return redirect('/bookings/confirm');
  }

  @Get('/confirm') confirmForm() {
    return (
      <Form action="/bookings/confirm">
        <Text name="booking.guest" />
        <Button label="Confirm" />
      </Form>
    );
  }

  @Post('/confirm') confirm(@Valid(Booking, 'booking', { session: true }) booking) {
    return report(booking);
  }

  @Get('/flash') flashForm() {
    return <BookingForm action="/bookings/flash" />;
  }

  @Post('/flash') flash(@Valid(Booking, 'booking') booking, @Context('errors') errors, @Context('notices') notices) {
    if (!errors.has()) return redirect('/bookings/done').flash('made', booking);
    errors.add('Only {0} rooms are free.', 3);
    notices.add('Room {0} is held.', 12);
    notices.addField('booking.pin', 'Type it again.');
    return redirect('/bookings/flash?try=2&from=a%20b');
  }

  @Get('/rooms') roomsForm() {
    return <RoomsPage />;
  }

  @Post('/rooms', { onError: RoomsPage }) rooms(@Valid(Booking, 'booking') _booking, @Context() { errors }) {
    errors.addField('booking.rooms[1].beds', 'No such room is free.');
    return redirect('/bookings/rooms');
  }

  @Get('/done') done(@Attribute('made') made) {
    return report(made);
  }
}
