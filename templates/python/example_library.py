"""Stands in for your library, so that the plug-in runs as it is. Delete it once yours is in.

It hands each call to veilcheck's built-in BBS.
"""

import json
import secrets
import shutil
import subprocess
import sys
from typing import Any

if not shutil.which("veilcheck"):
    sys.exit("The example library needs veilcheck on PATH.")

BUILT_IN = subprocess.Popen(
    ["veilcheck", "serve-plugin", "--scheme", "bbs-sha-256"],
    stdin=subprocess.PIPE,
    stdout=subprocess.PIPE,
    text=True,
)


def example(op: str, inputs: dict[str, Any]) -> dict[str, Any]:
    assert BUILT_IN.stdin and BUILT_IN.stdout
    request = {"op": op, "seed": secrets.token_bytes(32), **inputs}
    print(json.dumps(request, default=bytes.hex), file=BUILT_IN.stdin, flush=True)
    reply: dict[str, Any] = json.loads(BUILT_IN.stdout.readline())
    if "error" in reply:
        raise ValueError(reply["error"])
    return reply
