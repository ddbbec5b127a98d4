"""Times scikit-rf at one of our jobs, without its import, and prints the milliseconds."""
import json
import sys
import time

import numpy as np
import skrf
from skrf.media import MLine


def sweep_boards(path):
    """The same lines and stubs on the same boards, but with none of their junctions."""
    job = json.load(open(path))
    frequency = skrf.Frequency(job["lowHz"], job["highHz"], job["points"], "hz")
    load = skrf.Network(frequency=frequency, s=np.full(job["points"], (25 - 50j) / (125 - 50j)), z0=50)
    for board in job["boards"]:
        media, network = {}, load
        for strip in board["strips"]:
            width, length = strip["widthMm"] / 1e3, strip["lengthMm"] / 1e3
            if width not in media:
                media[width] = MLine(frequency, w=width, h=board["height"], t=board["thickness"], ep_r=board["er"], tand=board["tand"], rho=1.72e-8, rough=board["roughness"])
            element = media[width].line if strip["kind"] == "line" else media[width].shunt_delay_open
            network = element(length, "m") ** network
        np.abs(network.s[:, 0, 0])


job = {"read": skrf.Network, "yield": sweep_boards}[sys.argv[1]]
start = time.perf_counter()
job(sys.argv[2])
print(1e3 * (time.perf_counter() - start))
