"""Checking SMILES and stripping their salts, with the optional RDKit."""

from dataclasses import replace
from itertools import compress

from hgcore._errors import HgcoreError
from hgcore._network.annotation import Annotation
from hgcore._runtime import report
from hgcore._words import counted, listed

_REPORT_EVERY = 2000


def checked_structures(annotation: Annotation) -> Annotation:
    """Only the structures that can be read, each as its parent compound."""
    try:
        from rdkit import Chem, rdBase
        from rdkit.Chem.MolStandardize import rdMolStandardize
        from rdkit.Chem.SaltRemover import SaltRemover
    except ImportError:
        note = "The structures were not checked: install hgcore with its `chem` extra to use them."
        return replace(annotation, notes=(*annotation.notes, note))
    # Known counter-ions and solvents go, whatever their size: a tosylate can outweigh its drug.
    salts, solvents = SaltRemover(), rdMolStandardize.FragmentRemover()
    uncharger = rdMolStandardize.Uncharger()
    parents: list[str] = []
    failed, stripped = [], []
    with rdBase.BlockLogs():
        for ids, smiles in zip(annotation.aliases, annotation.values, strict=True):
            if len(parents) % _REPORT_EVERY == 0:
                report("Checking structures", len(parents), len(annotation.values))
            if (molecule := Chem.MolFromSmiles(smiles)) is None:
                failed.append(ids[0])
                smiles = ""
            elif "." in smiles:
                parent = solvents.remove(salts.StripMol(molecule, dontRemoveEverything=True))
                if parent.GetNumAtoms() < molecule.GetNumAtoms():
                    stripped.append(ids[0])
                    smiles = Chem.MolToSmiles(uncharger.uncharge(parent))
            parents.append(smiles)
    if not any(parents):
        raise HgcoreError(
            f"RDKit can read none of the structures in {annotation.source}: give SMILES."
        )
    notes = list(annotation.notes)
    if failed:
        notes.append(
            f"RDKit cannot read {len(failed):,} of the {counted(len(parents), 'structure')}, so "
            f"these were left out: {listed(failed)}."
        )
    if stripped:
        notes.append(
            f"Salts and solvents were stripped from {counted(len(stripped), 'structure')}: "
            f"{listed(stripped, 5)}."
        )
    return replace(
        annotation,
        aliases=tuple(compress(annotation.aliases, parents)),
        values=tuple(filter(None, parents)),
        notes=tuple(notes),
    )
