"""Measures `cadconform serve` on loopback. usage: service.py PROGRAM WALL.pxml MACHINE.toml"""

import base64
import http.client
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CLIENTS = 16
REQUESTS = 10_000
USERS = "plant:$2y$04$2BL7wmIrPVOL.sG6AOL0BeuX7VQ.fGU./EUra7e9OfyjYIC4iVCXG\n"  # The password is "one".


class Client:
    def __init__(self, port: int) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        self.headers = {"Authorization": "Basic " + base64.b64encode(b"plant:one").decode()}
        self.call("POST", "/Authentication/login")

    def call(self, method: str, path: str, body: bytes | None = None) -> bytes:
        self.connection.request(method, path, body, self.headers)
        response = self.connection.getresponse()
        content = response.read()
        if response.status != 200:
            raise RuntimeError(f"{method} {path}: {response.status}")
        if token := response.headers.get("Token"):
            self.headers = {"Token": token}
        return content

    def test(self, inquiry: bytes) -> bytes:
        path = "/PTS/" + self.call("POST", "/PTS", inquiry).decode()
        while self.call("GET", path + "/Status") != b"FeedbackAvailable":
            time.sleep(0.005)
        return self.call("GET", path + "/Feedback")


def median_milliseconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(21):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def resident_megabytes(pid: int) -> float:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[0]) / 1024


def measure(port: int, pid: int, request: Path, wall: bytes) -> None:
    inquiry = json.dumps({"PxmlDocument": base64.b64encode(wall).decode()}).encode()
    client = Client(port)
    expected = client.test(inquiry)
    print(f"A wall of {len(wall) / 1000:.0f} kB over HTTP: {median_milliseconds(lambda: client.test(inquiry)):.1f} ms")

    def by_folders() -> None:
        request.write_bytes(wall)
        while request.exists():
            time.sleep(0.001)

    print(f"The same by folders: {median_milliseconds(by_folders):.0f} ms")

    def right_answers(count: int) -> int:
        own = Client(port)
        return sum(own.test(inquiry) == expected for _ in range(count))

    with ThreadPoolExecutor(CLIENTS) as pool:
        for part in range(1, 6):
            right = sum(pool.map(right_answers, [REQUESTS // 5 // CLIENTS] * CLIENTS))
            print(f"{CLIENTS} clients, part {part}: {right} of {REQUESTS // 5} right, {resident_megabytes(pid):.0f} MB")


def main(program: str, wall: str, machine: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "in").mkdir()
        (folder / "out").mkdir()
        (folder / "users").write_text(USERS)
        command = [program, "serve", "--listen", "127.0.0.1:0", "--users", f"{name}/users", "--machine", machine]
        command += ["--folders", f"{name}/in={name}/out"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
            try:
                assert server.stderr is not None
                port = int(server.stderr.readline().rsplit(":", 1)[1])
                measure(port, server.pid, folder / "in/wall.pxml", Path(wall).read_bytes())
            finally:
                server.terminate()


if __name__ == "__main__":
    main(*sys.argv[1:])
