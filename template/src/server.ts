import type { AddressInfo } from 'node:net';
import { app } from './app.js';

const { HOST = '127.0.0.1', PORT = '8080' } = process.env;

const server = app.listen(Number(PORT), HOST, (error) => {
  if (error) throw error;
  console.log(`Listening on http://${HOST}:${(server.address() as AddressInfo).port}`);
});
