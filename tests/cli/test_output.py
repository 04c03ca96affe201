"""An output file is replaced whole or not at all."""

import os
import resource
import signal
import stat
import subprocess

from harness import LUTC, ROOT, Case, need

BUILD = ("build", "-p", "gdeh029a1")


class Failures(Case):
    def assert_untouched(self):
        self.assertEqual(os.listdir(self.folder), ["out.h"])
        self.assertEqual(self.read("out.h"), "old")

    def test_a_disk_that_fills_in_mid_write(self):
        def allow_100_bytes():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        done = self.lutc(*BUILD, "-o", self.write("out.h", "old"), status=1,
                         preexec_fn=allow_100_bytes)
        self.assertIn("cannot write `out.h`", done.stderr)
        self.assert_untouched()

    def test_a_full_device(self):
        with open("/dev/full", "wb") as full:
            done = subprocess.run([LUTC, *BUILD], stdout=full, text=True,
                                  stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 1)
        self.assertIn("No space left", done.stderr)

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        done = subprocess.run([LUTC, *BUILD], stdout=writer, text=True,
                              stderr=subprocess.PIPE)
        os.close(writer)
        self.assertEqual(done.returncode, 1)
        self.assertIn("cannot write to standard output", done.stderr)

    def test_a_folder_that_is_missing(self):
        done = self.lutc(*BUILD, "-o", "nowhere/out.h", status=1)
        self.assertIn("cannot write `nowhere/out.h`", done.stderr)
        self.assertEqual(os.listdir(self.folder), [])

    def test_a_folder_that_is_read_only(self):
        self.write("out.h", "old")
        self.folder.chmod(0o555)
        self.addCleanup(self.folder.chmod, 0o755)
        # Permissions bind root only once it gives up overriding them.
        unprivileged = []
        if os.geteuid() == 0:
            need("setpriv")
            unprivileged = ["setpriv", "--bounding-set=-dac_override"]
        done = self.call(*unprivileged, LUTC, *BUILD, "-o", "out.h", status=1)
        self.assertIn("Permission denied", done.stderr)
        self.assert_untouched()

    def test_a_kill_in_mid_write(self):
        need("strace")
        # Both the message about times and the file go through write().
        for nth in range(1, 10):
            self.write("out.h", "old")
            done = subprocess.run(
                ["strace", "-qq", "-etrace=write",
                 f"-einject=write:signal=KILL:when={nth}",
                 LUTC, *BUILD, "-o", "out.h"],
                cwd=self.folder, capture_output=True, text=True)
            self.assertEqual(done.returncode, -signal.SIGKILL)
            self.assert_untouched()
            if 'write(3, "/*' in done.stderr:
                return
        self.fail("the output was never being written")

    def test_a_source_with_errors(self):
        self.lutc(*BUILD, "-", "-o", self.write("out.h", "old"), status=1,
                  input="phases: [")
        self.assert_untouched()

    def test_an_input_is_never_the_output(self):
        source = (ROOT / "lut-src/quick.yaml").read_text()
        self.write("quick.yaml", source)
        done = self.lutc(*BUILD, "quick.yaml", "-o", "./quick.yaml", status=1)
        self.assertIn("is also an input", done.stderr)
        self.assertEqual(self.read("quick.yaml"), source)

    def test_an_endless_input(self):
        done = self.lutc(*BUILD, "/dev/zero", status=1)
        self.assertIn("larger than the limit of 64 MiB", done.stderr)


class Replacing(Case):
    def test_keeps_links_and_permissions(self):
        real = self.folder / self.write("real.h", "old")
        real.chmod(0o640)
        (self.folder / "link.h").symlink_to("real.h")
        self.lutc(*BUILD, "-o", "link.h")
        self.assertTrue((self.folder / "link.h").is_symlink())
        self.assertEqual(stat.S_IMODE(real.stat().st_mode), 0o640)
        self.assertIn("#define", real.read_text())

    def test_writes_into_a_pipe_and_leaves_it_one(self):
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, reader)
        self.lutc(*BUILD, "-o", pipe)
        self.assertIn(b"#define", os.read(reader, 1 << 16))
        self.assertTrue(pipe.is_fifo())
