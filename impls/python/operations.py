"""The protocol's operations: each reads its fields, calls a scheme and names the results."""

from collections.abc import Callable

import group_signature
import ibe
import relay
import sigma
from encoding import decode_scalar, encode_scalar, encode_scalars
from group_keys import load_gpk, load_sk
from request import Reply, Request


def hello(_: Request) -> Reply:
    return {
        "protocol": 1,
        "name": "fi-bf-bn254-python",
        "version": "0.1.0",
        "provides": ["gs", "ibe", "sigma", "relay"],
        "randomness": "suite",
        "suites": {"gs": "fi-bn254-v1", "ibe": "bf-bn254-v1"},
    }


def gs_setup(request: Request) -> Reply:
    gpk, ik = group_signature.setup(request.seed())
    return {"gpk": gpk, "ik": ik}


def gs_join(request: Request) -> Reply:
    return {"sk": group_signature.join(load_gpk(request["gpk"]), request["ik"], request.seed())}


def gs_sign(request: Request) -> Reply:
    sk = load_sk(request["gpk"], request["sk"])
    return {"signature": group_signature.sign(sk, request["message"], request.seed())}


def gs_verify(request: Request) -> Reply:
    gpk = load_gpk(request["gpk"])
    return {"valid": group_signature.verify(gpk, request["message"], request["signature"])}


def ibe_setup(request: Request) -> Reply:
    params, msk = ibe.setup(request.seed())
    return {"params": params, "msk": msk}


def ibe_extract(request: Request) -> Reply:
    return {"dk": ibe.extract(request["msk"], request["identity"])}


def ibe_encrypt(request: Request) -> Reply:
    params, identity = request["params"], request["identity"]
    return {"ciphertext": ibe.encrypt(params, identity, request["message"], request.seed())}


def ibe_decrypt(request: Request) -> Reply:
    return {"message": ibe.decrypt(request["dk"], request["ciphertext"])}


def sigma_commit(request: Request) -> Reply:
    sk = load_sk(request["gpk"], request["sk"])
    commitment, state = sigma.commit(sk, sigma.nonces(sk, request.seed()))
    return {"commitment": commitment.encode(), "state": encode_scalars(state)}


def sigma_challenge(request: Request) -> Reply:
    return {"challenge": encode_scalar(sigma.challenge(request.seed()))}


def sigma_respond(request: Request) -> Reply:
    state, c = sigma.State.decode(request["state"]), decode_scalar(request["challenge"])
    return {"response": encode_scalars(sigma.respond(state, c))}


def sigma_check(request: Request) -> Reply:
    gpk, commitment = load_gpk(request["gpk"]), sigma.Commitment.decode(request["commitment"])
    return {"valid": sigma.check(gpk, commitment, *_exchange(request))}


def sigma_simulate(request: Request) -> Reply:
    gpk, c = load_gpk(request["gpk"]), decode_scalar(request["challenge"])
    commitment, s = sigma.simulate(gpk, c, request.seed())
    return {"commitment": commitment.encode(), "response": encode_scalars(s)}


def sigma_extract(request: Request) -> Reply:
    gpk, commitment = load_gpk(request["gpk"]), sigma.Commitment.decode(request["commitment"])
    sk = sigma.extract(gpk, commitment, *_exchange(request, "0"), *_exchange(request, "1"))
    return {"sk": sk.encode()}


def _exchange(request: Request, suffix: str = "") -> tuple[int, sigma.Response]:
    """A challenge and the response to it."""
    c = decode_scalar(request["challenge" + suffix])
    return c, sigma.Response.decode(request["response" + suffix])


def relay_request(request: Request) -> Reply:
    request.address("destination")  # validated only: the harness does the routing
    table = relay.Table.decode(request["table"])
    session = table.open(request.address("source"))
    forwarded = relay.forward(request["token"], request["temp_id"], request.address("proxy"))
    return {"table": table.encode(), "session": session, "forwarded": forwarded}


def relay_content(request: Request) -> Reply:
    table = relay.Table.decode(request["table"])
    source = table.close(request["session"])
    return {"table": table.encode(), "to": source, "delivered": request["ciphertext"]}


OPERATIONS: dict[str, Callable[[Request], Reply]] = {
    "hello": hello,
    "gs.setup": gs_setup,
    "gs.join": gs_join,
    "gs.sign": gs_sign,
    "gs.verify": gs_verify,
    "ibe.setup": ibe_setup,
    "ibe.extract": ibe_extract,
    "ibe.encrypt": ibe_encrypt,
    "ibe.decrypt": ibe_decrypt,
    "sigma.commit": sigma_commit,
    "sigma.challenge": sigma_challenge,
    "sigma.respond": sigma_respond,
    "sigma.check": sigma_check,
    "sigma.simulate": sigma_simulate,
    "sigma.extract": sigma_extract,
    "relay.request": relay_request,
    "relay.content": relay_content,
}
