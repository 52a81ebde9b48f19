/** The sockets that Jupyter's front ends connect to. */
import { once } from "node:events";
import { lstatSync, rmSync } from "node:fs";
import { createServer, type Socket } from "node:net";
import { addressOf, type Channel, CHANNELS, type Connection } from "./connection.ts";
import { decode, encode, type Message } from "./message.ts";
import { greet, type Peer, type SocketType } from "./wire.ts";

const TYPES: Readonly<Record<Channel, SocketType>> = {
  shell: "ROUTER",
  iopub: "PUB",
  stdin: "ROUTER",
  control: "ROUTER",
  hb: "REP",
};

/** Takes a front end's message, with the way to answer that front end alone. */
export type Receiver = (
  channel: Channel,
  received: Message,
  answer: (reply: Message) => void,
) => void;

/** Sends a message to every front end. */
export type Broadcast = (channel: "iopub" | "stdin", sent: Message) => void;

export async function openFront(connection: Connection, receive: Receiver): Promise<Broadcast> {
  const peers = new Map<Peer, Channel>();
  async function serve(channel: Channel, socket: Socket): Promise<void> {
    const peer = await greet(socket, TYPES[channel]).catch(() => undefined);
    if (!peer) return;
    peers.set(peer, channel);
    for await (const frames of peer.messages) {
      if (channel === "hb") peer.send(frames);
      const received = decode(frames, connection);
      if (!received) continue;
      const { route } = received;
      receive(channel, received, (reply) => peer.send(encode({ ...reply, route }, connection)));
    }
    peers.delete(peer);
  }

  for (const channel of CHANNELS) {
    const address = addressOf(connection, channel);
    // A restarted kernel is given the paths at which the last one listened.
    if ("path" in address && lstatSync(address.path, { throwIfNoEntry: false })?.isSocket()) {
      rmSync(address.path);
    }
    const server = createServer({ noDelay: true }, (socket) => serve(channel, socket));
    await once(server.listen(address), "listening");
  }
  return (channel, sent) => {
    const frames = encode(sent, connection);
    for (const [peer, its] of peers) if (its === channel) peer.send(frames);
  };
}
