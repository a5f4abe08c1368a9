"""Solve an exported deck with CalculiX, and print its figures beside the run's own.

Usage: python check_with_calculix.py RUN_FOLDER DECK.inp
"""

import json
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree
from scipy.stats.qmc import Halton


def solve(deck):
    """Return CalculiX's figures under the summary's names. Peaks are over all load cases."""
    done = subprocess.run(["ccx", "-i", deck.stem], cwd=deck.parent, capture_output=True, text=True)
    if "*ERROR" in done.stdout or "Job finished" not in done.stdout:
        first = done.stdout.find("*ERROR")
        said = done.stdout[first:][:1000] if first >= 0 else done.stdout[-1000:]
        raise RuntimeError(f"CalculiX failed:\n{said}")
    return figures_of(deck)


def figures_of(deck):
    text, printed, figures = deck.read_text(), deck.with_suffix(".dat").read_text(), {}
    points, cells, _ = mesh_of(text)
    balls = [*map(numbers, re.findall(r"^\*\* Ball: (.*)", text, re.M))]
    blocks = deck.with_suffix(".frd").read_text().split("\n -4 ")[1:]
    names = [block.split(maxsplit=1)[0] for block in blocks]
    for name, following, block in zip(names, [*names[1:], ""], blocks):
        if name in PEAKS and (name != "DISP" or following == "STRESS"):  # Else it is a mode.
            key, measure = PEAKS[name]
            values = measure(nodal(block, len(points)))
            peak = peak_stress(values, points, cells, balls) if name == "STRESS" else values.max()
            figures[key] = max(figures.get(key, -np.inf), peak)
    scales = re.findall(r"^(?:\*\* Multiply them by (\S+),.*\n)?\*STEP\n\*BUCKLE", text, re.M)
    for scale, table in zip(scales, tables("B U C K L I N G", printed)):
        factors = float(scale or 1) * table[table[:, 1] > 0, 1]
        figures["buckling"] = min([figures.get("buckling", np.inf), *factors])
    steps = re.findall(r"^\*STEP(, PERTURBATION)?\n\*FREQUENCY", text, re.M)
    for loaded, table in zip(steps, tables("E I G E N V A L U E   O U T P U T", printed)):
        key = "loaded_frequency" if loaded else "frequency"
        figures[key] = min(figures.get(key, np.inf), table[:, 3].min())
    return figures


def reactions_of(deck):
    """Return for each load case the force that each support, by its number, puts on the part.

    CalculiX's RF includes the loads at a support's nodes. The deck's comments say what they are.
    """
    text, printed = deck.read_text(), deck.with_suffix(".dat").read_text()
    shared = re.findall(r"^\*\* SUPPORT_(\d+) shares (\d+): (.*)", text, re.M)
    shares = {(int(number), int(node)): numbers(matrix) for number, node, matrix in shared}
    blocks = iter(re.findall(r"forces \(fx,fy,fz\) for set SUPPORT.*\n\n((?:.+\n)+)", printed))
    cases = []
    for step in re.split(r"^\*\* Case: ", text, flags=re.M)[1:]:
        cases.append({})
        for number, loads in re.findall(r"^\*\* Loads on SUPPORT_(\d+): (.*)", step, re.M):
            d = len(total := -numbers(loads))
            for node, *force in np.loadtxt(
                next(blocks).splitlines(), usecols=range(d + 1), ndmin=2
            ):
                total += shares.get((int(number), int(node)), np.eye(d)).reshape(d, d) @ force
            cases[-1][int(number)] = total
    return cases


def numbers(text):
    return np.array(text.split(","), float)


def tables(title, printed):
    found = re.findall(rf"{title}.*?\n( +1 .*?)\n\n", printed + "\n\n", re.DOTALL)
    return [np.loadtxt(table.splitlines(), ndmin=2) for table in found]


def von_mises(s):
    return np.sqrt(np.sum((s[:, :3] - s[:, [1, 2, 0]]) ** 2 / 2 + 3 * s[:, 3:] ** 2, axis=1))


PEAKS = {
    "DISP": ("max_displacement", lambda u: np.linalg.norm(u, axis=1)),
    "STRESS": ("max_stress", von_mises),
    "NDTEMP": ("max_temperature", lambda t: t[:, 0]),
}


def mesh_of(text):
    """Return a deck's nodes, the part's elements, and the node sets by name."""
    cards = dict(re.findall(r"^\*(?:NODE|ELEMENT|NSET),.*?SET=(\w+)\n([^*]*)", text, re.MULTILINE))
    points, cells = (
        np.loadtxt(cards[n].splitlines(), delimiter=",")[:, 1:] for n in ("NALL", "PART")
    )
    held = [name for name in cards if re.fullmatch(r"(SUPPORT|SPRING)_\d+|LOAD_.*|PINNED", name)]
    sets = {name: np.array(re.findall(r"\d+", cards[name]), int) - 1 for name in held}
    return points, cells.astype(int) - 1, sets


