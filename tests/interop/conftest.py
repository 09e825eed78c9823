import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BINARY = ROOT / "target/debug/veilcheck"
STORED = {
    "pass": ROOT / "reports/samples/pass.json",
    "fail": ROOT / "reports/samples/fail.json",
    "markup": ROOT / "tests/formats/report-1.json",
}
FORMATS = ["json", "junit", "sarif", "markdown", "html"]


def veilcheck(*arguments, **options):
    return subprocess.run(
        [BINARY, *arguments], capture_output=True, text=True, check=False, **options
    )


@pytest.fixture(params=[*STORED, "live"], scope="session")
def report(request, tmp_path_factory):
    """A folder with one report in every format. The live one is of a plug-in that talks markup."""
    folder = tmp_path_factory.mktemp(request.param)
    files = [f"--{name}={folder}/report.{name}" for name in FORMATS]
    if request.param == "live":
        command = ["run", "--plugin", f"python3 {Path(__file__).with_name('markup_plugin.py')}"]
        command += ["--profile=quick", "--only=correctness/signatures-verify"]
    else:
        command = ["render", STORED[request.param]]
    outcome = veilcheck(*command, *files, env={**os.environ, "NO_COLOR": "1"})
    assert outcome.returncode == (request.param != "pass"), outcome.stderr
    assert "\x1b" not in outcome.stdout
    return folder
