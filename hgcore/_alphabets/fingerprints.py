"""Morgan fingerprints of SMILES, from the optional RDKit."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from hgcore._errors import HgcoreError
from hgcore._network.hypergraph import Sets

_BITS = 4096


def fingerprints(smiles: Sequence[str]) -> sparse.csr_array:
    """A row of bits for each structure, empty where RDKit cannot read it."""
    try:
        from rdkit import Chem, rdBase
        from rdkit.Chem.rdFingerprintGenerator import GetMorganGenerator
    except ImportError:
        raise HgcoreError(
            "Using SMILES needs RDKit: install hgcore with its `chem` extra, or give a drug "
            "similarity matrix instead."
        ) from None
    generator = GetMorganGenerator(radius=2, fpSize=_BITS)
    with rdBase.BlockLogs():
        molecules = map(Chem.MolFromSmiles, smiles)
        bits = [generator.GetFingerprint(m).GetOnBits() if m else () for m in molecules]
    return Sets.from_lists(bits).matrix(_BITS).astype(np.float32)
