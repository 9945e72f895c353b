"""Small simulated files, with modules for a model to find."""

from itertools import combinations, product

import numpy as np

ODD_NAMES = ("<script>alert(1)</script>", "=1+1", "**[x](http://localhost/x)**:smile:")


def _table(header, rows):
    return "".join("\t".join(map(str, row)) + "\n" for row in [header, *rows]).encode()


def protein_pairs(modules=8, size=9, share=0.55, seed=0):
    rng = np.random.default_rng(seed)
    inside = [
        pair
        for start in range(0, modules * size, size)
        for pair in combinations(range(start, start + size), 2)
        if rng.random() < share
    ]
    return inside + [(start - 1, start) for start in range(size, modules * size, size)]


def ppi_file(odd_names=False, **shape):
    """With names, a score, a class of three values, a repeated row and a self-pair."""

    def name(node):
        return ODD_NAMES[node] if odd_names and node < len(ODD_NAMES) else f"GEN{node}"

    pairs = protein_pairs(**shape)
    rows = [
        (f"P{a}", f"P{b}", name(a), name(b), (a + b) % 10 / 10, ("firm", "weak", "brief")[a % 3])
        for a, b in [*pairs, pairs[0], (0, 0)]
    ]
    return _table(("protein_a", "protein_b", "name_a", "name_b", "score", "bond"), rows)


def dti_file():
    rng = np.random.default_rng(0)
    rows = [
        (f"drug{5 * family + drug}", f"target{6 * family + target}")
        for family, drug, target in product(range(6), range(5), range(6))
        if rng.random() < 0.65
    ]
    rows += [(f"drug{5 * family}", f"target{6 * family - 1}") for family in range(1, 6)]
    return _table(("drug", "target"), rows)


def complexes_file():
    rng = np.random.default_rng(0)
    members = {
        tuple(sorted(7 * (number % 10) + rng.choice(9, rng.integers(3, 6), replace=False)))
        for number in range(70)
    }
    rows = [(f"C{i}", ";".join(f"SUB{m}" for m in row)) for i, row in enumerate(sorted(members))]
    return _table(("complex", "members"), rows)


def fasta_file(proteins=60):
    rng, letters = np.random.default_rng(0), list("ACDEFGHIKLMNPQRSTVWY")
    domains = ["".join(rng.choice(letters, 40)) for _ in range(proteins)]
    return "".join(
        f">P{node}\nM{domains[node // 9]}{''.join(rng.choice(letters, 30))}\n"
        for node in range(proteins)
    ).encode()
