import numpy as np
import pytest
from scipy import sparse

from hgcore._scoring.walks import Step, Walks, map_grouped


# The sparser matrices clear their tables walk by walk, and the denser all at once.
@pytest.mark.parametrize("density", [0.003, 0.1])
@pytest.mark.parametrize("steps", [2, 3])
def test_walks_equal_dense_products(density, steps):
    rng = np.random.default_rng(0)
    first, second, last = rng.random((3, 300, 300)) * (rng.random((3, 300, 300)) < density)
    walks = Walks(*(Step.of(sparse.csr_array(m)) for m in (first, second, last)[:steps]))
    expected = np.array([first @ second, first @ second @ last.T][: steps - 1])
    assert expected[-1].any()
    rows, columns = rng.permutation(300)[:250], rng.permutation(300)
    block = walks.of_block(rows, columns, float)
    np.testing.assert_allclose(block, expected[:, rows][:, :, columns], rtol=1e-12)
    pairs = np.column_stack([np.repeat(rows, 300), np.tile(columns, 250)])
    np.testing.assert_allclose(walks.of_pairs(pairs), block.reshape(steps - 1, -1), rtol=1e-12)


def test_grouping_puts_each_result_back_in_its_row():
    pairs, leads = np.array([[1, 9], [9, 2], [3, 4], [5, 9]]), []

    def measure(some, rows):
        leads.extend(some[:, 0])
        return some.sum(axis=1) + 100 * rows

    assert map_grouped(measure, pairs, np.empty(4), 3).tolist() == [10, 111, 207, 314]
    assert sorted(leads) == [3, 9, 9, 9]
