/** The types of the messages that mestre's code in Deno's kernel publishes for the proxy alone. */

/** It follows a cell's last output. */
export const FLUSHED = "mestre_flushed";

/** Its `breakable` says whether the code that now runs can be broken off. */
export const BREAKABLE = "mestre_breakable";
