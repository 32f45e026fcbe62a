import express from 'express';
import { createVisitor } from 'formbean/testing';
import { onTestFinished } from 'vitest';

/** A visitor that is closed when the test ends. */
export function visit(target, options?) {
  const visitor = createVisitor(target, options);
  onTestFinished(() => visitor.close());
  return visitor;
}

/** Answers with the request as text: method and URL, then the body if there is one. */
export const echo = express.Router().use(express.text({ type: () => true }), (req, res) => {
  res.type('text').send([req.method, req.originalUrl, req.body].filter(Boolean).join(' '));
});

/** Opens this markup at /page, on a site where every other request is echoed. */
export function openHtml(html: string) {
  const router = express.Router().get('/page', (_req, res) => res.send(html));
  return visit(router.use(echo)).open('/page');
}

/** Opens a form with these controls and an OK button. */
export function openForm(controls: string, attributes = 'method="post"') {
  return openHtml(`<form action="/to" ${attributes}>${controls}<button>OK</button></form>`);
}
