"""The plug-in's entry point: one JSON request a line in, one JSON reply a line out."""

import json
import sys
import traceback

from operations import OPERATIONS
from request import Reply, Request


def answer(line: bytes) -> Reply:
    """Reply to one line. Every module refuses bad input by raising ValueError."""
    try:
        request = Request(line)
        operation = OPERATIONS.get(request.text("op"))
        if operation is None:
            return {"error": "unknown operation"}
        return operation(request)
    except ValueError as refusal:
        return {"error": str(refusal)}
    except Exception as bug:
        traceback.print_exc()
        return {"error": f"bug in the plug-in: {bug!r}"}


def main() -> None:
    # Importing py_ecc raises the limit to 100000, at which deeply nested JSON overflows the
    # C stack. Its own recursion needs only one frame for each bit of a scalar.
    sys.setrecursionlimit(1000)
    for line in sys.stdin.buffer:
        print(json.dumps(answer(line), default=bytes.hex), flush=True)


if __name__ == "__main__":
    main()
