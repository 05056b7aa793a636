"""The script behind `make demo` and `make test`, against a mock package manager."""

import subprocess

from harness import ROOT, CliCase


class Setup(CliCase):
    def install(self, user, *packages):
        self.mock("dpkg-query", 'case "$*" in *" present"*) echo installed ;; *) exit 1 ;; esac')
        self.mock("apt-get", 'echo "APT $*"')
        self.mock("sudo", 'echo SUDO; exec "$@"')
        self.mock("id", f"echo {user}")
        script = ROOT / "scripts/install_packages.sh"
        return subprocess.check_output([script, *packages], env=self.environment, text=True)

    def test_nothing_happens_when_all_is_there(self):
        self.assertEqual(self.install(0, "present1", "present2"), "")

    def test_only_what_is_missing_is_announced_and_installed(self):
        out = self.install(0, "absent1", "present", "absent2")
        self.assertRegex(
            out, r"\A.*: absent1 absent2\nAPT update.*\nAPT install.* absent1 absent2\n\Z"
        )

    def test_other_users_go_through_sudo(self):
        self.assertIn("SUDO\nAPT install", self.install(1000, "absent"))
