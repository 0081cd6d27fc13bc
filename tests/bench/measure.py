"""Runs cadconform and its peers side by side, and prints Markdown tables. scripts/bench sets this up."""

import contextlib
import ctypes
import os
import re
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
CHECK = [BUILD / "cadconform", "check", "--no-config"]
XSD = ROOT / "schemas" / "pxml-1.3.xsd"


@dataclass
class Cost:
    samples: list[float]
    megabytes: float

    @property
    def seconds(self):
        return statistics.median(self.samples)

    def over(self, other):
        """The median ratio of runs that were made one after the other, and so under the same load."""
        return statistics.median(own / others for own, others in zip(self.samples, other.samples))


def measure(*commands, runs=15, statuses=(0,)):
    """The times and the peak memory of each command. They take turns, so that a slow moment hits them alike."""
    times = [[] for _ in commands]
    for _ in range(runs):
        for command, samples in zip(commands, times):
            start = time.perf_counter()
            status = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).returncode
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


def compare(work, path, peers, runs=15):
    commands = [[*CHECK, path], *peers.values()]
    ours, *others = measure(*commands, runs=runs)
    with small_pages():
        ours_small, *others_small = measure(*commands, runs=runs)
    for name, peer, peer_small in zip(peers, others, others_small):
        print(
            f"| {work}, {megabytes(path):.3g} MB | {ours.seconds:.3f} s, {ours.megabytes:.0f} MB | {name} "
            f"| {peer.seconds:.3f} s, {peer.megabytes:.0f} MB | {ours.over(peer):.2f} "
            f"| {ours_small.over(peer_small):.2f} |",
            flush=True,
        )


def workloads():
    """Name, and the input at full size and at a tenth of it."""
    yield "10,000 DSTV parts", parts(10_000), parts(1_000)
    for name, extension, make, size in [
        ("80,000 IGES entities", "igs", inputs.iges_model, 80_000),
        ("PXML", "pxml", inputs.pxml_order, 20_000_000),
        ("APT text", "ncl", inputs.apt_program, 50_000_000),
    ]:
        yield name, *(made(f"{each}.{extension}", lambda: make(each)) for each in (size, size // 10))


def peers_for(path):
    bare = BUILD / "tests" / "bench"
    if path.is_dir():
        return {"`xargs cat`": ["sh", "-c", 'find "$0" -type f -print0 | xargs -0 cat', path]}
    if path.suffix == ".pxml":
        # The program drops the XSD's element wildcard, which is slow in Xerces. A fair peer does too.
        plain = made("plain.xsd", lambda: re.sub("<xs:any .*?/>", "", XSD.read_text(encoding="utf-8")))
        return {
            "`xmllint --schema`": ["xmllint", "--noout", "--schema", XSD, path],
            "bare Xerces": [bare / "bare_xerces", XSD, path],
            "bare Xerces, without the wildcard": [bare / "bare_xerces", plain, path],
        }
    if path.suffix == ".igs":
        script = made("load.tcl", lambda: f"pload XSDRAW\nxnorm IGES\nxload {{{path}}}\ndata c\nexit\n")
        return {"Open CASCADE": ["occt-draw", "-b", "-f", script]}
    return {"bare PEGTL": [bare / "bare_pegtl", path]}


def main():
    shutil.rmtree(WORK, ignore_errors=True)
    loads = list(workloads())
    os.sync()
    heading("Work", "cadconform", "Peer", "Peer's cost", "Our time over the peer's", "Without large pages")
    for name, full, _ in loads:
        compare(name, full, peers_for(full))
    small = inputs.EXAMPLES / "beam-b7.nc1"
    compare("One small file", small, {"an empty program linked to Xerces": [BUILD / "tests/bench/bare_xerces"]}, runs=101)

    heading("Scaling", "Factor")
    for name, full, tenth in loads:
        large, little = measure([*CHECK, full], [*CHECK, tenth])
        print(f"| {name}: time against a tenth of it | {large.over(little):.1f} |")
    _, many, few = loads[0]
    alone = [*CHECK, "-j1", many]
    twice = ["sh", "-c", '"$@" & "$@" && wait $!', "sh", *alone]
    one, two, fewer, both = measure(alone, [*CHECK, "-j2", many], [*CHECK, "-j2", few], twice, runs=41)
    print(f"| {loads[0][0]}: speed of two jobs against one | {one.over(two):.2f} |")
    print(f"| This machine's limit: speed of two whole runs at once against one | {2 * one.over(both):.2f} |")
    print(f"| {loads[0][0]}: kB of memory for each further file | {(two.megabytes - fewer.megabytes) / 9:.2f} |")

    heading("Extreme file", "Cost")
    for number, (name, text) in enumerate(inputs.extreme_files()):
        (cost,) = measure([*CHECK, made(f"extreme-{number}", lambda: text)], runs=1, statuses=(0, 1))
        print(f"| {name[0].upper() + name[1:]} | {cost.seconds:.2f} s, {cost.megabytes:.0f} MB |", flush=True)


if __name__ == "__main__":
    main()
