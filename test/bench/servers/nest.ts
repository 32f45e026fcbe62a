import {
  Body,
  Catch,
  Controller,
  Get,
  Module,
  Post,
  Redirect,
  Req,
  UnprocessableEntityException,
  UseFilters,
  ValidationPipe,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { announce } from './listen.js';
import { draw, middleware, Signup, signupIn } from './usual-parts.js';

@Catch(UnprocessableEntityException)
class DrawAgain {
  catch(exception, host) {
    const http = host.switchToHttp();
    http.getResponse().status(422).send(draw(http.getRequest(), exception.getResponse().message));
  }
}

const validation = new ValidationPipe({
  transform: true,
  expectedType: Signup,
  exceptionFactory: (failures) => new UnprocessableEntityException(failures),
});

@Controller('signup')
class SignupController {
  @Get()
  form(@Req() req) {
    return draw(req);
  }

  @Post()
  @UseFilters(DrawAgain)
  @Redirect('/welcome', 303)
  save(@Body({ transform: signupIn }, validation) _signup) {}
}

@Module({ controllers: [SignupController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false });
app.use(...middleware);
announce(await app.listen(0, '127.0.0.1'));
