"""What a release has fixed about its exercises, so that no corrected formula or new check changes a draw."""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from rcwidgets.core.arrays import Mask

TABLE = Path(__file__).with_name("released.json")
Pools = Mapping[str, tuple[Any, ...]]


@dataclass(frozen=True, eq=False)
class Released:
    """`sensible` has one axis for each pool. `corrected` names the answers that have changed since release 0.1."""

    sensible: Mask
    corrected: tuple[str, ...]


def _fingerprint(pools: Pools) -> str:
    return f"{zlib.crc32(json.dumps(list(pools.items())).encode()):08x}"


def entry(pools: Pools, sensible: Mask) -> dict[str, Any]:
    packed = zlib.compress(np.packbits(sensible).tobytes(), 9)
    return {"pools": _fingerprint(pools), "sensible": base64.b64encode(packed).decode()}


@cache
def entries() -> dict[str, Any]:
    return dict(json.loads(TABLE.read_text(encoding="utf-8")))


def look_up(name: str, pools: Pools) -> Released | None:
    """None for an exercise that was not released with these pools."""
    found = entries().get(name)
    if found is None or found["pools"] != _fingerprint(pools):
        return None
    shape = [len(pool) for pool in pools.values()]
    bits = np.frombuffer(zlib.decompress(base64.b64decode(found["sensible"])), dtype=np.uint8)
    sensible = np.unpackbits(bits, count=int(np.prod(shape))).reshape(shape).astype(bool)
    return Released(sensible, tuple(found.get("corrected", ())))
