"""Benchmarks. They run on one thread, since more only slow matrices as small as the rivals'."""

import os

os.environ.setdefault("OMP_NUM_THREADS", "1")
