/** The types of the messages that mestre's code in Deno's kernel publishes for the proxy alone. */

/** It ends a call by the proxy, and follows all the output so far. */
export const ANSWER = "mestre_answer";

/** Its `breakable` says whether the code that now runs can be broken off. */
export const BREAKABLE = "mestre_breakable";
