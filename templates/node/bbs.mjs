// Call your library in each operation, and delete those that it lacks: the reference does the rest.
// Hand each input on as it comes. A check that you add here would hide one that the library misses.

import { serve } from "./veilcheck.mjs"; // First, so that it catches what a library prints as it loads.
import { builtIn } from "./example-library.mjs";

const example = builtIn("bbs-sha-256");

await serve(
  // The other ciphersuite is "BLS12-381-SHAKE-256".
  { name: "example-library", version: "0.1.0", suites: { bbs: "BLS12-381-SHA-256" } },
  {
    // Gives { sk, pk }.
    "bbs.keygen": ({ key_material, key_info, key_dst }) => example("bbs.keygen", { key_material, key_info, key_dst }),
    // Gives { signature }.
    "bbs.sign": ({ sk, pk, header, messages }) => example("bbs.sign", { sk, pk, header, messages }),
    // Gives { valid }.
    "bbs.verify": ({ pk, signature, header, messages }) => example("bbs.verify", { pk, signature, header, messages }),
    // Gives { proof }. A library that draws its own randomness ignores the seed.
    "bbs.proof_gen": ({ pk, signature, header, ph, messages, disclosed_indexes, seed }) =>
      example("bbs.proof_gen", { pk, signature, header, ph, messages, disclosed_indexes, seed }),
    // Gives { valid }.
    "bbs.proof_verify": ({ pk, proof, header, ph, disclosed_messages, disclosed_indexes }) =>
      example("bbs.proof_verify", { pk, proof, header, ph, disclosed_messages, disclosed_indexes }),
  },
);
