/**
 * The unit of a results file: a gzip member whose comment holds a checksum, a length and a tag. So
 * a reader can index a file without inflating it, and `gzip -dc` still prints its JSON lines.
 */
import { Buffer } from "node:buffer";
import { gunzipSync, gzipSync } from "node:zlib";
import { parseExact, stringifyExact } from "./json.ts";
import { checksum } from "./files.ts";

/** A gzip header that announces a comment, with no time and no operating system. */
const HEADER = Buffer.from([0x1f, 0x8b, 8, 0x10, 0, 0, 0, 0, 0, 0xff]);
const CHECKED_FROM = HEADER.length + 16;

export interface Member {
  readonly tag: unknown;
  readonly offset: number;
  readonly bytes: Buffer;
}

export function encodeMember(tag: object, text = ""): Buffer {
  const body = gzipSync(text).subarray(HEADER.length);
  const checked = Buffer.concat([Buffer.from(` ${body.length} ${stringifyExact(tag)}\0`), body]);
  return Buffer.concat([HEADER, Buffer.from(checksum(checked)), checked]);
}

/** The member at `offset`, if it is whole and its checksum is right. */
export function memberAt(file: Buffer, offset: number): Member | undefined {
  if (!HEADER.equals(file.subarray(offset, offset + HEADER.length))) return undefined;
  const commentEnd = file.indexOf(0, offset + HEADER.length);
  const comment = /^([0-9a-f]{16}) (\d+) (.*)$/s.exec(
    file.toString("utf8", offset + HEADER.length, Math.max(commentEnd, 0)),
  );
  if (!comment) return undefined;
  const bytes = file.subarray(offset, commentEnd + 1 + Number(comment[2]));
  if (checksum(bytes.subarray(CHECKED_FROM)) !== comment[1]) return undefined;
  try {
    return { tag: parseExact(comment[3]), offset, bytes };
  } catch {
    return undefined;
  }
}

/**
 * Every sound member. A member holds no second header but by a chance of 2⁻⁸⁰ for each byte, so each
 * is sought only up to the next, and no damage can make the search slower than linear.
 */
export function soundMembers(file: Buffer): Member[] {
  const members: Member[] = [];
  for (let offset = file.indexOf(HEADER); offset >= 0;) {
    const next = file.indexOf(HEADER, offset + 1);
    const member = memberAt(next < 0 ? file : file.subarray(0, next), offset);
    if (member) members.push(member);
    offset = next;
  }
  return members;
}

export const memberText = ({ bytes }: Member): string => gunzipSync(bytes).toString("utf8");
