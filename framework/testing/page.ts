import { attribute, type Document, parseDocument, textContent } from './dom.js';
import { FormState } from './form-state.js';
import { createLabeller } from './labels.js';
import type { Arrival, Navigation } from './navigate.js';
import type { Page } from './page-api.js';
import { PageSection } from './section.js';
import { oneLine } from './visible-text.js';

type Load = (navigation: Navigation) => Promise<Page>;

export class LoadedPage extends PageSection implements Page {
  readonly status: number;
  readonly url: string;
  readonly path: string;
  readonly headers: Headers;
  readonly title: string;
  readonly html: string;
  readonly #isHtml: boolean;
  readonly #arrival: Arrival;
  readonly #load: Load;

  constructor(arrival: Arrival, load: Load) {
    const { status, headers, bytes } = arrival;
    const { url } = arrival.navigation;
    const type = headers.get('content-type') ?? 'text/html';
    const isHtml = /^(text\/html|application\/xhtml\+xml)/i.test(type);
    const html = decode(bytes, type);
    const document = parseDocument(isHtml ? html : '');
    const path = url.pathname + url.search;

    const tab = { url, document, state: new FormState(document) };
    const place = `on ${path}${status === 200 ? '' : ` (status ${status})`}`;
    const from = { url, referrerPolicy: referrerPolicy(document, headers) };
    const area = { tab, root: document.root, elements: document.elements, labelsOf: createLabeller(document), place };
    super(area, async (destination) => {
      const isJump = !destination.body && isAnchorIn(url, destination.url);
      return isJump ? this : load({ ...destination, from });
    });

    const title = document.elements.find((element) => element.tagName === 'title');
    this.status = status;
    this.url = url.href;
    this.path = path;
    this.headers = headers;
    this.title = title ? oneLine(textContent(title)) : '';
    this.html = html;
    this.#isHtml = isHtml;
    this.#arrival = arrival;
    this.#load = load;
  }

  override get text() {
    return this.#isHtml ? super.text : this.html;
  }

  get bytes() {
    return this.#arrival.bytes;
  }

  reload() {
    return this.#load(this.#arrival.navigation);
  }
}

function decode(bytes: Buffer, contentType: string): string {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(contentType)?.[1]).decode(bytes);
  } catch {
    // A browser passes over a charset that it does not know, such as `binary`.
    return bytes.toString();
  }
}

function isAnchorIn(page: URL, target: URL): boolean {
  return target.href.startsWith(`${page.href.split('#')[0]}#`);
}

function referrerPolicy(document: Document, headers: Headers): string | undefined {
  const meta = document.elements.findLast(
    (element) => element.tagName === 'meta' && attribute(element, 'name')?.toLowerCase() === 'referrer',
  );
  const policies = (meta && attribute(meta, 'content')) ?? headers.get('referrer-policy');
  return policies?.split(',').at(-1)?.trim().toLowerCase();
}
