"""Runs scripts without the wait for Python's start: `python -P fork_server.py PACKAGE`.

It imports the installed package once, and forks for each request. The child is a whole process,
with its own descriptors, signals and exit status. Standard input is a socket, on which a request is
a byte that carries three descriptors, and then the arguments, the folder and the seconds allowed.
"""

import gc
import importlib
import marshal
import os
import pkgutil
import signal
import socket
import sys


def load(package):
    """Import all of a package, and have docopt compile its patterns."""
    for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
    sys.modules[f"{package}.cli.arguments"].parse_arguments([])


def serve(requests):
    """Return only in a child, with the arguments that it is to run."""
    stream = requests.makefile("rwb")
    while descriptors := socket.recv_fds(requests, 1, 3)[1]:
        arguments, folder, seconds = marshal.load(stream)
        child = os.fork()
        for number, descriptor in enumerate(descriptors):
            if not child:
                os.dup2(descriptor, number)
            os.close(descriptor)
        if not child:
            stream.close()
            requests.close()
            os.chdir(folder)
            signal.alarm(seconds)
            return arguments
        marshal.dump(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), stream)
        stream.flush()
    sys.exit()


if __name__ == "__main__":
    load(sys.argv[1])
    gc.freeze()  # or each child would copy the pages that it searches
    sys.argv = serve(socket.socket(fileno=os.dup(0)))
    with open(sys.argv[0], "rb") as script:
        code = compile(script.read(), sys.argv[0], "exec")
    try:
        exec(code, {"__name__": "__main__"})
    except SystemExit as end:
        os._exit(end.code)  # freeing every object would take longer than most runs
