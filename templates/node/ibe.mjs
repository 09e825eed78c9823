// Call your identity-based encryption in each operation. Keys and ciphertexts are any bytes.

import { serve } from "./veilcheck.mjs"; // First, so that it catches what a library prints as it loads.
import { builtIn } from "./example-library.mjs";

const example = builtIn("fi-bf-bn254");

await serve(
  { name: "example-library", version: "0.1.0", claims: { secrecy: "cpa" } },
  {
    // Gives { params, msk }. A library that draws its own randomness ignores each seed.
    "ibe.setup": ({ seed }) => example("ibe.setup", { seed }),
    // Gives { dk }.
    "ibe.extract": ({ params, msk, identity, seed }) => example("ibe.extract", { params, msk, identity, seed }),
    // Gives { ciphertext }.
    "ibe.encrypt": ({ params, identity, message, seed }) => example("ibe.encrypt", { params, identity, message, seed }),
    // Gives { message }.
    "ibe.decrypt": ({ params, identity, dk, ciphertext }) => example("ibe.decrypt", { params, identity, dk, ciphertext }),
  },
);
