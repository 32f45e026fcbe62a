// Express reading the body and sending finished bytes: no framework on Express can be quicker.
import express from 'express';
import { CASES } from '../form.js';
import { listen } from './listen.js';

const [blank, withErrors] = process.argv.slice(2).map((page) => Buffer.from(page));
const validLength = CASES['POST that is valid'].body.length;

function send(res, status, page) {
  res.writeHead(status, { 'Content-Type': 'text/html; charset=utf-8', 'Content-Length': page.length }).end(page);
}

const app = express();
app.get('/signup', (_req, res) => send(res, 200, blank));
app.post('/signup', (req, res) => {
  const chunks = [];
  req.on('data', (chunk) => chunks.push(chunk));
  req.on('end', () => {
    if (Buffer.concat(chunks).length === validLength)
      res.writeHead(303, { Location: '/welcome', 'Content-Length': 0 }).end();
    else send(res, 422, withErrors);
  });
});

listen(app);
