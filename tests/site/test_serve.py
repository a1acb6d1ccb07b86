import socket
import subprocess
import sys
import time
from contextlib import suppress
from urllib.request import ProxyHandler, build_opener

from tests.support import SMALL, changed, write_files


def eventually(url, wanted):
    for _ in range(240):
        with suppress(OSError):
            if wanted in build_opener(ProxyHandler({})).open(url, timeout=30).read().decode():
                return True
        time.sleep(0.25)
    return False


def test_serve_rebuilds_on_save_and_outlives_a_mistake(make_study):
    study = make_study(SMALL)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url = f"http://127.0.0.1:{port}/plant/index.html"
    command = [sys.executable, "-m", "sil_docs", "serve", study, "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert eventually(url, "Flash drum")
            write_files(study, changed("devices.csv", "1200", "many"))
            assert any("devices.csv:4" in line for line in server.stderr)
            assert eventually(url, "Flash drum")
            write_files(study, changed("study.yaml", "Flash drum", "Surge drum"))
            assert eventually(url, "Surge drum")
        finally:
            server.kill()
