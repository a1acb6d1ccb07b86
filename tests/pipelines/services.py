"""Enough of GitHub Actions and of GitLab CI to run the starter's pipelines in a local clone.

The conditions are evaluated, and the script lines run in bash with the real git. `sil-docs` runs in this process.
Programs that would install something or call a server only note their arguments.
"""

import os
import re
import shlex
import subprocess
from contextlib import chdir
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from tests.change.repository import git
from tests.support import ROOT, write_files

STARTER = ROOT / "templates" / "starter"
GITHUB = yaml.safe_load((STARTER / "dot-github/workflows/sil-docs.yml").read_bytes())
GITLAB = yaml.safe_load((STARTER / "dot-gitlab-ci.yml").read_bytes())

_NOTES_ITS_ARGUMENTS = '#!/bin/sh\necho "${0##*/} $*" >> "$CALLS"\n'
_STAND_INS = {
    **dict.fromkeys(("sudo", "apt-get", "python", "git-lfs", "gh"), _NOTES_ITS_ARGUMENTS),
    "curl": _NOTES_ITS_ARGUMENTS + 'cat > "$CALLS.header"\n',
    "pip": _NOTES_ITS_ARGUMENTS + 'echo "Fetching $*" >&2\nexit "${PIP_FAILS:-0}"\n',
    # It hands its arguments to the test, and waits for the exit code.
    "sil-docs": '#!/bin/bash\necho "RUN $(printf "%q " "$@")"\nread -r code\nexit "$code"\n',
}


@dataclass
class Event:
    """A push of `branch` or of `tag`, or a request to merge `branch` into `target`."""

    branch: str = ""
    tag: str = ""
    target: str = ""
    default_branch: str = "main"
    commit: str = ""  # for an old run that is started again
    variables: dict[str, str] = field(default_factory=dict)


class Service:
    """One run. It tells what a user of the service would see."""

    def __init__(self, origin: Path, folder: Path, cli, event: Event):
        self.cli = cli
        self.event = event
        self.variables = {"SIL_DOCS_SOURCE": "tools/sil_docs-1-py3-none-any.whl", **event.variables}
        self.temporary = write_files(folder / "temporary", {"calls": ""})
        for program in write_files(self.temporary / "venv/bin", _STAND_INS).iterdir():
            program.chmod(0o755)
        self.clone = folder / "clone"
        git(folder, "clone", "--no-checkout", origin, self.clone)
        pushed = f"refs/tags/{event.tag}" if event.tag else f"refs/remotes/origin/{event.branch}"
        self.commit = event.commit or git(self.clone, "rev-parse", f"{pushed}^{{commit}}")
        self.log = ""
        self.passed: dict[str, bool] = {}  # by job
        self.attached: dict[str, bytes] = {}  # by the name of the file
        self.published = ""  # the commit whose site went to Pages

    @property
    def calls(self) -> str:
        return (self.temporary / "calls").read_text(encoding="utf-8")

    def check_out(self, revision: str) -> None:
        git(self.clone, "checkout", "--force", "--detach", revision)

    def attach(self, path: Path) -> None:
        for file in (path, *path.glob("*")):
            if file.is_file():
                self.attached[file.name] = file.read_bytes()

    def bash(self, script: str, variables: dict[str, str]) -> bool:
        environment = {
            "PATH": f"{self.temporary / 'venv/bin'}{os.pathsep}{os.environ['PATH']}",
            "CALLS": str(self.temporary / "calls"),
            "TMPDIR": str(self.temporary),
            "PIP_FAILS": self.variables.get("PIP_FAILS", "0"),
            "GIT_CONFIG_NOSYSTEM": "1",
            **variables,
        }
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        command = ["bash", "-e", "-o", "pipefail", "-c", script]
        with subprocess.Popen(command, cwd=self.clone, env=environment, encoding="utf-8", **pipes) as shell:
            for line in shell.stdout:
                if line.startswith("RUN "):
                    print(self._sil_docs(shlex.split(line)[1:]), file=shell.stdin, flush=True)
                else:
                    self.log += line
        return shell.returncode == 0

    def _sil_docs(self, arguments: list[str]) -> int:
        if arguments[0] == "build":
            # A whole site takes too long, and other tests build one. This site only names its commit.
            site = self.clone / arguments[arguments.index("-o") + 1]
            write_files(site, {"index.html": git(self.clone, "rev-parse", "HEAD")})
            arguments.append("--help")  # an unknown option is still refused
        with chdir(self.clone):
            outcome = self.cli(*arguments)
        self.log += outcome.out + outcome.err
        return outcome.code


def _evaluate(expression: str, name_pattern: str, values: dict[str, str]):
    """Both services write their conditions nearly as Python does. What is not set is empty."""
    python = expression.replace("!cancelled()", "True").replace("&&", " and ").replace("||", " or ")
    return eval(re.sub(name_pattern, lambda name: repr(values.get(name[1], "")), python))


