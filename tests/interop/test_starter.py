"""The Python starter, with the edits and slips of a newcomer."""

import json
import subprocess

import pytest

from conftest import BINARY, veilcheck


def run_edited(folder, edits, *flags, part="gs"):
    assert veilcheck("init", "python", folder, "--part", part).returncode == 0
    plugin = folder / "plugin.py"
    for old, new in edits.items():
        assert old in plugin.read_text()
        plugin.write_text(plugin.read_text().replace(old, new))
    outcome = veilcheck("run", "--plugin", f"python3 {plugin}", "--json", "-", *flags)
    return outcome.returncode, json.loads(outcome.stdout)


def test_a_group_of_unknown_order_is_no_pass_for_unreduced_numbers(tmp_path):
    only = "--only=unforgeability/unreduced-numbers"
    edits = {" or n >= bound": "", "[hex(q)]": "[]"}
    code, report = run_edited(tmp_path, edits, only, "--profile=quick")
    assert (code, report["checks"][0]["verdict"]) == (3, "skipped")
    assert "group order" in report["checks"][0]["reason"]


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        ("print('signing'); x = secret_key(gpk, sk)", "`signing` is not a JSON object"),
        ("x = secret_key(gpk, ks)", "NameError"),
    ],
)
def test_a_slip_in_sign_ends_the_run_with_its_cause(tmp_path, slip, cause):
    code, report = run_edited(tmp_path, {"x = secret_key(gpk, sk)": slip})
    [found] = report["causes"]
    [check] = [check for check in report["checks"] if check["id"] == found["checks"][0]]
    assert code == 1 and report["operations"] < 20
    assert cause in check["finding"]["story"] and "full width" not in json.dumps(report)


@pytest.mark.parametrize(
    ("edit", "check"),
    [
        ({"k = 1 + secrets.randbelow(q - 1)": "k = 123456789"}, "nonces-to-key"),
        ({"k = 1 + secrets.randbelow(q - 1)": "k = secrets.randbits(96)"}, "nonces-to-key"),
        ({" or n >= bound": ""}, "unreduced-numbers"),
    ],
)
def test_the_declared_order_lets_attacks_read_its_scalars(tmp_path, edit, check):
    code, report = run_edited(tmp_path, edit, f"--only=unforgeability/{check}", "--profile=quick")
    assert (code, report["checks"][0]["verdict"]) == (1, "fail")


AS_A_KEM = {'"provides": ["ibe"]': '"provides": ["kem"]', '"ibe.encrypt": ': '"unused": '}
SHORT_RUN = ["--profile=quick", "--most-operations=600"]


@pytest.mark.parametrize(("edits", "part"), [({}, "ibe"), (AS_A_KEM, "kem")])
def test_the_encryption_starter_passes_as_an_ibe_and_as_a_kem(tmp_path, edits, part):
    code, report = run_edited(tmp_path, edits, *SHORT_RUN, part="ibe")
    assert (code, report["target"]["provides"]) == (0, [part])


@pytest.mark.parametrize(
    ("edit", "check"),
    [
        ({'b"id" + identity': 'b"id"'}, "wrong-keys"),
        (
            {'"cpa"': '"cca"', "len(data) != 64 or max(x, y) >= p or ": ""},
            "cca-altered-ciphertexts",
        ),
    ],
)
def test_a_fault_in_a_kem_shows_through_its_encryption(tmp_path, edit, check):
    only = f"--only=semantic-security/{check}"
    code, report = run_edited(tmp_path, AS_A_KEM | edit, only, "--profile=quick", part="ibe")
    assert (code, report["checks"][0]["verdict"]) == (1, "fail")


def test_the_requests_that_crash_a_kem_can_be_piped_in_again(tmp_path):
    edit = {"encode(pairing(decode(U), ": "encode(pairing(decode(U[:63] + bytes([U[63]])), "}
    only = "--only=robustness/ibe-inputs"
    code, report = run_edited(tmp_path, AS_A_KEM | edit, only, "--profile=quick", part="ibe")
    requests = report["checks"][0]["finding"]["requests"]
    served = subprocess.run(
        [BINARY, "serve-plugin", "--plugin", f"python3 {tmp_path}/plugin.py"],
        input="".join(json.dumps(request) + "\n" for request in requests),
        capture_output=True,
        text=True,
    )
    assert code == 1 and served.returncode == 3 and "IndexError" in served.stderr
