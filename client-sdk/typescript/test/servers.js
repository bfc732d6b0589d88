// The packaged server as a process of its own, and a link to it that can go silent.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";

export function temporaryDirectory(t) {
  const directory = mkdtempSync(join(tmpdir(), "almanac"));
  t.after(() => rmSync(directory, { recursive: true }));
  return directory;
}

export async function withServer(settings, action) {
  const env = {
    ...process.env,
    ALMANAC_GRPC_PORT: "0",
    ALMANAC_HTTP_PORT: "0",
    ALMANAC_ADMIN_TOKEN: "admin",
    ALMANAC_TOKEN: "admin",
    ...settings,
  };
  const server = spawn("almanac-server", { env });
  const exit = once(server, "exit");
  try {
    const [line] = await once(createInterface(server.stdout), "line");
    const port = /gRPC on \S+:(\d+)/.exec(line)[1];
    await action(
      port,
      (...args) => execFileSync("almanac", [...args, "--target", `localhost:${port}`], { env }),
      server,
    );
  } finally {
    server.kill("SIGKILL");
    await exit;
  }
}

/** `silence` stops the connections that are open; later ones work. */
export async function relay(t, port) {
  const sockets = [];
  const listener = createServer((client) => {
    const server = connect(port, "127.0.0.1");
    for (const socket of [client, server]) sockets.push(socket.on("error", () => socket.destroy()));
    client.pipe(server).pipe(client);
  }).listen(0, "127.0.0.1");
  await once(listener, "listening");
  t.after(() => {
    listener.close();
    sockets.forEach((socket) => socket.destroy());
  });
  return {
    target: `127.0.0.1:${listener.address().port}`,
    silence: () => sockets.forEach((socket) => socket.unpipe()),
  };
}
