"""A job that needs more memory than it may have."""

import numpy as np

from program import run


def test_running_out_of_memory_is_status_2_with_a_way_out() -> None:
    np.save("checkerboard.npy", (np.indices((63, 63, 63)).sum(axis=0) % 2).astype(np.uint8))
    # Its 750,000 quads take 156 MB in this layout.
    flags = ["--layout", "iris", "--chunk-size", "63", "-j", "1"]
    message = run("bake", "checkerboard.npy", *flags, memory_mb=100, status=2).err
    assert message.startswith("mesher: out of memory\n") and "--chunk-size" in message
