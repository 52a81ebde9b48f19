import { Buffer } from "node:buffer";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Duplex } from "node:stream";
import { InputError } from "../../../lib/base/errors.ts";
import { type Connection, readConnection } from "../../../lib/jupyter/proxy/connection.ts";
import { decode, encode, message } from "../../../lib/jupyter/proxy/message.ts";
import { greet } from "../../../lib/jupyter/proxy/wire.ts";
import { inScratch } from "../../../tools/script.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

const connection = { key: "secret", signature_scheme: "hmac-sha256" } as Connection;
const sent = { ...message("stream", { text: "χ".repeat(300) }), buffers: [Buffer.of(0, 255)] };

/** The two ends of a connection that delivers `size` bytes at a time. */
function connected(size: number): Duplex[] {
  const ends: Duplex[] = [1, 0].map((other) =>
    new Duplex({
      readableObjectMode: true,
      read() {},
      write(bytes: Buffer, _, done) {
        for (let at = 0; at < bytes.length; at += size) {
          ends[other].push(bytes.subarray(at, at + size));
        }
        done();
      },
    })
  );
  return ends;
}

Deno.test("messages arrive whole and in order, however the bytes are cut", async () => {
  for (const size of [1, 7, 10000]) {
    const ends = connected(size);
    const [dealer, router] = await Promise.all([
      greet(ends[0], "DEALER"),
      greet(ends[1], "ROUTER"),
    ]);
    const both = [sent, message("status", {}, sent)], received = [];
    for (const each of both) dealer.send(encode(each, connection));
    ends[1].push(null);
    for await (const frames of router.messages) received.push(decode(frames, connection));
    assertEquals(received, both);
  }
});

Deno.test("a peer is known by its identity, and each of its PINGs gets a PONG", async () => {
  const command = (text: string) => Buffer.from(`\x04${String.fromCharCode(text.length)}${text}`);
  const [theirs, ours] = connected(1), heard: Buffer[] = [];
  theirs.on("data", (bytes) => heard.push(bytes));
  theirs.write(Buffer.concat([
    Buffer.alloc(64),
    command("\x05READY\x0bSocket-Type\0\0\0\x06DEALER\x08Identity\0\0\0\x02me"),
    command("\x04PING\0\x09context"),
    command("\x05OTHER"),
    command("\x04PING\0\0"),
    Buffer.of(0, 1, 7),
  ]));
  ours.push(null);
  const peer = await greet(ours, "ROUTER");
  assertEquals([peer.identity, await Array.fromAsync(peer.messages)], ["me", [[Buffer.of(7)]]]);
  const pongs = Buffer.concat([command("\x04PONGcontext"), command("\x04PONG")]);
  assertEquals(Buffer.concat(heard).subarray(-pongs.length), pongs);
});

Deno.test("a message that is cut short, altered or signed with another key is dropped", () => {
  const frames = encode(sent, connection);
  assertEquals(decode(frames.slice(0, 5), connection), undefined);
  assertEquals(decode(frames.with(5, Buffer.from("{}")), connection), undefined);
  for (const key of ["", "other"]) {
    assertEquals(decode(encode(sent, { ...connection, key }), connection), undefined);
  }
});

Deno.test("a connection file that cannot be served is refused by name", () =>
  inScratch((folder) => {
    const file = join(folder, "kernel.json");
    assertThrows(() => readConnection(file), InputError, "Cannot read");
    for (const key of ["transport", "signature_scheme"]) {
      writeFileSync(file, JSON.stringify({ [key]: "pigeon" }));
      assertThrows(() => readConnection(file), InputError, '"pigeon" is unknown');
    }
  }));
