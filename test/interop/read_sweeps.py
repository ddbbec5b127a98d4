"""Reads a network's Touchstone files with scikit-rf, and ends its two-port in a load."""
import json
import sys

import numpy as np
import skrf

folder, frequency, load = sys.argv[1], float(sys.argv[2]), complex(sys.argv[3])
network, board, matched = (skrf.Network(f"{folder}/{name}") for name in ("network.s2p", "board.s2p", "matched.s1p"))
termination = skrf.Network(frequency=network.frequency, s=np.full(len(network), (load - 50) / (load + 50)), z0=50)
ended = network ** termination
at = int(np.flatnonzero(network.f == frequency)[0])

print(json.dumps({
    "returnLossDb": -ended.s_db[at, 0, 0],
    "ended": dict(zip(map(str, ended.f.astype(int)), -ended.s_db[:, 0, 0])),
    "matched": dict(zip(map(str, matched.f.astype(int)), -matched.s_db[:, 0, 0])),
    "largestGain": max(np.linalg.svd(each.s, compute_uv=False).max() for each in (network, board)),
    "launchLossDb": network.s_db[at, 1, 0] - board.s_db[at, 1, 0],
}))
