"""The command, sharing even a tiny input: `python in_pieces.py BYTES FAULT ARGUMENT...`."""

import os
import select
import signal
import sys

from rsc.cli import command, main, pieces, worker
from rsc.run.job import Job

size, fault = int(sys.argv.pop(1)), sys.argv.pop(1)
command.WORTH_SHARING, pieces.FILE_PIECE, pieces.EDGE = 0, size, size
pieces.LEAD_IN, pieces.PIPE_PIECE, pieces.SLOW_PIECE, read = size, size, 0, os.read
os.read = lambda descriptor, most: read(descriptor, min(most, size // 3))
join, dump, joined = Job.join, worker.pickle.dumps, []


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
    worker.pickle.dump = die_half_way
elif fault == "no SIGCHLD":
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
select.select([0], [], [])  # so that a pipe is found to be fast
status = main()
with open("joined", "w") as file:
    file.write(str(sum(joined)))
sys.exit(status)
