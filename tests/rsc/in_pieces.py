"""The command, sharing even a tiny file: `python in_pieces.py BYTES FAULT ARGUMENT...`."""

import os
import signal
import sys

from rsc.cli import command, main, parallel
from rsc.run.job import Job

size, fault = int(sys.argv.pop(1)), sys.argv.pop(1)
command.WORTH_SHARING, parallel.LARGEST_PIECE, parallel.EDGE = 0, size, size
join, dump, joined = Job.join, parallel.pickle.dumps, []


def count_and_join(job, part, line):
    joined.append(part.lines)
    join(job, part, line)


def refuse_to_fork():
    raise BlockingIOError


def die_half_way(part, pipe):
    data = dump(part)
    pipe.write(data[: len(data) // 2])
    pipe.flush()
    os.kill(os.getpid(), signal.SIGKILL)


Job.join = count_and_join
if fault == "no fork":
    os.fork = refuse_to_fork
elif fault == "dies":
    parallel.pickle.dump = die_half_way
elif fault == "no SIGCHLD":
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
status = main()
with open("joined", "w") as file:
    file.write(str(sum(joined)))
sys.exit(status)
