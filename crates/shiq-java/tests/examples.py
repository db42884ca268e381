"""Usage: examples.py JAR ROBOT_JAR

Runs the examples of docs/java.md in an empty folder. A `java` block is saved as Example.java, an `sh` block is run
unless it only builds the jar, and a `text` block is what the `sh` block before it must print.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

root = Path(__file__).resolve().parents[3]
jar, robot = (Path(path).resolve() for path in sys.argv[1:])
blocks = re.findall(r"^```(\w+)\n(.*?)^```", (root / "docs/java.md").read_text(encoding="utf-8"), re.S | re.M)

with tempfile.TemporaryDirectory() as name:
    work = Path(name)
    shutil.copytree(root / "fixtures/example", work / "fixtures/example")
    (work / "target").mkdir()
    (work / "target/shiq.jar").symlink_to(jar)
    (work / "robot.jar").symlink_to(robot)
    (work / "robot").write_text(f'#!/bin/sh\nexec java -jar "{robot}" "$@"\n')
    (work / "robot").chmod(0o755)
    environment = {**os.environ, "PATH": f"{work}{os.pathsep}{os.environ['PATH']}"}
    printed, checked = None, 0
    for language, text in blocks:
        if language == "java":
            (work / "Example.java").write_text(text, encoding="utf-8")
        elif language == "sh" and not text.startswith("just java"):
            command = ["bash", "-euo", "pipefail", "-c", text]
            printed = subprocess.check_output(command, cwd=work, env=environment, text=True)
        elif language == "text":
            if printed != text:
                sys.exit(f"docs/java.md shows\n{text}but the example prints\n{printed}")
            checked += 1

print(f"{checked} examples print what docs/java.md shows")
sys.exit(0 if checked else 1)
