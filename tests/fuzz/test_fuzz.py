# SPDX-License-Identifier: GPL-2.0
"""A short seeded run of the fuzzer; VFD_FUZZ_SECONDS asks for a long one instead."""

import os
import re

from rig.host import ROOT, run

HERE = ROOT / "tests/fuzz"


def test_text_fuzzer(tmp_path):
    (tmp_path / "linux").mkdir()
    for name in "bsearch errno kernel minmax module string types".split():
        (tmp_path / f"linux/{name}.h").symlink_to(HERE / "kernel-stand-in.h")
    run("clang", "-g", "-O1", "-Wall", "-Werror", "-funsigned-char", f"-I{tmp_path}",
        "-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all",
        "-Dfuzz_one_input=LLVMFuzzerTestOneInput",
        "-o", tmp_path / "fuzzer", HERE / "text-fuzzer.c", ROOT / "tests/unit/sources.c")

    seconds = os.environ.get("VFD_FUZZ_SECONDS")
    limit = [f"-max_total_time={seconds}"] if seconds else ["-seed=1", "-runs=8000"]
    output = run(tmp_path / "fuzzer", *limit, "-max_len=256", "-len_control=0",
                 f"-dict={HERE / 'text.dict'}", cwd=tmp_path)
    print(*output.splitlines()[-1:], re.findall(r"#\d+\s+DONE.*", output)[0], sep="\n")
    assert int(re.findall(r"DONE +cov: (\d+)", output)[0]) > 600
