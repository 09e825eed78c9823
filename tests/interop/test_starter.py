"""The Python starter, with the edits and slips of a newcomer."""

import json

import pytest

from conftest import veilcheck


def run_edited(folder, edits, *flags):
    assert veilcheck("init", "python", folder).returncode == 0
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
