/** Jupyter's messages, and their signed form. */
import { Buffer } from "node:buffer";
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import { type Connection, hashOf } from "./connection.ts";

const DELIMITER = Buffer.from("<IDS|MSG>"), SESSION = randomUUID();

export type Content = Readonly<Record<string, unknown>>;

export interface Header extends Content {
  readonly msg_id: string;
  readonly msg_type: string;
}

export interface Message {
  /** The frames before the delimiter, which a reply must repeat. */
  readonly route: readonly Buffer[];
  readonly header: Header;
  readonly parent: Partial<Header>;
  readonly metadata: Content;
  readonly content: Content;
  readonly buffers: readonly Buffer[];
}

/** A new message, which answers or results from `cause` if there is one. */
export function message(type: string, content: Content, cause?: Message): Message {
  const header = {
    msg_id: randomUUID(),
    session: SESSION,
    username: "mestre",
    date: new Date().toISOString(),
    msg_type: type,
    version: "5.3",
  };
  return { route: [], header, parent: cause?.header ?? {}, metadata: {}, content, buffers: [] };
}

function signature(parts: readonly Buffer[], connection: Connection): Buffer {
  if (connection.key === "") return Buffer.alloc(0);
  const hmac = createHmac(hashOf(connection), connection.key);
  for (const part of parts) hmac.update(part);
  return Buffer.from(hmac.digest("hex"));
}

export function encode(sent: Message, connection: Connection): Buffer[] {
  const { route, header, parent, metadata, content, buffers } = sent;
  const parts = [header, parent, metadata, content].map((x) => Buffer.from(JSON.stringify(x)));
  return [...route, DELIMITER, signature(parts, connection), ...parts, ...buffers];
}

/** The message in these frames, or `undefined` if it is malformed or wrongly signed. */
export function decode(frames: readonly Buffer[], connection: Connection): Message | undefined {
  const at = frames.findIndex((frame) => frame.equals(DELIMITER));
  if (at < 0 || frames.length < at + 6) return undefined;
  const parts = frames.slice(at + 2, at + 6);
  const given = frames[at + 1], due = signature(parts, connection);
  if (given.length !== due.length || !timingSafeEqual(given, due)) return undefined;
  try {
    const [header, parent, metadata, content] = parts.map((x) => Object(JSON.parse(String(x))));
    const route = frames.slice(0, at), buffers = frames.slice(at + 6);
    return { route, header, parent, metadata, content, buffers };
  } catch {
    return undefined;
  }
}
