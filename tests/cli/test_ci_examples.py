"""The workflow and the hook that a firmware project copies."""

import os
import shutil

import yaml
from harness import LUTC, ROOT, Case, need

GOOD = (
    "phases:\n  - {time: 300 ms, white-to-black: high, black-to-white: low}\n"
)
BAD = GOOD + "  - {time: 60 ms, white-to-white: low}\n"
EXAMPLES = ROOT / "examples/ci"
ENVIRONMENT = {
    "PATH": f"{LUTC.parent}{os.pathsep}{os.environ['PATH']}",
    "GIT_CONFIG_GLOBAL": os.devnull,
}


class Examples(Case):
    def git(self, *words, **more):
        identity = ("-c", "user.name=test", "-c", "user.email=test@localhost")
        return self.call("git", *identity, *words, env=ENVIRONMENT, **more)

    def test_the_hook_judges_what_is_staged(self):
        need("git")
        self.git("init", "-q", "--template=")
        (self.folder / ".git/hooks").mkdir()
        shutil.copy(EXAMPLES / "pre-commit", self.folder / ".git/hooks")
        self.git("add", self.write("main.c", ""))
        self.git("commit", "-qm", "Start")
        name = self.write("waveforms/my quick.yaml", BAD)
        self.git("add", name)
        self.write(name, GOOD)
        refused = self.git("commit", "-qm", "Add", status=1)
        self.assertIn(f"{name}:3:19: warning", refused.stderr)
        self.git("commit", "-qam", "Add")

    def test_the_workflow_annotates_and_fails(self):
        workflow = yaml.safe_load((EXAMPLES / "lutc.yml").read_text())
        step = ("bash", "-ec", workflow["jobs"]["check"]["steps"][-1]["run"])
        env = workflow["env"] | ENVIRONMENT
        self.write("waveforms/good.yaml", GOOD)
        self.call(*step, env=env)
        self.write("waveforms/bad.yaml", BAD)
        done = self.call(*step, env=env, status=1)
        self.assertIn("::warning file=waveforms/bad.yaml,line=3,", done.stdout)
