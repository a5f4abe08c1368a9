"""The `phasetop` command. Nothing slow is imported until the input has been read."""

import argparse
import gc
import json
import os
import re
import shlex
import sys
import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from typing import Any

from .. import __version__, signals
from ..errors import SHARED, InputError, PhasetopError, exit_status, warn
from ..history import Record
from . import console, launching, recall, startup

FAILED = 1


def program() -> int:
    """Be the whole process."""
    startup.own_the_process()
    status = main()
    gc.freeze()  # Else Python would search all that is left for cycles, on its way out.
    return status


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    arguments = _parser().parse_args(words, argparse.Namespace(words=words, launched=None))
    # PETSc reads sys.argv on import, and would take SIGTERM for a crash.
    sys.argv[1:] = ["-no_signal_handler", "-options_left", "0"]
    for name in ("OMP_NUM_THREADS", "OMP_THREAD_LIMIT"):  # Threads slow CHOLMOD down.
        os.environ.setdefault(name, "1")
    warnings.showwarning = lambda message, *_, **__: console.complain(f"warning: {message}")
    console.show_progress()
    try:
        return launching.hand_back(arguments.launched, arguments.command(arguments))
    except SHARED as error:
        console.complain_together(error)
        return launching.hand_back(arguments.launched, exit_status(error))
    except (PhasetopError, OSError) as error:
        console.complain(f"error: {error}", everywhere=True)
        return console.abort(FAILED)
    except KeyboardInterrupt:
        console.complain("Interrupted. If a run has a checkpoint, --resume goes on from there.")
        return console.abort(130)
    except Exception:
        traceback.print_exc()
        return console.abort(FAILED)


def _run(arguments: argparse.Namespace) -> int:
    started = monotonic()
    if arguments.ranks and not arguments.launched:
        launching.refuse_nesting()
        if arguments.ranks > 1:
            return launching.launch(arguments.ranks, arguments.words)
    with signals.listening():
        if arguments.launched:
            launching.join(arguments.ranks)
        from ..reading.cases import find_case

        with _about(arguments.case):
            case = find_case(arguments.case)
        arguments.analyze = arguments.reanalyze
        names = *recall.SETTINGS, *recall.HABITS
        given = {k: v for k in names if (v := getattr(arguments, k)) is not None}
        run = console.on_root(_saved_run, arguments.out) if arguments.resume else {}
        options = recall.HABITS | (recall.resumed(run, given, case.options) if run else given)
        settings = case.settings({k: v for k, v in options.items() if k in recall.SETTINGS})
        command = recall.record(options, case.options)

        startup.import_api()
        from mpi4py import MPI

        from ..jobs import job
        from ..jobs.progress import Progress
        from .closing import closing_lines

        plan = job.Job(
            arguments.out,
            arguments.resume,
            arguments.overwrite,
            arguments.wall_time,
            options["checkpoint_interval"],
            options["reanalyze"],
            started,
            command,
            amended=bool(run) and options != recall.HABITS | recall.saved(run),
            analyze=options["analyze"],
            case=arguments.case,
        )
        live = console.is_terminal() or arguments.live
        alone = not arguments.ranks and not console.is_launched()
        progress = Progress(sys.stdout, live, launching.advice if alone else None)
        report = progress if console.is_root() else lambda result: None
        with _about(arguments.case):
            result = job.run(plan, MPI.COMM_WORLD, case.problem, settings, case.initial, report)
    summary = json.loads(console.on_root((arguments.out / "summary.json").read_bytes))
    ranks = ["--ranks", str(arguments.ranks)] if arguments.ranks else []
    again = shlex.join(["phasetop", "run", arguments.case, "--out", str(arguments.out), *ranks])
    console.say(closing_lines(summary, again))
    if "failures" in summary:
        console.say(
            f"The results are in {arguments.out}, but for what failed. --resume tries again."
        )
        return FAILED
    console.say(f"The results are in {arguments.out}. Open report.html there.")
    return 0 if result.feasible else FAILED


def _saved_run(out: Path) -> Record:
    """Return the record of the newest whole checkpoint, if any. The job reports any damage."""
    from ..jobs import store

    path, _ = store.newest(out)
    return store.read_run(path) if path else {}


def _analyze(arguments: argparse.Namespace) -> int:
    from ..pictures.findings import of_analysis
    from ..reading.cases import find_case
    from .closing import listing

    with _about(arguments.case):
        case = find_case(arguments.case, designed=False)
        found = startup.import_api().analyze(problem := case.problem(), arguments.to)
    figures, units = found.figures(), problem.length_unit
    text = listing(of_analysis(figures, units), figures, found.verdict, units)
    console.say(json.dumps(figures) if arguments.json else text)
    return 0 if found.verdict.passed else FAILED


def _verify(arguments: argparse.Namespace) -> int:
    from ..reading.cases import find_case

    with _about(arguments.case):
        case = find_case(arguments.case)
        report = startup.import_api().verify(case.problem(), arguments.seed, arguments.plot)
    console.say(json.dumps(report.as_dict()) if arguments.json else str(report))
    return 0 if report.passed else FAILED


