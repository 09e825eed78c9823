"""The GitHub action, and the workflow that the docs give for it."""

import os
import re
import subprocess
from pathlib import Path
from typing import Any

import pytest
import yaml

from conftest import BINARY, ROOT

Process = subprocess.CompletedProcess[str]

ACTION_TEXT = (ROOT / "action.yml").read_text()
ACTION = yaml.safe_load(ACTION_TEXT)
STEPS = ACTION["runs"]["steps"]
RECIPES = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.DOTALL)
[WORKFLOW] = [recipe for recipe in RECIPES if "OWNER/veilcheck" in recipe]


def actionlint(repository: Path, workflow: str) -> Process:
    """Lints a repository that holds the workflow, and the action in the place of its address."""
    for folder in [".git", ".github/workflows", "veilcheck"]:
        (repository / folder).mkdir(parents=True)
    (repository / "veilcheck/action.yml").write_text(ACTION_TEXT)
    local = workflow.replace("OWNER/veilcheck@main", "./veilcheck")
    (repository / ".github/workflows/gate.yml").write_text(local)
    # The verdict must not depend on whether shellcheck happens to be installed.
    command = ["actionlint", "-shellcheck="]
    return subprocess.run(command, cwd=repository, capture_output=True, text=True, check=False)


def test_the_workflow_of_the_docs_passes_actionlint(tmp_path: Path) -> None:
    outcome = actionlint(tmp_path, WORKFLOW)
    assert outcome.returncode == 0, outcome.stdout + outcome.stderr


def test_actionlint_reads_the_action(tmp_path: Path) -> None:
    workflow = WORKFLOW.replace("@main", "@main\n        with: {plugins: x}")
    assert 'input "plugins" is not defined' in actionlint(tmp_path, workflow).stdout


def test_the_actions_steps_pass_actionlint(tmp_path: Path) -> None:
    """It does not look at the steps of an action, so they are given to it as a job's."""
    inputs = {name: {"type": "string"} for name in ACTION["inputs"]}
    outputs = {name: output["value"] for name, output in ACTION["outputs"].items()}
    job = {"runs-on": "ubuntu-latest", "outputs": outputs, "steps": STEPS}
    workflow = {"on": {"workflow_call": {"inputs": inputs}}, "jobs": {"action": job}}
    outcome = actionlint(tmp_path, yaml.safe_dump(workflow))
    assert outcome.returncode == 0, outcome.stdout + outcome.stderr


def test_the_workflow_may_upload_its_findings() -> None:
    job = yaml.safe_load(WORKFLOW)["jobs"]["veilcheck"]
    assert job["permissions"] == {"actions": "read", "contents": "read", "security-events": "write"}
    assert job["steps"][-1]["uses"] == "github/codeql-action/upload-sarif@v4"
    assert job["steps"][-1]["continue-on-error"] is True


def test_the_cache_is_saved_before_the_gate_can_fail() -> None:
    def name(step: dict[str, Any]) -> str:
        return str(step.get("uses", step.get("id"))).split("@")[0]

    order = ["actions/cache/restore", "install", "actions/cache/save", "run"]
    assert [name(step) for step in STEPS[1:]] == order


def run_step(folder: Path, programs: Path = BINARY.parent, **inputs: str) -> Process:
    """Runs the gate as GitHub would, and demands that its output is its exit status."""
    [script] = [step["run"] for step in STEPS if step.get("id") == "run"]
    environment = {
        "PATH": f"{programs}:{os.environ['PATH']}",
        "PLUGIN": "",
        "ARGS": "",
        "REPORTS": "reports",
        "GITHUB_OUTPUT": "output",
        "GITHUB_STEP_SUMMARY": "summary",
        **inputs,
    }
    command = ["bash", "-eo", "pipefail", "-c", script]
    step = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, check=False
    )
    assert (folder / "output").read_text() == f"exit-code={step.returncode}\n"
    return step


@pytest.mark.parametrize(
    ("ending", "message"),
    [
        ("kill -KILL $$", "status 137. This is not a finding"),
        ("exit 101", "status 101. This is not a finding"),
        ("exit 1", "left no report"),
        ("exit 0", "left no report"),
    ],
)
def test_a_process_that_dies_is_no_finding(tmp_path: Path, ending: str, message: str) -> None:
    (tmp_path / "veilcheck").write_text(f"#!/bin/sh\n{ending}\n")
    (tmp_path / "veilcheck").chmod(0o755)
    (tmp_path / "reports").mkdir()
    for name in ["report.json", "report.sarif", "report.md"]:
        (tmp_path / "reports" / name).write_text("of an earlier run")
    step = run_step(tmp_path, programs=tmp_path)
    assert step.returncode == 3
    assert message in step.stdout
    assert not list((tmp_path / "reports").iterdir())


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({}, "there is nothing to test"),
        ({"ARGS": "--only 'open"}, "a quote that is not closed"),
        ({"REPORTS": "veilcheck.yaml"}, "does not name a folder"),
    ],
)
def test_bad_usage_is_no_finding(tmp_path: Path, inputs: dict[str, str], message: str) -> None:
    (tmp_path / "veilcheck.yaml").write_text("location: src/scheme.rs\n")
    step = run_step(tmp_path, BINARY.parent, **inputs)
    assert step.returncode == 2
    assert message in step.stdout + step.stderr


def test_a_hidden_config_names_the_target(tmp_path: Path) -> None:
    (tmp_path / ".veilcheck.yaml").write_text("scheme: faulty:fails-open\n")
    assert run_step(tmp_path, ARGS="--profile quick --only '*/garbage'").returncode == 1
    assert "fails-open" in (tmp_path / "summary").read_text()
