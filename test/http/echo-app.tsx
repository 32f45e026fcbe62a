import { Bean, Context, Controller, Field, Get, json, Post, Request, to } from 'formbean';
import { Button, FileInput, Form, Text } from 'formbean/components';
import { newFolder, temporaryFilesIn } from '../support/folders.js';
import { serve } from '../support/server.js';

class Letter {
  @Field() text;
  @Field() größe;
  @Field(to.file) file;
}

const LetterPage = () => (
  <>
    <Form action="/echo" id="plain">
      <Text name="text" />
      <Button>Send</Button>
    </Form>
    <Form action="/echo" id="upload">
      <FileInput name="file" />
      <Button>Upload</Button>
    </Form>
    <Form action="/echo" method="get" id="search" />
    <Form action="https://pay.example/echo" id="away" />
  </>
);

/** Serves /echo, which answers with what it bound. `calls` counts its runs, and `completed` the requests that ended. */
export async function serveEcho(options = {}, settings = {}) {
  const directory = newFolder();
  const counts = { calls: 0, completed: 0 };

  @Controller()
  class Echo {
    @Get('/')
    form() {
      return <LetterPage />;
    }

    @Request('/echo')
    async echo(@Bean(Letter) { file, ...rest }) {
      counts.calls++;
      return json({ ...rest, file: file && { ...file.toJSON(), content: await file.text() } });
    }

    @Post('/count')
    count(@Context('session') session) {
      session.count = (session.count ?? 0) + 1;
      return json(session.count);
    }
  }

  const interceptors = [{ completed: () => void counts.completed++ }, ...(options.interceptors ?? [])];
  const app = await serve({ controllers: [new Echo()], uploads: { directory }, ...options, interceptors }, settings);
  return { ...app, counts, directory, leftFiles: () => temporaryFilesIn(directory) };
}