def nodal(block, count):
    """Return the values in a block of a .frd file, by node."""
    rows = re.findall(r"^ -1(.{10})(.*)", block, re.MULTILINE)
    found = np.array([[node, *re.findall(".{12}", rest)] for node, rest in rows], float)
    values, found = np.zeros((count, found.shape[1] - 1)), found[found[:, 0] <= count]
    values[found[:, 0].astype(int) - 1] = found[:, 1:]
    return values


def peak_stress(stress, points, cells, balls):
    """Return the peak of the nodes' stress by the report's rule for singular places.

    Each ball is a centre and a radius. A node within twice that radius counts with the lesser of
    its own stress and the ball's mean. The peak is the largest of those values and of the means.
    """
    d = 2 + (cells.shape[1] == 10)
    points, counted, means = points[:, :d], stress.copy(), []
    middles, nodes = points[cells].mean(axis=1), KDTree(points)
    reaches = np.linalg.norm(points[cells] - middles[:, None], axis=2).max(axis=1)
    for *centre, radius in balls:
        near = cells[np.linalg.norm(middles - centre, axis=1) < radius + reaches]
        means.append(ball_mean(stress[near], points[near], centre, radius))
        rows = nodes.query_ball_point(centre, 2 * radius)
        counted[rows] = np.minimum(counted[rows], means[-1])
    return max([counted.max(), *means])


def ball_mean(values, nodes, centre, radius):
    """Return the mean of nodal values over what a ball holds of some quadratic elements."""
    d = len(centre)
    sizes = np.abs(np.linalg.det(nodes[:, 1 : d + 1] - nodes[:, :1]))
    for count in 64, 2048, 65536:  # A ball that is small beside the elements needs more points.
        basis = sampled_basis(d, count)
        weights = sizes[:, None] * (np.linalg.norm(basis @ nodes - centre, axis=2) <= radius)
        if np.count_nonzero(weights) >= 1000:
            break
    return np.average(values @ basis.T, weights=weights)


@cache
def sampled_basis(d, count):
    """Return the shape functions at points that are spread evenly over an element."""
    shares = np.diff(np.sort(Halton(d, seed=0).random(count)), prepend=0, append=1)
    i, j = np.transpose([(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)][: 3 * d - 3])
    return np.hstack([shares * (2 * shares - 1), 4 * shares[:, i] * shares[:, j]])


def reported(folder):
    return json.loads((folder / "summary.json").read_text())["reanalysis"]["cut"]


def compared(folder, deck):
    """Solve a deck, and return by name each figure of a run's report and CalculiX's."""
    return paired(reported(folder), solve(deck))


def paired(ours, theirs):
    """The `frequency` is with no load, and the `loaded_frequency` the lowest of any load case."""
    loaded = [case["frequency"] for case in ours.get("cases", {}).values() if "frequency" in case]
    ours = ours | {"frequency": ours.get("frequencies", [None])[0]}
    ours["loaded_frequency"] = min(loaded, default=None)
    return {key: (ours[key], value) for key, value in theirs.items() if ours.get(key)}


def paired_reactions(ours, deck):
    """Return by case and support the report's reaction and that of a solved deck.

    If the deck holds the part's mirror images too, theirs are added to the report's.
    """
    mirrors = [*map(numbers, re.findall(r"^\*\* Mirrored along: (.*)", deck.read_text(), re.M))]
    found = {}
    for (name, case), theirs in zip(ours.get("cases", {}).items(), reactions_of(deck)):
        for number in theirs if "reactions" in case else ():
            force = np.array(case["reactions"][number - 1]["force"])
            for normal in mirrors:
                force = 2 * (force - normal * (normal @ force))
            found[name, number] = force, theirs[number]
    return found


def main(folder, deck):
    found = compared(folder, deck)
    print(f"{'':18}{'phasetop':>10}{'CalculiX':>10}{'differ by':>11}")
    for key, (ours, theirs) in found.items():
        print(f"{key:18}{ours:10.4g}{theirs:10.4g}{theirs / ours - 1:+11.1%}")
    for (case, number), pair in paired_reactions(reported(folder), deck).items():
        least = 1e-4 * np.abs(pair).max()
        ours, theirs = (", ".join(f"{x * (abs(x) > least):z.4g}" for x in force) for force in pair)
        print(f"Reaction of support {number} in case {case}: [{ours}], and CalculiX's [{theirs}]")
    if "buckling" in found:
        young = float(re.search(r"\*ELASTIC.*\n([^,]+)", deck.read_text())[1])
        if (strain := found["buckling"][0] * found["max_stress"][0] / young) > 0.1:
            print(f"It would be strained by {strain:.0%} first, so neither factor means much.")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
