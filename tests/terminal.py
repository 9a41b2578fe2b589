"""A command on a real pseudo-terminal."""

import os
import pty
import signal

from tests.support import ENV, read_until


class Terminal:
    def __init__(self, *command, env=None, cwd=None):
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.chdir(cwd or ".")
            plain = {"TERM": "dumb", "INPUTRC": os.devnull, "LC_ALL": "C.UTF-8", "COLUMNS": "200"}
            os.execvpe(command[0], command, {**ENV, **plain, **(env or {})})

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
        status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
        os.close(self.descriptor)
        return status
