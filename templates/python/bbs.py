"""A veilcheck plug-in for BBS signatures: call your library at the top, and keep the loop.

Hand each input on as it comes. A check that you add here would hide one that the library misses.
"""

import inspect
import json
import sys
from collections.abc import Callable

from example_library import example

# ---- Replace each body, and delete what your library lacks. Raise ValueError to refuse. ----

# The other ciphersuite is "BLS12-381-SHAKE-256".
HELLO = {"name": "example-library", "version": "0.1.0", "suites": {"bbs": "BLS12-381-SHA-256"}}


def keygen(key_material: bytes, key_info: bytes, key_dst: bytes) -> tuple[bytes, bytes]:
    """Return sk and pk."""
    keys = example("bbs.keygen", locals())
    return bytes.fromhex(keys["sk"]), bytes.fromhex(keys["pk"])


def sign(sk: bytes, pk: bytes, header: bytes, messages: list[bytes]) -> bytes:
    return bytes.fromhex(example("bbs.sign", locals())["signature"])


def verify(pk: bytes, signature: bytes, header: bytes, messages: list[bytes]) -> bool:
    return bool(example("bbs.verify", locals())["valid"])


def proof_gen(
    pk: bytes,
    signature: bytes,
    header: bytes,
    ph: bytes,
    messages: list[bytes],
    disclosed_indexes: list[int],
) -> bytes:
    return bytes.fromhex(example("bbs.proof_gen", locals())["proof"])


def proof_verify(
    pk: bytes,
    proof: bytes,
    header: bytes,
    ph: bytes,
    disclosed_messages: list[bytes],
    disclosed_indexes: list[int],
) -> bool:
    return bool(example("bbs.proof_verify", locals())["valid"])


# ---- The JSON loop: leave this part alone. Print only to sys.stderr from your own code. ----

OUTPUTS = {
    "keygen": ["sk", "pk"],
    "sign": ["signature"],
    "verify": ["valid"],
    "proof_gen": ["proof"],
    "proof_verify": ["valid"],
}
# The reference does the operations that have no function above.
OPERATIONS: dict[str, Callable[..., object]] = {
    f"bbs.{name}": globals()[name] for name in OUTPUTS if name in globals()
}


def decoded(value: object) -> object:
    if isinstance(value, list):
        return [decoded(item) for item in value]
    return bytes.fromhex(value) if isinstance(value, str) else value


def answer(line: bytes) -> object:
    request = json.loads(line)
    if not isinstance(request, dict) or not isinstance(op := request.get("op"), str):
        raise ValueError("a request is a JSON object with an op")
    if op == "hello":
        return {"protocol": 1, "provides": ["bbs"], "ops": list(OPERATIONS), **HELLO}
    if op not in OPERATIONS:
        raise ValueError("unknown operation")
    inputs = inspect.signature(OPERATIONS[op]).parameters
    if not all(name in request for name in inputs):
        raise ValueError(f"{op} needs the fields {', '.join(inputs)}")
    result = OPERATIONS[op](*(decoded(request[name]) for name in inputs))
    outputs = OUTPUTS[op.removeprefix("bbs.")]
    return dict(zip(outputs, result if isinstance(result, tuple) else (result,), strict=True))


if __name__ == "__main__":
    for line in sys.stdin.buffer:
        try:
            reply = answer(line)
        # Any other exception is a bug in the library, which veilcheck should report as a crash.
        except (ValueError, RecursionError) as refusal:
            reply = {"error": str(refusal)}
        print(json.dumps(reply, default=bytes.hex), flush=True)
