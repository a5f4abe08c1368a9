"""`run --ranks N`: the same command again, under mpiexec.

Launchers answer SIGTERM by killing their ranks. So mpiexec inherits the block on the signals that
stop a run, and their names go through its standard input to the first rank. They also take any
exit status but 0 for a crash, and say so at length. So the status comes back in a file.
"""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from .. import signals
from ..errors import InputError, PhasetopError, warn
from . import console, startup

OPEN_MPI = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_hwloc_default_binding_policy": "none",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
}
"""For its releases 4 and 5, unless the user has set them. Bound to cores, two runs at once would
take the same ones."""

SCHEDULERS = {"SLURM_JOB_ID", "PBS_JOBID", "LSB_JOBID", "PE_HOSTFILE"}
"""With none of these, the ranks share one machine and need no network."""


def launch(ranks: int, arguments: Sequence[str]) -> int:
    """Run the command with these arguments on some ranks, and return its exit status."""
    if ranks > (cores := _cores()):
        warn([f"{ranks} ranks will share {cores} cores, which is slower than --ranks {cores}."])
    command = [_launcher(), "-n", str(ranks), sys.executable, "-P", "-m", "firedrake_phasetop"]
    command += [arguments[0], *["--live"] * console.is_terminal()]
    network = {} if SCHEDULERS & os.environ.keys() else {"OMPI_MCA_btl": "^tcp"}
    variables = OPEN_MPI | network | startup.users_environment()
    with signals.listening(), tempfile.NamedTemporaryFile("r", prefix="phasetop-") as status:
        command += ["--launched", status.name]
        command += ["./:" if word == ":" else word for word in arguments[1:]]  # mpiexec's separator
        with _started(command, variables) as job:
            try:
                _relay(job)
            except KeyboardInterrupt:
                job.send_signal(signal.SIGHUP)
                job.wait()
                raise
        own = job.returncode if job.returncode >= 0 else 128 - job.returncode
        return int(status.read() or own)


def hand_back(file: Path | None, status: int) -> int:
    """Return the status to exit with, which is 0 if the command that started MPI has been told."""
    if file is None or not console.on_root(file.exists):  # It may be on another node.
        return status
    console.on_root(file.write_text, str(status))
    return 0


def refuse_nesting() -> None:
    if console.is_launched():
        raise InputError(
            "--ranks starts MPI itself, but mpiexec or srun has started this process. "
            "Give the number of ranks to that alone, or run the command without it."
        )


def join(ranks: int) -> None:
    """Be one of the ranks that `launch` has started."""
    if not (comm := console.world()) or comm.size != ranks:
        raise PhasetopError(
            f"{_launcher()} has started {ranks} separate processes, so it is not of the MPI that "
            "Firedrake uses. Put that one's folder first on the PATH."
        )
    if comm.rank == 0:
        threading.Thread(target=_listen, daemon=True).start()


def advice() -> str | None:
    """Return what to tell a large run on one rank, if the machine has cores to spare."""
    idle = round(_cores() - max(os.getloadavg()[0] - 1, 0))
    return (
        f"This run uses one of {idle} free cores. --ranks {idle} is faster." if idle > 1 else None
    )


def _launcher() -> str:
    path = os.pathsep.join([*os.get_exec_path(), str(Path(sys.executable).parent)])
    if found := shutil.which("mpiexec", path=path) or shutil.which("mpirun", path=path):
        return found
    raise InputError(
        "--ranks needs mpiexec or mpirun, and neither is on the PATH. Load the MPI that Firedrake "
        "was built with, or leave --ranks out and start the command with srun."
    )


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _started(command: list[str], variables: dict[str, str]) -> subprocess.Popen:
    """Keep Ctrl-C from the launcher. Told by the terminal and by us, it would desert its ranks."""
    block = partial(signal.pthread_sigmask, signal.SIG_BLOCK, [signal.SIGINT])
    return subprocess.Popen(
        command, env=variables, stdin=subprocess.PIPE, bufsize=0, preexec_fn=block
    )


def _relay(job: subprocess.Popen) -> None:
    """Write an empty line, and then the name of the first signal, until the job ends."""
    assert job.stdin is not None
    written = 0
    while job.returncode is None:
        lines = ["", *signals.asked()]
        with suppress(BrokenPipeError):
            job.stdin.write("".join(f"{line}\n" for line in lines[written:]).encode())
        written = len(lines)
        with suppress(subprocess.TimeoutExpired):
            job.wait(0.1)


def _listen() -> None:
    """Input that ends after its empty line means that the command was killed."""
    with open(0, "rb", buffering=0, closefd=False) as lines:
        if lines.readline():
            name = lines.readline().decode().strip()
            signals.received.append(name or "the end of the command that started it")
