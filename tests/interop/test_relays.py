"""The channel and its audit, through other people's relays, all on loopback."""

import http.client
import json
import os
import pty
import re
import socket
import socketserver
import subprocess
import threading
import time
from pathlib import Path

import pytest

from conftest import BINARY, veilcheck

NGINX = """
daemon off; master_process off; pid {folder}/nginx.pid; error_log stderr;
events {{}}
http {{
  access_log off;
  client_body_temp_path {folder}/body; proxy_temp_path {folder}/proxy;
  fastcgi_temp_path {folder}/fastcgi;
  uwsgi_temp_path {folder}/uwsgi; scgi_temp_path {folder}/scgi;
  server {{ listen 127.0.0.1:{port}; location / {{ proxy_pass http://127.0.0.1:{to}; {setting} }} }}
}}
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


class Servers:
    def __init__(self, folder):
        self.folder, self.running = folder, []

    def start(self, port, *command):
        process = subprocess.Popen(
            [str(word) for word in command], cwd=self.folder, stdout=subprocess.DEVNULL
        )
        self.running.append(process)
        for _ in range(300):
            assert process.poll() is None, command
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    return f"127.0.0.1:{port}"
            time.sleep(0.1)
        raise AssertionError(f"{command} does not listen")

    def simpleproxy(self, to):
        port = free_port()
        return "tcp://" + self.start(
            port, "simpleproxy", "-L", f"127.0.0.1:{port}", "-R", f"127.0.0.1:{to}"
        )

    def microsocks(self, _to=None):
        port = free_port()
        return "socks5h://" + self.start(port, "microsocks", "-i", "127.0.0.1", "-p", port)

    def tinyproxy(self, _to=None):
        """Debian's settings, but for where it runs, and with all of loopback let in."""
        port, stock = free_port(), Path("/etc/tinyproxy/tinyproxy.conf").read_text()
        kept = re.sub(r"(?m)^(Port|User|Group|LogFile|PidFile) .*$", "", stock)
        (self.folder / "tiny.conf").write_text(
            f"{kept}\nPort {port}\nListen 127.0.0.1\nAllow 127.0.0.0/8\n"
        )
        return "http://" + self.start(port, "tinyproxy", "-d", "-c", "tiny.conf")

    def nginx(self, to, setting=""):
        port, path = free_port(), self.folder / "nginx.conf"
        path.write_text(NGINX.format(folder=self.folder, port=port, to=to, setting=setting))
        return "tcp://" + self.start(port, "/usr/sbin/nginx", "-e", "stderr", "-c", path)


@pytest.fixture
def servers(tmp_path):
    servers = Servers(tmp_path)
    yield servers
    for process in servers.running:
        process.kill()
        process.wait()


def audit(via, port):
    flags = [f"--via={via}", f"--listen=127.0.0.1:{port}", "--profile=quick", "--json=-"]
    outcome = veilcheck("channel", "audit", *flags)
    print(outcome.stderr)
    return outcome.returncode, json.loads(outcome.stdout)


@pytest.mark.parametrize("relay", ["simpleproxy", "microsocks", "tinyproxy", "nginx"])
def test_a_relay_that_tells_nothing_passes(servers, relay):
    port = free_port()
    status, report = audit(getattr(servers, relay)(port), port)
    assert (status, {check["verdict"] for check in report["checks"]}) == (0, {"pass"})


def test_our_own_proxy_passes_as_a_process(servers):
    port, sp = free_port(), free_port()
    proxy = servers.start(
        port, BINARY, "channel", "proxy", f"--listen=127.0.0.1:{port}", f"--allow=127.0.0.1:{sp}"
    )
    assert audit(f"http://{proxy}", sp)[0] == 0


