import { plainToInstance } from 'class-transformer';
import { validate } from 'class-validator';
import express from 'express';
import { listen } from './listen.js';
import { draw, middleware, Signup, signupIn } from './usual-parts.js';

const app = express().use(express.urlencoded(), ...middleware);

app.get('/signup', (req, res) => res.send(draw(req)));

app.post('/signup', async (req, res) => {
  const failures = await validate(plainToInstance(Signup, signupIn(req.body)));
  if (failures.length > 0) res.status(422).send(draw(req, failures));
  else res.redirect(303, '/welcome');
});

listen(app);
