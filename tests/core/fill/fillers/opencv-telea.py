"""Writes opencv-telea.json: what cv2.inpaint puts in the holes of the picture that telea.test.ts also paints.

Run it with a Python that has OpenCV: python3 tests/core/fill/fillers/opencv-telea.py
"""
import base64
import json
from pathlib import Path

import cv2
import numpy as np

y, x, channel = np.mgrid[:48, :64, :3]
picture = ((x // 11 * 5 + y // 7 * 3 + channel * 2) % 8 * 16 + x + y + x * y % 7).astype(np.uint8)
x, y = x[..., 0], y[..., 0]
holes = ((x - 20) ** 2 + (y - 22) ** 2 < 130) | (x >= 56) | ((x + y // 4 >= 44) & (x + y // 4 < 46) & (y > 5))
picture[holes] = 0
filled = cv2.inpaint(picture, holes.astype(np.uint8), 5, cv2.INPAINT_TELEA)
result = {"openCv": cv2.__version__, "holesInScanOrder": base64.b64encode(filled[holes].tobytes()).decode()}
Path(__file__).with_suffix(".json").write_text(json.dumps(result, indent=2) + "\n")