def test_x_forwarded_for_fails_with_the_header_as_evidence(servers):
    port = free_port()
    status, report = audit(
        servers.nginx(port, "proxy_set_header X-Forwarded-For $remote_addr;"), port
    )
    [finding] = [
        check["finding"] for check in report["checks"] if check["id"] == "anonymity/repeated-bytes"
    ]
    assert status == 1
    assert any(
        re.fullmatch(r"X-Forwarded-For: 127\.0\.0\.[23]", shown.get("text", ""))
        for shown in finding["evidence"]
    )


@pytest.fixture
def ports(servers):
    """A running channel with one member, whose SP and KGC are known by name."""
    ports = {role: free_port() for role in ["gm", "kgc", "proxy", "sp"]}
    (servers.folder / "site").mkdir()
    (servers.folder / "site/file").write_text("for members\n" * 20_000)

    def channel(*arguments):
        return veilcheck("channel", "--dir=keys", *arguments, cwd=servers.folder)

    assert (
        channel("init", *[f"--{role}=localhost:{port}" for role, port in ports.items()]).returncode
        == 0
    )
    for role, port in ports.items():
        servers.start(port, BINARY, "channel", "--dir=keys", role, *["site"] * (role == "sp"))
    assert channel("join", channel("token").stdout).returncode == 0
    return ports


@pytest.mark.parametrize("relay", ["simpleproxy", "microsocks", "tinyproxy"])
def test_get_works_through(servers, ports, relay):
    start = getattr(servers, relay)
    flags = ["--via", start(ports["sp"])] + (
        ["--kgc-via", start(ports["kgc"])] if relay == "simpleproxy" else []
    )
    outcome = veilcheck(
        "channel", "--dir=keys", "get", "/file", "/file", "--challenge", *flags, cwd=servers.folder
    )
    assert (outcome.stderr, outcome.stdout) == ("", "for members\n" * 40_000)


def test_a_socks_proxy_gets_the_name_and_not_an_address(servers, ports):
    with socket.create_server(("127.0.0.1", 0)) as server:
        via = f"--via=socks5h://127.0.0.1:{server.getsockname()[1]}"
        servers.running.append(
            subprocess.Popen(
                [BINARY, "channel", "--dir=keys", "get", "/file", via], cwd=servers.folder
            )
        )
        with server.accept()[0] as user:
            user.recv(64)
            user.sendall(b"\x05\x00")
            assert user.recv(64).startswith(b"\x05\x01\x00\x03\x09localhost")


def test_a_terminal_gets_a_progress_bar_and_ctrl_c_leaves_no_file(servers, ports):
    with open(servers.folder / "site/big", "wb") as file:
        file.truncate(1 << 36)
    ours, theirs = pty.openpty()
    command = [BINARY, "channel", "--dir=keys", "get", "/big", "-o", "big"]
    user = subprocess.Popen(
        command, cwd=servers.folder, stderr=theirs, env={**os.environ, "TERM": "xterm"}
    )
    servers.running.append(user)
    os.close(theirs)
    shown = b""
    while b"of 64.00 GiB" not in shown:
        shown += os.read(ours, 1024)
    user.send_signal(2)
    assert user.wait() == 3
    assert sorted(path.name for path in servers.folder.iterdir()) == ["keys", "site"]


def test_an_address_in_a_late_trailer_fails():
    sp = free_port()

    class Relay(socketserver.StreamRequestHandler):
        def handle(self):
            self.rfile.readline()
            body = self.rfile.read(int(http.client.parse_headers(self.rfile)["content-length"]))
            with socket.create_connection(("127.0.0.1", sp)) as onward:
                head = b"POST / HTTP/1.1\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n"
                onward.sendall(head + b"%x\r\n%s\r\n" % (len(body), body))
                time.sleep(0.002)
                onward.sendall(f"0\r\nX-Real-IP: {self.client_address[0]}\r\n\r\n".encode())
                self.wfile.write(onward.makefile("rb").read())

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        assert audit(f"tcp://127.0.0.1:{relay.server_address[1]}", sp)[0] == 1
        relay.shutdown()
