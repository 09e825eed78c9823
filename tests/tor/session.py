"""Fetches and audits through a private Tor network. Run it with scripts/tor."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from network import BOOTSTRAP_SECONDS, free_ports, network, running

VEILCHECK = sys.argv[1]
ROLES = ["gm", "kgc", "proxy", "sp"]
SESSIONS = 9
NO_CIRCUIT = re.compile(r"the SOCKS proxy \S+ did not reach")


def channel(root, *arguments):
    """Gives its output and its seconds. While the network is young, Tor may find no circuit: a
    consensus can lack the exit. That alone is tried again."""
    command = [VEILCHECK, "channel", "--dir", root / "keys", *arguments]
    deadline = time.monotonic() + BOOTSTRAP_SECONDS
    while True:
        started = time.monotonic()
        outcome = subprocess.run(command, capture_output=True, check=False)
        if outcome.returncode == 0:
            return outcome.stdout, time.monotonic() - started
        said = " ".join((outcome.stdout + outcome.stderr).decode(errors="replace").split())
        assert outcome.returncode == 3 and NO_CIRCUIT.search(said) and started < deadline, said
        print(f"Tor had no circuit for `{arguments[0]}`, which is tried again")
        time.sleep(1)


def start_channel(root, stack):
    """Starts each role, and gives its address."""
    addresses = {role: f"127.0.0.1:{port}" for role, port in zip(ROLES, free_ports(4), strict=True)}
    channel(root, "init", *(f"--{role}={address}" for role, address in addresses.items()))
    (root / "site").mkdir()
    for role in ROLES:
        command = [VEILCHECK, "channel", "--dir", root / "keys", role]
        command += [root / "site"] if role == "sp" else []
        server = stack.enter_context(running(command, stdout=subprocess.PIPE))
        assert b"is listening" in server.stdout.readline()
    return addresses


def enrol(root, via):
    code, _ = channel(root, "token")
    channel(root, "join", code.decode(), via, "--timeout=5s")


def fetch(root, size, *flags):
    """The seconds that `get` takes for a file of this size."""
    content = os.urandom(size)
    (root / "site/file").write_bytes(content)
    received, seconds = channel(root, "get", "/file", *flags)
    assert received == content
    return seconds


def show_circuits(root, controller, addresses, via):
    with controller.streams() as circuits:
        fetch(root, 1024, via)
    of_the_key, of_the_file = (circuits[addresses[one].split(":")[1]] for one in ["kgc", "sp"])
    for what, circuit in [("key request", of_the_key), ("fetch", of_the_file)]:
        path = controller.path(circuit)
        assert len(path) >= 3 and path[-1] == "exit"
        print(f"The {what} took circuit {circuit}: {' > '.join(path)}")
    assert of_the_key != of_the_file


def show_times(root, via):
    rounds = [(fetch(root, 1024, via), fetch(root, 1024)) for _ in range(SESSIONS)]
    by_tor, by_proxy = (1000 * statistics.median(times) for times in zip(*rounds, strict=True))
    print(
        f"`get` of 1 KiB, median of {SESSIONS}: {by_tor:.0f} ms through Tor and {by_proxy:.0f} ms "
        f"through the proxy, which is {by_tor / by_proxy:.1f} times as long"
    )
    print(f"`get` of 8 MiB through Tor: {fetch(root, 8 << 20, via):.1f} s")


def main():
    started = time.monotonic()
    with ExitStack() as stack:
        root = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        addresses = start_channel(root, stack)
        socks_port, controller = stack.enter_context(network(root))
        via = f"--via=socks5h://127.0.0.1:{socks_port}"
        enrol(root, via)
        print(f"Enrolled through Tor, {time.monotonic() - started:.0f} s after its start")
        show_circuits(root, controller, addresses, via)
        show_times(root, via)
        print(channel(root, "audit", via, "--profile=quick")[0].decode())
    print(f"Passed in {time.monotonic() - started:.0f} s.")


if __name__ == "__main__":
    main()
