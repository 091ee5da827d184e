"""The two codes written out again in plain N and mm, to check members. Nothing here comes from the package."""

from itertools import product

import numpy as np

CONCRETE = {"B25": (0.9 * 14.5, 0.9 * 1.05)}  # under a long-term load
F_YD = 500 / 1.15


def resisting_moment(force, strength, b, depth, deepest):
    block = min(force / (strength * b), deepest * depth)
    return strength * b * block * (depth - block / 2)


def concrete_shear(d, rho, f_ck):
    k = min(1 + (200 / d) ** 0.5, 2)
    return max(0.12 * k * (100 * min(rho, 0.02) * f_ck) ** (1 / 3), 0.035 * k**1.5 * f_ck**0.5)


def pad_by_sp63(N, B, c, h_0, A_s, R_b, R_bt):
    p, overhang, crack = N / B**2, (B - c) / 2, np.linspace(0.6, 3, 200) * h_0
    return {
        "bending": p * B * overhang**2 / 2 / resisting_moment(435 * A_s, R_b, B, h_0, 0.4934),
        "punching": max(N - p * (c + 2 * h_0) ** 2, 0) / (R_bt * 4 * (c + h_0) * h_0),
        "shear": max(p * (overhang - crack) / (1.5 * R_bt * h_0**2 / crack)),
    }


def pad_by_ec2(N, B, c, d, A_s, f_ck):
    p, overhang, v = N / B**2, (B - c) / 2, concrete_shear(d, A_s / (B * d), f_ck)
    a = np.linspace(1, min(2 * d, overhang), 2000)
    stress = (N - p * (c**2 + 4 * a * c + np.pi * a**2)) / ((4 * c + 2 * np.pi * a) * d)
    return {
        "bending": p * B * overhang**2 / 2 / resisting_moment(F_YD * A_s, f_ck / 1.5, B, d, 0.49),
        "punching": max(stress / (v * 2 * d / a)),
        "shear": p * (overhang - d) / (v * d),
        "face": N / (4 * c * d) / (0.4 * 0.6 * (1 - f_ck / 250) * f_ck / 1.5),
    }


def envelope(spans, L, g, q):
    """By beam elements, over every pattern: the greatest sagging, hogging, shear by span, and reaction."""
    stiffness = np.zeros((spans + 1, spans + 1))
    for span in range(spans):
        stiffness[span : span + 2, span : span + 2] += [[4, 2], [2, 4]]
    x, found = np.linspace(0, L, 401)[:, None], []
    for pattern in product((0, 1), repeat=spans):
        w = g + q * np.array(pattern)
        fixed = w * L**2 / 12
        turn = np.linalg.solve(stiffness, np.r_[fixed, 0] - np.r_[0, fixed])
        left, right = fixed - 4 * turn[:-1] - 2 * turn[1:], fixed + 2 * turn[:-1] + 4 * turn[1:]
        V = w * L / 2 + (left - right) / L
        reactions = np.r_[V, 0] + np.r_[0, w * L - V]
        found.append(((V * x - w * x**2 / 2 - left).max(0), left, np.maximum(V, w * L - V), reactions))
    return [np.max(part, axis=0) for part in zip(*found, strict=True)]


def column_by_sp63(N, N_l, l_0, c, a, A_s):
    """B25 and A500, with the accidental eccentricity. The higher of the whole load and its long-term part."""
    used, h_0, e_0, xi_R = [], c - a, max(l_0 / 600, c / 30, 10), 0.4934
    for force, R_b, phi_l in ((N, 14.5, 1 + N_l / N), (N_l, 0.9 * 14.5, 2)):
        D = 0.15 / (phi_l * 0.45) * 30000 * c**4 / 12 + 0.7 * 2e5 * 2 * A_s * (c / 2 - a) ** 2
        eta = 1 / (1 - force / (np.pi**2 * D / l_0**2))
        x = (force + 35 * A_s) / (R_b * c)
        if x > xi_R * h_0:
            x = (force + 435 * A_s * (1 + xi_R) / (1 - xi_R) - 400 * A_s) / (R_b * c + 870 * A_s / (h_0 * (1 - xi_R)))
        resisting = R_b * c * x * (h_0 - x / 2) + 400 * A_s * (h_0 - a)
        used.append(max(force * (e_0 * eta + c / 2 - a) / resisting, force / (R_b * c**2 + 800 * A_s)))
    return max(used)


def column_by_ec2(N, N_l, l_0, c, a, A_s):
    """C30/37 and B500, always as a slender column, with the parabola and rectangle cut into layers."""
    n, omega, slenderness = N / (20 * c**2), 2 * A_s * F_YD / (20 * c**2), l_0 * 12**0.5 / c
    K = min((1 + omega - n) / (0.6 + omega), 1) * max(1 + (0.5 - slenderness / 150) * 2 * N_l / N, 1)
    M = N * max(l_0 / 400 + K * F_YD / (2e5 * 0.45 * (c - a)) * l_0**2 / 8, c / 30, 20)
    y, x = np.r_[(np.arange(400) + 0.5) * c / 400, a, c - a], np.geomspace(0.05, 50, 600)[:, None] * c
    strain = (x - y) * np.where(x <= c, 0.0035 / x, 0.002 / np.abs(x - 3 * c / 7))
    concrete = 20 * (1 - (1 - np.clip(strain / 0.002, 0, 1)) ** 2)
    bars = np.clip(2e5 * strain[:, 400:], -F_YD, F_YD) - concrete[:, 400:]
    forces = np.c_[concrete[:, :400] * c**2 / 400, A_s * bars]
    return max(M / np.interp(N, forces.sum(1), forces @ (c / 2 - y)), N / forces.sum(1).max())
