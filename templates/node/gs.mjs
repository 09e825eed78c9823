// Replace these four operations with your group signature. Keys and signatures are any bytes.
//
// This is the trivial one: all members share an Ed25519 key, so nothing tells their signatures
// apart, and no member can ever be revoked.

import { serve } from "./veilcheck.mjs"; // First, so that it catches what a library prints as it loads.
import { createPrivateKey, createPublicKey, generateKeyPairSync, sign, verify } from "node:crypto";

const PUBLIC = /** @type {const} */ ({ format: "der", type: "spki" });
const PRIVATE = /** @type {const} */ ({ format: "der", type: "pkcs8" });

/**
 * Refuses a key of another group: its invalid signatures would single out the signer.
 * @param {Uint8Array} gpk
 * @param {Uint8Array} bytes
 */
function secretKey(gpk, bytes) {
  const key = createPrivateKey({ key: Buffer.from(bytes), ...PRIVATE });
  if (!createPublicKey(key).export(PUBLIC).equals(gpk)) throw new Error("the key does not belong to gpk");
  return key;
}

await serve(
  { name: "shared-key-ed25519", version: "0.1.0", claims: { unforgeability: "strong", anonymity: "full" } },
  {
    "gs.setup": () => {
      const { publicKey, privateKey } = generateKeyPairSync("ed25519");
      return { gpk: publicKey.export(PUBLIC), ik: privateKey.export(PRIVATE) };
    },
    "gs.join": ({ gpk, ik }) => ({ sk: secretKey(gpk, ik).export(PRIVATE) }),
    "gs.sign": ({ gpk, sk, message }) => ({ signature: sign(null, message, secretKey(gpk, sk)) }),
    "gs.verify": ({ gpk, message, signature }) => ({
      valid: verify(null, message, { key: Buffer.from(gpk), ...PUBLIC }, signature),
    }),
  },
);
