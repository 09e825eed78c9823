"""Each format, read by somebody else's parser."""

import contextlib
import json
import os
import pty
import subprocess
import termios
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest
import yaml
from markdown_it import MarkdownIt

from conftest import BINARY, ROOT, veilcheck


def load(path):
    return json.loads(Path(path).read_text())


def test_json_follows_the_published_schema(report):
    schema, data = load(ROOT / "reports/report.schema.json"), load(report / "report.json")
    jsonschema.validate(data, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({**data, "verdict": "fine"}, schema)


def test_sarif_is_valid_and_has_a_place_for_each_new_cause(report):
    log = load(report / "report.sarif")
    jsonschema.validate(log, load(os.environ["SARIF_SCHEMA"]))
    [run] = log["runs"]
    data = load(report / "report.json")
    new = [cause["checks"][0] for cause in data["causes"] if not cause.get("accepted")]
    stale = [check["id"] for check in data["checks"] if check.get("stale")]
    assert [result["ruleId"] for result in run["results"]] == new + stale
    for result in run["results"]:
        place = result["locations"][0]["physicalLocation"]
        assert not place["artifactLocation"]["uri"].startswith("/")
        assert place["region"]["startLine"] == 1
        assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"]
        assert "primaryLocationLineHash" not in result["partialFingerprints"]


def test_every_finding_has_one_cause(report):
    data = load(report / "report.json")
    failed = [check["id"] for check in data["checks"] if check["verdict"] == "fail"]
    assert sorted(name for cause in data["causes"] for name in cause["checks"]) == sorted(failed)


def test_junit_has_a_case_for_each_check(report):
    tree, data = ElementTree.parse(report / "report.junit"), load(report / "report.json")
    of_the_run = ["the run finishes"] if "error" in data else []
    names = [check["id"] for check in data["checks"]] + of_the_run
    assert [case.get("name") for case in tree.iter("testcase")] == names
    assert bool(list(tree.iter("failure"))) == (data["verdict"] == "fail")
    # GitLab shows the body, and not the message.
    assert all(node.text for tag in ["failure", "error", "skipped"] for node in tree.iter(tag))


def test_markdown_has_only_our_own_markup(report):
    tokens = (
        MarkdownIt("commonmark").enable("table").parse((report / "report.markdown").read_text())
    )
    inline = [child for token in tokens for child in token.children or []]
    assert not {token.type for token in tokens + inline} & {
        "link_open",
        "image",
        "html_block",
        "fence",
    }
    assert "h1" not in {token.tag for token in tokens}
    tags = {child.content for child in inline if child.type == "html_inline"}
    assert tags <= {"<code>", "</code>", "<b>", "</b>", "<br>", "<!---->"}


@pytest.mark.parametrize(
    "folder, report", [(None, "report.json"), ("-my folder", "-my $report.json")]
)
def test_the_pipe_that_a_report_shows_gets_the_wrong_answer(tmp_path, folder, report):
    plugin = tmp_path / (folder or ".") / "it's a plug-in"
    plugin.parent.mkdir(exist_ok=True)
    plugin.symlink_to(BINARY)
    command = f'"./{plugin.name}" serve-plugin --scheme faulty:trailing-bytes'
    flags = ["--only=unforgeability/extra-bytes", "--profile=quick", f"--json={report}"]
    flags += [f"--plugin-dir={folder}"] if folder else []
    shown = veilcheck("run", "--plugin", command, *flags, cwd=tmp_path).stdout
    [pipe] = [line for line in shown.splitlines() if line.lstrip().startswith("jq ")]
    assert pipe in veilcheck("render", "--", report, cwd=tmp_path).stdout
    answers = subprocess.check_output(["sh", "-c", pipe], cwd=tmp_path).splitlines()
    assert json.loads(answers[0])["protocol"] == 1
    assert [json.loads(answer) for answer in answers[1:]] == [{"valid": True}] * 2


@pytest.mark.parametrize("columns", [60, 140])
@pytest.mark.parametrize(
    "command", [["render", ROOT / "reports/samples/pass.json"], ["explain", "anonymity"]]
)
def test_text_fills_the_terminals_width(command, columns):
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, columns))
    shown = b""
    with subprocess.Popen([BINARY, *command], stdout=terminal, env={"NO_COLOR": "1"}):
        os.close(terminal)
        # Linux ends a terminal's output with an error.
        with contextlib.suppress(OSError):
            while piece := os.read(screen, 4096):
                shown += piece
    os.close(screen)
    assert columns - 15 < max(map(len, shown.decode().splitlines())) <= columns


@pytest.mark.parametrize(("scheme", "status"), [("shared-key", 0), ("faulty:fails-open", 1)])
def test_the_actions_run_step(tmp_path, scheme, status):
    steps = yaml.safe_load((ROOT / "action.yml").read_text())["runs"]["steps"]
    assert not any("${{" in step.get("run", "") for step in steps)
    [script] = [step["run"] for step in steps if step.get("id") == "run"]
    environment = {
        "PATH": f"{BINARY.parent}:{os.environ['PATH']}",
        "PLUGIN": f"veilcheck serve-plugin --scheme {scheme}",
        "ARGS": "--profile quick\n --only '*/garbage' --location '$(touch ran)'",
        "REPORTS": "my reports",
        "GITHUB_OUTPUT": "output",
        "GITHUB_STEP_SUMMARY": "summary",
    }
    step = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script], cwd=tmp_path, env=environment, check=False
    )
    assert step.returncode == status
    assert (tmp_path / "output").read_text() == f"exit-code={status}\n"
    assert "unforgeability" in (tmp_path / "summary").read_text()
    assert len(list((tmp_path / "my reports").iterdir())) == 5
    assert not (tmp_path / "ran").exists()
