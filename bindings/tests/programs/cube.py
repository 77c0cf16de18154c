"""The main job, on the cube that standard input holds."""

import sys

from permsift import Group

cube = Group(sys.stdin.read())
sigma = cube.sigma(47, 0)
assert sigma is not None
print(cube.order())
print(str("(8,9,19)(6,35,17)" in cube).lower(), str("(8,9,19)" in cube).lower())
print(sigma[47])
