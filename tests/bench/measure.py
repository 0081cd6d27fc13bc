"""Runs cadconform and its peers side by side, and prints Markdown tables. scripts/bench sets this up."""

import contextlib
import ctypes
import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import inputs

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build" / "release"
WORK = ROOT / "build" / "bench"
PROGRAM = BUILD / "cadconform"
CHECK = [PROGRAM, "check", "--no-config"]
REAL_MODELS = Path("/usr/share/opencascade/data/iges")  # From the package occt-misc.
XSD = ROOT / "schemas" / "pxml-1.3.xsd"


@dataclass
class Cost:
    samples: list[float]
    megabytes: float

    @property
    def seconds(self):
        return statistics.median(self.samples)

    def __str__(self):
        return f"{self.seconds:.2g} s, {self.megabytes:.0f} MB"

    def over(self, other):
        """The median ratio of runs that were made one after the other, and so under the same load."""
        return statistics.median(own / others for own, others in zip(self.samples, other.samples))


def measure(*commands, runs=9, statuses=(0,)):
    """The times and the peak memory of each command. They take turns, so that a slow moment hits them alike."""
    times = [[] for _ in commands]
    for _ in range(runs):
        for command, samples in zip(commands, times):
            start = time.perf_counter()
            # Into a pipe, since grep stops at the first match when it writes to /dev/null.
            status = subprocess.run(command, capture_output=True).returncode
            samples.append(time.perf_counter() - start)
            if status not in statuses:
                sys.exit(f"{command} exited with {status}")
    return [Cost(samples, peak_memory(command)) for command, samples in zip(commands, times)]


def peak_memory(command):
    """Through GNU time, since a child of this process would inherit its peak."""
    subprocess.run(["time", "-qf%M", "-o", WORK / "peak", *command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return int((WORK / "peak").read_text()) * 1024 / 1e6


@contextlib.contextmanager
def small_pages():
    """Denies large pages to the programs started meanwhile, as a system that has none would."""
    pr_set_thp_disable = 41
    prctl = ctypes.CDLL(None).prctl
    if prctl(pr_set_thp_disable, *map(ctypes.c_ulong, (1, 0, 0, 0))) != 0:
        sys.exit("this kernel cannot switch large pages off")
    yield
    prctl(pr_set_thp_disable, *map(ctypes.c_ulong, (0, 0, 0, 0)))


def made(name, make):
    path = WORK / name
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(make(), encoding="utf-8")
    return path


def parts(count):
    for number in range(count):
        made(f"parts-{count}/{number}.nc1", lambda: inputs.dstv_part(number))
    return WORK / f"parts-{count}"


def megabytes(path):
    return sum(file.stat().st_size for file in (path.iterdir() if path.is_dir() else [path])) / 1e6


def heading(*columns):
    print("\n| " + " | ".join(columns) + " |\n|" + "---|" * len(columns))


def generated(make, size, extension):
    return made(f"{make.__name__}-{size}.{extension}", lambda: make(size))


def draw(name, script):
    """Open CASCADE's shell, running a script."""
    return ["occt-draw", "-b", "-f", made(f"{name}.tcl", lambda: f"{script}\nexit\n")]


def races():
    """The work, its input, and the peer's name and command."""
    folder = parts(10_000)
    yield "10,000 DSTV parts", folder, "`grep -rc`", ["grep", "-rc", "^BO", folder]
    order = generated(inputs.pxml_order, 22_000_000, "pxml")
    yield "PXML", order, "`xmllint --stream --schema`", ["xmllint", "--noout", "--stream", "--schema", XSD, order]
    for model in sorted(REAL_MODELS.iterdir()):
        script = f"pload MODELING XSDRAW\nigesread {{{model}}} shape *\ncheckshape shape"
        yield f"IGES surfaces, `{model.name}`", model, "`igesread` and `checkshape`", draw(model.stem, script)
    curves = generated(inputs.iges_curves, 66_000, "igs")
    script = f"pload XSDRAW\nxnorm IGES\nxload {{{curves}}}\ndata c"
    yield "IGES curves", curves, "`xload` and `data c`", draw("curves", script)


def against_peers():
    heading("Work", "cadconform", "Peer", "Peer's cost", "Our time over the peer's", "With one job", "Without large pages")
    for work, path, name, command in list(races()):
        os.sync()
        ours, peer, alone = measure([*CHECK, path], command, [*CHECK, "-j1", path], statuses=(0, 1))
        with small_pages():
            ours_small, peer_small = measure([*CHECK, path], command, statuses=(0, 1))
        print(
            f"| {work}, {megabytes(path):.3g} MB | {ours} | {name} | {peer} | {ours.over(peer):.2f} "
            f"| {alone.over(peer):.2f} | {ours_small.over(peer_small):.2f} |",
            flush=True,
        )


def commands_on(path, other_form):
    """By name. A command that does not apply is None."""
    result = path.with_name(f"{path.name}.json")
    subprocess.run([*CHECK, path, "--format", "json", "-o", result], check=True)
    copy = other_form and [PROGRAM, "convert", path, "--lossy", "-o", WORK / f"converted.{other_form}"]
    return {
        "check": [*CHECK, path],
        "HTML report": [*CHECK, path, "--format", "html"],
        "verify": [PROGRAM, "verify", result],
        "fix": [PROGRAM, "fix", "--no-config", "--diff", path],
        "convert": copy,
        "diff": copy and [PROGRAM, "diff", path, path],
    }


def growth():
    """The time of each command for an input, over that for a tenth of it."""
    loads = [("10,000 DSTV parts", parts(10_000), parts(1_000), None)]
    for name, make, size, extension, other_form in [
        ("A DSTV plate with 50,000 holes", inputs.dstv_sieve, 50_000, "nc1", "xml"),
        ("22 MB of PXML", inputs.pxml_order, 22_000_000, "pxml", "pxml"),
        ("66,000 IGES curves", inputs.iges_curves, 66_000, "igs", "igs"),
        ("4,000 IGES faces", inputs.iges_patches, 4_000, "igs", "igs"),
        ("20 MB of APT text", inputs.apt_program, 20_000_000, "ncl", "cldata"),
    ]:
        loads.append((name, generated(make, size, extension), generated(make, size // 10, extension), other_form))
    for number, (name, full, tenth, other_form) in enumerate(loads):
        large, little = commands_on(full, other_form), commands_on(tenth, other_form)
        if number == 0:
            heading("Input", *large)
        costs = [large[each] and measure(large[each], little[each], runs=3) for each in large]
        factors = [f"{cost[0].over(cost[1]):.1f}" if cost else "" for cost in costs]
        print(f"| {name} | {' | '.join(factors)} |", flush=True)


def extremes():
    heading("Extreme file", "Cost")
    for number, (name, text) in enumerate(inputs.extreme_files()):
        (cost,) = measure([*CHECK, made(f"extreme-{number}", lambda: text)], runs=1, statuses=(0, 1))
        print(f"| {name[0].upper() + name[1:]} | {cost} |", flush=True)


def main():
    shutil.rmtree(WORK, ignore_errors=True)
    against_peers()
    growth()
    extremes()


if __name__ == "__main__":
    main()
