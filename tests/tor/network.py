"""A private Tor network: three directory authorities, two relays, an exit and a client."""

import re
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager

AUTHORITIES = ["authority1", "authority2", "authority3"]
RELAYS = [*AUTHORITIES, "relay1", "relay2", "exit"]
BOOTSTRAP_SECONDS = 150

# Naming authorities replaces the built-in ones. The rest are all other defaults that point outside.
COMMON = """
TestingTorNetwork 1
UseDefaultFallbackDirs 0
OutboundBindAddress 127.0.0.1
ClientUseIPv6 0
GeoIPFile /dev/null
GeoIPv6File /dev/null
ShutdownWaitLength 0
PathsNeededToBuildCircuits 0.67
"""
OF_A_RELAY = """
SocksPort 0
Address 127.0.0.1
AddressDisableIPv6 1
AssumeReachable 1
ServerDNSDetectHijacking 0
ServerDNSTestAddresses
ContactInfo none
"""
OF_AN_AUTHORITY = """
AuthoritativeDirectory 1
V3AuthoritativeDirectory 1
TestingV3AuthInitialVotingInterval 10
TestingV3AuthInitialVoteDelay 2
TestingV3AuthInitialDistDelay 2
V3AuthVotingInterval 20
V3AuthVoteDelay 2
V3AuthDistDelay 2
TestingDirAuthVoteGuard *
TestingDirAuthVoteExit exit
TestingDirAuthVoteExitIsStrict 1
"""
OF_THE_EXIT = """
ExitRelay 1
ExitPolicyRejectPrivate 0
ExitPolicy accept 127.0.0.1:*, reject *:*
"""
# A summary of an exit's policy counts only public addresses, so the client reads whole descriptors.
OF_THE_CLIENT = """
UseMicrodescriptors 0
CookieAuthentication 1
"""


def free_ports(count):
    with ExitStack() as stack:
        sockets = [
            stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)
        ]
        return [one.getsockname()[1] for one in sockets]


def tor(folder, *flags):
    return ["tor", "--defaults-torrc", "/dev/null", "-f", folder / "torrc", *flags]


def authority_line(folder, name, or_port, dir_port):
    """Makes the authority's keys, and gives the line by which the others know it."""
    keys = folder / "keys"
    keys.mkdir(mode=0o700)
    make_keys = ["tor-gencert", "--create-identity-key", "--passphrase-fd", "0"]
    subprocess.run(make_keys, cwd=keys, input=b"\n", check=True, capture_output=True)
    identity = re.search(r"fingerprint (\w+)", (keys / "authority_certificate").read_text())[1]
    (folder / "torrc").write_text(
        f"DataDirectory {folder}\nNickname {name}\nORPort 127.0.0.1:{or_port}\nDisableNetwork 1\n"
    )
    subprocess.run(tor(folder, "--list-fingerprint"), check=True, capture_output=True)
    fingerprint = (folder / "fingerprint").read_text().split()[1]
    return (
        f"DirAuthority {name} orport={or_port} no-v2 v3ident={identity} "
        f"127.0.0.1:{dir_port} {fingerprint}\n"
    )


def configure(root, socks_port, control_port):
    ports = iter(free_ports(2 * len(RELAYS)))
    ports = {name: (next(ports), next(ports)) for name in RELAYS}
    for name in [*RELAYS, "client"]:
        (root / name).mkdir(mode=0o700)
    (root / "resolv.conf").write_text("nameserver 127.0.0.1:9\n")
    shared = COMMON + "".join(authority_line(root / one, one, *ports[one]) for one in AUTHORITIES)

    def write(name, lines):
        own = f"DataDirectory {root / name}\nLog notice file {root / name / 'log'}\n"
        (root / name / "torrc").write_text(own + shared + lines)

    for name, (or_port, dir_port) in ports.items():
        lines = f"{OF_A_RELAY}Nickname {name}\nORPort 127.0.0.1:{or_port}\n"
        lines += f"ServerDNSResolvConfFile {root / 'resolv.conf'}\n"
        lines += OF_THE_EXIT if name == "exit" else "ExitRelay 0\n"
        if name in AUTHORITIES:
            lines += f"{OF_AN_AUTHORITY}DirPort 127.0.0.1:{dir_port}\n"
        write(name, lines)
    listeners = f"SocksPort 127.0.0.1:{socks_port}\nControlPort 127.0.0.1:{control_port}\n"
    write("client", OF_THE_CLIENT + listeners)


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(log, phrase, deadline):
    while not (log.exists() and phrase in log.read_text()):
        assert time.monotonic() < deadline, f"{log} never said `{phrase}`:\n{log.read_text()}"
        time.sleep(0.2)


@contextmanager
def network(root):
    """Gives the client's SOCKS port and its controller, once it can build circuits."""
    socks_port, control_port = free_ports(2)
    configure(root, socks_port, control_port)
    with ExitStack() as stack:
        for name in [*RELAYS, "client"]:
            stack.enter_context(running(tor(root / name, "--quiet")))
        wait_for(root / "client/log", "Bootstrapped 100%", time.monotonic() + BOOTSTRAP_SECONDS)
        connection = stack.enter_context(socket.create_connection(("127.0.0.1", control_port)))
        yield socks_port, Controller(connection, root / "client/control_auth_cookie")


class Controller:
    """The client's control port."""

    def __init__(self, connection, cookie):
        self.lines, self.events = connection.makefile("rw", newline="\r\n"), []
        self.ask(f"AUTHENTICATE {cookie.read_bytes().hex()}")

    def ask(self, command):
        print(command, file=self.lines, flush=True)
        answer = []
        for line in self.lines:
            (self.events if line.startswith("650") else answer).append(line.split())
            assert not line.startswith("5") or len(answer) > 1, line
            if line.strip() == "250 OK":
                return answer
        raise EOFError("tor has closed its control port")

    @contextmanager
    def streams(self):
        """Fills a dict with the circuit of each stream that succeeds meanwhile, by its port."""
        circuits = {}
        self.ask("SETEVENTS STREAM")
        yield circuits
        self.ask("SETEVENTS")
        for _, _, _, status, circuit, target, *_ in self.events:
            if status == "SUCCEEDED":
                circuits[target.rpartition(":")[2]] = circuit

    def path(self, circuit):
        """The names of a circuit's relays."""
        lines = self.ask("GETINFO circuit-status")
        [hops] = [line[2] for line in lines if line[0] == circuit]
        return [hop.split("~")[1] for hop in hops.split(",")]
