"""Usage: corpus.py SHARED CLASSPATH [PATTERN]

Runs the corpus's real and generated OWL 2 DL cases through OWLReasoner, in one JVM, and judges them as the corpus's
own tool does. CLASSPATH must hold `Rows`.
"""

import re
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

# Its expected answer has been proven wrong.
LEFT_OUT = "dl-real/qudt-schema.realize"

shared, classpath, *pattern = sys.argv[1:]
sys.dont_write_bytecode = True
sys.path.insert(0, f"{shared}/tools")
common, fault = __import__("common"), runpy.run_path(f"{shared}/tools/accept")["fault"]
folder, cases = common.unpack(f"{shared}/corpus")
cases = [
    case
    for case in cases
    if re.match("dl-(real|random|values|rules)/", case["id"])
    and case["args"][0] in ("consistent", "classify", "realize")
    and case["id"] != LEFT_OUT
    and re.search("".join(pattern), case["id"])
]

with tempfile.TemporaryDirectory() as answers:
    paths = [Path(answers, str(number)) for number in range(len(cases))]
    jobs = ""
    for case, path in zip(cases, paths):
        task, file, *options = case["args"]
        jobs += f"{folder / file}\t{task}{'-all' * ('--all' in options)}\t{path}\n"
    java = ["java", "-Xmx3g", "-XX:+UseSerialGC", "-cp", classpath, "Rows"]
    subprocess.run(java, input=jobs.encode(), check=True)
    failures = 0
    for case, path in zip(cases, paths):
        rows = "\n".join(sorted(path.read_text(encoding="utf-8").splitlines()))
        if why := fault(case, common.Run(int(rows == "inconsistent"), rows, "", 0, 0), folder):
            failures += 1
            print(f"FAIL {case['id']}: {why}")

print(f"{len(cases) - failures}/{len(cases)} cases pass through OWLReasoner")
sys.exit(1 if failures or not cases else 0)