def _preview(arguments: argparse.Namespace) -> int:
    from ..reading.cases import find_case

    with _about(arguments.case):
        case = find_case(arguments.case)
        startup.import_api().preview(case.problem(), arguments.to)
    console.say(f"The case is sound, but for any warning above. Its picture is {arguments.to}.")
    return 0


def _inspect(arguments: argparse.Namespace) -> int:
    from .inspecting import inspect

    inspect(arguments.file, arguments.json, arguments.to)
    return 0


def _export(arguments: argparse.Namespace) -> int:
    from ..jobs.exports import export_run

    warn(console.on_root(export_run, arguments.folder, arguments.to))
    console.say(f"Wrote {arguments.to}.")
    return 0


def _list(arguments: argparse.Namespace) -> int:
    from ..benchmarks import BENCHMARKS
    from ..benchmarks.goals import GOAL_BENCHMARKS
    from ..problem.catalogue import catalogue

    benchmarks: dict[str, Any] = {**BENCHMARKS, **GOAL_BENCHMARKS}
    for name, benchmark in benchmarks.items():
        console.say(f"{name:<19}{benchmark.summary}")
    values = "material: {young} GPa, {density} kg/m³, strength {strength} MPa; {about}"
    for name, row in catalogue().items():
        console.say(f"{name:<19}{values.format(**row)}")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="phasetop",
        description="Adaptive phase-field topology optimization.",
        epilog="Exit status: 0 passed, 1 not passed, 2 bad input, 75 stopped early and resumable.",
    )
    parser.add_argument("--version", action="version", version=f"phasetop {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(function: Any, summary: str, takes_case: bool = True) -> Any:
        name = function.__name__.lstrip("_")
        subparser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        subparser.set_defaults(command=function)
        if takes_case:
            subparser.add_argument("case", metavar="CASE", help="a benchmark's name or a TOML file")
        return subparser.add_argument

    add = command(_run, "find the best design")
    add("--out", type=Path, required=True, metavar="DIR", help="the folder for the results")
    for name, choices in recall.CHOICES.items():
        default = choices[0] + (", or residual with flow" if name == "marker" else "")
        add(f"--{name}", type=str.lower, choices=choices, help=f"default: {default}")
    add("--levels", type=int, metavar="K", help="stop after K meshes")
    add("--max-vertices", type=int, metavar="N", help="refine up to N vertices")
    add("--tolerance", type=float, metavar="T", help="stop when eta1^2 + eta2^2 <= T")
    add("--ranks", type=_count, metavar="N", help="start MPI, and run on N cores")
    add("--launched", type=Path, help=argparse.SUPPRESS)
    add("--live", action="store_true", help=argparse.SUPPRESS)
    add("--resume", action="store_true", help="go on from the last checkpoint in DIR, if any")
    add("--overwrite", action="store_true", help="replace an earlier run in DIR")
    add("--wall-time", type=_seconds, metavar="TIME", help="save and stop within seconds or H:M:S")
    add("--checkpoint-interval", type=_seconds, metavar="TIME", help="default: 600")
    switch = argparse.BooleanOptionalAction
    add("--verify", action=switch, help="check the gradient on every level")
    add("--reanalyze", action=switch, help="also solve the grey design again; or skip the part too")

    add = command(_analyze, "analyse the domain as a solid, with no optimization")
    add("--json", action="store_true", help="print JSON, not a table")
    add("--to", type=Path, metavar="FILE", help="an .html page with the report")

    add = command(_verify, "check the gradient against pyadjoint and by Taylor tests")
    add("--json", action="store_true", help="print JSON, not a table")
    add("--plot", type=Path, metavar="FILE", help="save the log-log plot")
    add("--seed", type=int, default=0, help="of the random density")

    add = command(_preview, "check a case, and draw its supports, loads and kept regions")
    add("--to", type=Path, required=True, metavar="FILE", help="a .png file")

    add = command(_inspect, "list the faces, bodies and groups of a file", takes_case=False)
    add("file", type=Path, metavar="FILE", help="a CAD file, a mesh, or a case in TOML")
    add("--json", action="store_true", help="print JSON, not a table")
    add("--to", type=Path, metavar="FILE", help="an .html page to click on, or a .png picture")

    add = command(_export, "write a finished run's shape", takes_case=False)
    add("folder", type=Path, metavar="DIR", help="the run's folder")
    add(
        "--to",
        type=Path,
        required=True,
        metavar="FILE",
        help=".step, .stl, .3mf or .inp; in 2D also .svg, .dxf",
    )

    command(_list, "list the benchmarks and the materials", takes_case=False)
    return parser


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"give a whole number from 1 up, not {text!r}")
    return int(text)


def _seconds(text: str) -> float:
    if not re.fullmatch(r"\d*\.?\d+|\d+:\d\d:\d\d", text):
        raise argparse.ArgumentTypeError(f"give seconds or HOURS:MM:SS, not {text!r}")
    return sum(float(part) * 60**i for i, part in enumerate(reversed(text.split(":"))))


@contextmanager
def _about(case: str) -> Iterator[None]:
    """Name the case in its errors."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{case}: {error}") from None
