"""Writes scikit-image-values.json: PSNR and SSIM of the pictures that seededPair in seeded-pictures.ts also makes.

Run it with a Python that has scikit-image: python3 tests/core/analysis/metrics/scikit-image-values.py
"""
import json
from pathlib import Path

import numpy as np
import skimage
from skimage.metrics import peak_signal_noise_ratio, structural_similarity

CASES = [(64, 48, 8, 4), (37, 23, 8, 60), (11, 11, 8, 20), (50, 31, 16, 100), (33, 40, 16, 9000)]


def seeded_pair(width, height, bits, noise):
    state = width * height + noise
    peak = 2**bits - 1
    truth = np.zeros((height, width, 3))
    view = np.zeros_like(truth)
    for y, x, channel in np.ndindex(truth.shape):
        state = state * 48271 % 2147483647
        truth[y, x, channel] = ((x // 6 * 5 + y // 4 * 3 + channel) % 8) * (peak // 8) + x + y
        view[y, x, channel] = truth[y, x, channel] + state % (2 * noise + 1) - noise
    return view.clip(0, peak), truth.clip(0, peak), peak


def values(width, height, bits, noise):
    view, truth, peak = seeded_pair(width, height, bits, noise)
    y, x = np.mgrid[:height, :width]
    holes = (x + 2 * y) % 17 < 5
    luma = np.array([0.299, 0.587, 0.114])
    ssim, ssim_map = structural_similarity(
        view @ luma, truth @ luma, data_range=peak, gaussian_weights=True, use_sample_covariance=False, full=True
    )
    return dict(
        width=width, height=height, bits=bits, noise=noise,
        psnr=peak_signal_noise_ratio(truth, view, data_range=peak), ssim=ssim,
        holePsnr=peak_signal_noise_ratio(truth[holes], view[holes], data_range=peak), holeSsim=ssim_map[holes].mean(),
    )


result = {"scikitImage": skimage.__version__, "cases": [values(*case) for case in CASES]}
Path(__file__).with_suffix(".json").write_text(json.dumps(result, indent=2) + "\n")
