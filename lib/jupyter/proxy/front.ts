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

/** The front end that a message came from. */
export interface Sender {
  readonly identity: string;
  /** Sends it a message on the channel that it used. */
  answer(reply: Message): void;
  /** Sends it a message on its stdin channel. */
  prompt(request: Message): void;
}

export type Receiver = (channel: Channel, received: Message, sender: Sender) => void;

/** Sends a message to every front end. */
export type Publish = (output: Message) => void;

export async function openFront(connection: Connection, receive: Receiver): Promise<Publish> {
  const peers = new Map<Peer, Channel>();
  const peersOn = (channel: Channel): Peer[] =>
    [...peers.keys()].filter((peer) => peers.get(peer) === channel);
  function senderOf(peer: Peer, { route }: Message): Sender {
    const { identity } = peer, framed = (sent: Message) => encode({ ...sent, route }, connection);
    return {
      identity,
      answer: (reply) => peer.send(framed(reply)),
      prompt(request): void {
        for (const its of peersOn("stdin")) {
          if (its.identity === identity) its.send(framed(request));
        }
      },
    };
  }
  async function serve(channel: Channel, socket: Socket): Promise<void> {
    const peer = await greet(socket, TYPES[channel]).catch(() => undefined);
    if (!peer) return;
    peers.set(peer, channel);
    for await (const frames of peer.messages) {
      if (channel === "hb") peer.send(frames);
      const received = decode(frames, connection);
      if (received) receive(channel, received, senderOf(peer, received));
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
  return (output) => {
    const frames = encode({ ...output, route: [] }, connection);
    for (const peer of peersOn("iopub")) peer.send(frames);
  };
}
