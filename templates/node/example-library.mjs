// Stands in for your library, so that the plug-in runs as it is. Delete it once yours is in.
// It hands each call to one of veilcheck's built-in schemes.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { decode, encode } from "./veilcheck.mjs";

/**
 * @param {string} scheme
 * @returns {(op: string, request: object) => Promise<any>}
 */
export function builtIn(scheme) {
  const child = spawn("veilcheck", ["serve-plugin", "--scheme", scheme], { stdio: ["pipe", "pipe", "inherit"] });
  child.on("error", (error) => {
    console.error(`The example library needs veilcheck on PATH: ${error.message}`);
    process.exit(1);
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return async (op, request) => {
    child.stdin.write(encode({ op, ...request }));
    const reply = decode((await lines.next()).value);
    if (reply.error) throw new Error(reply.error);
    return reply;
  };
}