class GitLab(Service):
    def run(self):
        event = self.event
        variables = {"CI_DEFAULT_BRANCH": event.default_branch, "CI_PROJECT_ID": "7", "CI_API_V4_URL": "API"}
        if event.target:
            variables["CI_PIPELINE_SOURCE"] = "merge_request_event"
            variables["CI_MERGE_REQUEST_TARGET_BRANCH_NAME"] = event.target
            variables["CI_MERGE_REQUEST_PROJECT_ID"] = "7"
            variables["CI_MERGE_REQUEST_IID"] = "3"
        else:
            variables |= {"CI_PIPELINE_SOURCE": "push", "CI_COMMIT_BRANCH": event.branch, "CI_COMMIT_TAG": event.tag}
        variables |= self.variables
        for name, job in GITLAB.items():
            if any(_evaluate(rule["if"], r"\$(\w+)", variables) for rule in job.get("rules", ())):
                self._job(name, job, variables)
        return self

    def _job(self, name, job, variables):
        self.check_out(self.commit)
        self.passed[name] = self.bash("\n".join(GITLAB["default"]["before_script"] + job["script"]), variables)
        self.bash("\n".join(job.get("after_script", ())), variables)
        if name == "pages" and self.passed[name]:
            self.published = (self.clone / "public/index.html").read_text(encoding="utf-8")
        elif self.passed[name] or job["artifacts"].get("when") == "always":
            for path in job["artifacts"]["paths"]:
                self.attach(self.clone / path)


class GitHub(Service):
    def run(self):
        event = self.event
        self.used = []  # the actions
        self.context = {
            "github.event_name": "pull_request" if event.target else "push",
            "github.ref_type": "tag" if event.tag else "branch",
            "github.ref_name": "3/merge" if event.target else event.tag or event.branch,
            "github.base_ref": event.target,
            "github.event.repository.default_branch": event.default_branch,
            "github.event.pull_request.head.sha": self.commit,
            "github.sha": self._trial_merge() if event.target else self.commit,
            "runner.temp": str(self.temporary),
            "secrets.SIL_DOCS_SOURCE": self.variables["SIL_DOCS_SOURCE"],
            "vars.PUBLISH_PAGES": self.variables.get("PUBLISH_PAGES", ""),
        }
        for name, job in GITHUB["jobs"].items():
            is_ready = "needs" not in job or self.passed.get(job["needs"])
            if is_ready and self._value(job["if"]):
                self.passed[name] = self._job(job)
        return self

    def _trial_merge(self):
        self.check_out(f"refs/remotes/origin/{self.event.target}")
        git(self.clone, "merge", "--no-ff", "-m", "Trial merge", self.commit)
        return git(self.clone, "rev-parse", "HEAD")

    def _value(self, expression):
        bare = expression.removeprefix("${{").removesuffix("}}").strip()
        return _evaluate(bare, r"\b([a-z]+\.[\w.]+)", self.context)

    def _filled(self, text):
        return re.sub(r"\$\{\{.*?\}\}", lambda expression: self._value(expression[0]), str(text))

    def _job(self, job):
        passed = True
        for step in job["steps"]:
            condition = step.get("if", "True")
            if (passed or "!cancelled()" in condition) and self._value(condition):
                if "run" in step:
                    passed &= self._script(step, job.get("env", {}) | step.get("env", {}))
                else:
                    inputs = {name: self._filled(value) for name, value in step.get("with", {}).items()}
                    self._action(step["uses"].partition("@")[0], inputs)
        return passed

    def _script(self, step, environment):
        outputs = write_files(self.temporary, {"outputs": ""}) / "outputs"
        variables = {name: self._filled(value) for name, value in environment.items()}
        variables |= {"RUNNER_TEMP": str(self.temporary), "GITHUB_OUTPUT": str(outputs)}
        variables |= {"GITHUB_PATH": os.devnull, "GITHUB_ENV": os.devnull}
        variables |= {"GITHUB_SERVER_URL": "https://git.example.com", "GITHUB_REPOSITORY": "safety/plant"}
        passed = self.bash(step["run"], variables)
        for line in outputs.read_text(encoding="utf-8").splitlines():
            name, _, value = line.partition("=")
            self.context[f"steps.{step['id']}.outputs.{name}"] = value
        return passed

    def _action(self, action, inputs):
        self.used.append(action)
        if action == "actions/checkout":
            branch = inputs.get("ref", "").replace("refs/heads/", "refs/remotes/origin/")
            self.check_out(branch or self.context["github.sha"])
        elif action == "actions/upload-artifact":
            self.attach(Path(inputs["path"]))
        elif action == "actions/upload-pages-artifact":
            self.packed = Path(inputs["path"], "index.html").read_text(encoding="utf-8")
        elif action == "actions/deploy-pages":
            self.published = self.packed
