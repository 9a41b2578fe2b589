"""A command on a real pseudo-terminal."""

import os
import signal
import subprocess

from tests.support import ENV, TIMEOUT, read_until


class Terminal:
    def __init__(self, *command, env=None, cwd=None):
        def take_terminal():
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.login_tty(far_end)

        plain = {"TERM": "dumb", "INPUTRC": os.devnull, "LC_ALL": "C.UTF-8", "COLUMNS": "200"}
        env = {**ENV, **plain, "EDITRC": os.devnull, **(env or {})}
        self.descriptor, far_end = os.openpty()
        self.process = subprocess.Popen(command, env=env, cwd=cwd, preexec_fn=take_terminal)
        os.close(far_end)

    def type(self, keys, until="\n> "):
        """Press keys, and return what the screen gains."""
        os.write(self.descriptor, keys.encode())
        screen = (
            read_until(self.descriptor, until.encode()).decode(errors="replace").replace("\r", "")
        )
        assert "Traceback" not in screen
        return screen

    def leave(self):
        self.type("\x04", until="\n")
        assert self.wait() == 0

    def wait(self):
        status = self.process.wait(TIMEOUT)
        os.close(self.descriptor)
        return status
