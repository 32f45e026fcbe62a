/** Tells the benchmark the server's port, and answers its questions about memory. */
export function announce(server) {
  const sendPort = () => process.send({ port: server.address().port });
  if (server.listening) sendPort();
  else server.once('listening', sendPort);

  process.on('message', () => {
    globalThis.gc();
    process.send({ ...process.memoryUsage(), peak: process.resourceUsage().maxRSS * 1024 });
  });
  process.on('disconnect', () => process.exit());
}

export const listen = (app) => announce(app.listen(0, '127.0.0.1'));
