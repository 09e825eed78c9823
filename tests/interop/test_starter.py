"""The Python starter, with the edits and slips of a newcomer."""

import json

import pytest
from conftest import veilcheck


def run_edited(folder, old, new, *flags):
    assert veilcheck("init", "python", folder).returncode == 0
    plugin = folder / "plugin.py"
    assert old in plugin.read_text()
    plugin.write_text(plugin.read_text().replace(old, new))
    outcome = veilcheck("run", "--plugin", f"python3 {plugin}", "--json", "-", *flags)
    return outcome.returncode, json.loads(outcome.stdout)


def test_a_group_of_unknown_order_is_no_pass_for_unreduced_numbers(tmp_path):
    only = "--only=unforgeability/unreduced-numbers"
    code, report = run_edited(tmp_path, " or n >= bound", "", only, "--profile=quick")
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
    code, report = run_edited(tmp_path, "x = secret_key(gpk, sk)", slip)
    [found] = report["causes"]
    [check] = [check for check in report["checks"] if check["id"] == found["checks"][0]]
    assert code == 1 and report["operations"] < 20
    assert cause in check["finding"]["story"] and "full width" not in json.dumps(report)
