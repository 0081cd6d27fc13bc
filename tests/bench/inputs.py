"""The benchmark's inputs, as text. Each is the same on every run."""

import math
import random
import re
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "corpus" / "examples"


def example(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


def dstv_contour(code, face, points):
    """With two bevel pairs of zeros on each line, as most exporters write it."""
    lines = [f"  {face} {x:10.2f}u {q:10.2f} {radius:10.2f}" + "       0.00" * 4 for x, q, radius in points + points[:1]]
    return "\n".join([code, *lines, ""])


def dstv_part(number):
    """A coped beam with three contours, holes and a mark: 2.6 kB on average."""
    dice = random.Random(number)
    length = dice.randrange(2500, 9000)
    header = example("beam-b7.nc1").split("AK\n")[0].replace("2400.00", f"{length}.00")
    web = [(0, 0, 0), (length, 0, 0), (length, 300, 0), (120, 300, 0), (120, 270, -10), (110, 260, 0), (0, 260, 0)]
    top = [(120, 0, 0), (120, 150, 0), (length, 150, 0), (length, 0, 0)]
    bottom = [(0, 0, 0), (length, 0, 0), (length, 150, 0), (0, 150, 0)]
    holes = [f"  v {200 + 100 * n:10.2f}u {dice.uniform(50, 250):10.2f}      22.00\n" for n in range(dice.randrange(5, 23))]
    contours = dstv_contour("AK", "v", web) + dstv_contour("AK", "o", top) + dstv_contour("AK", "u", bottom)
    return f"{header}{contours}BO\n{''.join(holes)}SI\n  v     300.00u    140.00   0.00  20 B{number}\nEN\n"


def large_plate():
    """The header of a plate of 100 by 100 m."""
    return re.sub(r" (400|250)\.00", " 100000.00", example("gusset-p4.nc1").split("AK\n")[0])


def dstv_holes(count):
    return "BO\n" + "".join(f"  v {25_000 + 150 * (n % 300)}u {25_000 + 150 * (n // 300)} 22\n" for n in range(count))


def dstv_sieve(count):
    return large_plate() + dstv_holes(count) + "EN\n"


def iges_file(entities):
    """`entities` are (type, form, status, matrix, parameters)."""
    opening = [line for line in example("bracket-k4.igs").splitlines() if line[72] in "SG"]
    directory, parameters = [], []
    for kind, form, status, matrix, values in entities:
        number, first, line = len(directory) + 1, len(parameters) + 1, ""
        for token in re.findall("[^,]+,?", ",".join(map(str, [kind, *values])) + ";"):
            if len(line + token) > 64:
                parameters.append(f"{line:64}{number:8}P{len(parameters) + 1:7}")
                line = ""
            line += token
        parameters.append(f"{line:64}{number:8}P{len(parameters) + 1:7}")
        directory.append(f"{kind:8}{first:8}{0:8}{1:8}{0:8}{0:8}{matrix:8}{0:8}{status}D{number:7}")
        directory.append(f"{kind:8}{0:8}{0:8}{len(parameters) + 1 - first:8}{form:8}{0:32}D{number + 1:7}")
    counts = f"S{1:7}G{len(opening) - 1:7}D{len(directory):7}P{len(parameters):7}"
    return "\n".join([*opening, *directory, *parameters, f"{counts:72}T{1:7}", ""])


def iges_curves(count):
    """Lines, arcs and B-splines of twelve points, by turns."""
    dice = random.Random(count)

    def reals(number):
        return [f"{dice.uniform(0, 90):.9f}" for _ in range(number)]

    def curve(number):
        if number % 3 == 0:
            return 110, reals(6)
        if number % 3 == 1:
            x, y, radius = dice.randrange(20, 70), dice.randrange(20, 70), dice.randrange(1, 20)
            return 100, [f"{value}." for value in (0, x, y, x + radius, y, x, y + radius)]
        knots = [f"{min(max(knot - 3, 0), 9)}." for knot in range(16)]
        return 126, [11, 3, 0, 0, 1, 0, *knots, *["1."] * 12, *reals(36), "0.", "9.", "0.", "0.", "0."]

    return iges_file((kind, 0, "00000000", 0, values) for kind, values in map(curve, range(count)))


def iges_patches(count):
    """Trimmed B-spline patches, each with four B-spline edges."""
    dice = random.Random(count)
    entities = []

    def add(kind, status, values, form=0):
        entities.append((kind, form, status, 0, values))
        return 2 * len(entities) - 1

    for _ in range(count):
        x, y = dice.uniform(0, 90), dice.uniform(0, 90)
        net = [[[f"{v:.9f}" for v in (x + 5 * i, y + 5 * j, dice.uniform(0, 9))] for i in range(4)] for j in range(4)]
        knots = ["0."] * 4 + ["1."] * 4
        points = [value for row in net for point in row for value in point]
        surface = add(128, "00010000", [3, 3, 3, 3, 0, 0, 1, 0, 0, *knots, *knots, *["1."] * 16, *points, *["0.", "1."] * 2])
        sides = [net[0], [row[3] for row in net], net[3][::-1], [row[0] for row in net][::-1]]
        edges = [
            add(126, "00010000", [3, 3, 0, 0, 1, 0, *knots, *["1."] * 4, *sum(side, []), "0.", "1.", "0.", "0.", "0."])
            for side in sides
        ]
        loop = add(102, "00010000", [4, *edges])
        square = add(106, "00010500", [1, 5, "0.", *"0. 0. 1. 0. 1. 1. 0. 1. 0. 0.".split()], form=63)
        boundary = add(142, "00010000", [0, surface, square, loop, 2])
        add(144, "00000000", [surface, 1, 0, boundary])
    return iges_file(entities)


def pxml_order(size):
    opening, product, closing = re.fullmatch(r"(.*?)( *<Product .*</Product>\n)(.*)", example("wall-w1.pxml"), re.S).groups()
    return opening + "".join(product.replace("W1", f"W{n}") for n in range(size // len(product))) + closing


def apt_program(size):
    """A finishing pass: mostly GOTO, with an arc at the end of each lane."""
    dice = random.Random(size)
    lines = [example("cover-outline.ncl").split("RAPID")[0], "FEDRAT / 800.000000,  MMPM\n"]
    for lane in range(size // 3580):
        y = 2.0 * (lane % 500)
        lines += [f"GOTO / {x:.4f}, {y:.4f}, {dice.uniform(-9, 0):.4f}\n" for x in range(100)]
        lines.append(f"GOTO / 100.0000, {y:.4f}, 0.0000\nCIRCLE / 100.0000, {y + 1:.4f}, 0.0000,  $\n")
        lines.append(f"0.0000, 0.0000, 1.0000,  1.0000\nGOTO / 100.0000, {y + 2:.4f}, 0.0000\n")
    return "".join(lines) + "SPINDL / OFF\nFINI\n"


def extreme_files():
    """Name and text of files that are far beyond real use, and within the limits."""
    plate = large_plate()

    def ring(radius_at):
        turn = 2 * math.pi / 50_000
        return [(50_000 + radius_at(n) * math.cos(n * turn), 50_000 + radius_at(n) * math.sin(n * turn), 0) for n in range(50_000)]

    yield "a contour of 50,000 points", plate + dstv_contour("AK", "v", ring(lambda n: 50_000)) + "EN\n"
    yield "a star of 50,000 points", plate + dstv_contour("AK", "v", ring(lambda n: 20_000 if n % 2 else 50_000)) + "EN\n"
    yield "90,000 holes inside that contour", plate + dstv_contour("AK", "v", ring(lambda n: 50_000)) + dstv_holes(90_000) + "EN\n"
    slots = "BO\n" + "".join(f"  v {10_000 + 2 * n}u 10000 1 0 l 50000 0 45\n" for n in range(20_000))
    yield "20,000 long slots side by side, turned 45 degrees", plate + slots + "EN\n"
    yield "a line of 30 MB", plate + "BO\n  v 100u 100 22" + " 0" * 15_000_000 + "\nEN\n"
    yield "a million findings", plate + "BO\n" + "  v 100u x\n" * 1_000_000 + "EN\n"
    identity = ["1.", "0.", "0.", "0.", "0.", "1.", "0.", "0.", "0.", "0.", "1.", "0."]
    chain = [(124, 0, "00000000", 2 * n + 3 if n < 99_999 else 0, identity) for n in range(100_000)]
    yield "a chain of 100,000 matrices", iges_file([*chain, (110, 0, "00000000", 1, ["0.", "0.", "0.", "9.", "0.", "0."])])
