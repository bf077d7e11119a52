"""Calibrate the small network and write it, with the splitter, as the shipped file.

pack_network.py CORPORA WORK
"""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np
import torch
from torch.nn.functional import cross_entropy

import reqloom_resources
from reqloom.analysis.network.model import FILE, FORMAT
from splitter import trained_student
from student import HELD_OUT, Student, vocabulary, word_rows
from treebanks import Example, label_set, relation_set

SOURCE = "UD English EWT, GUM, MASC, PURE, WordNet 3.0 and all-MiniLM-L6-v2; see NOTICES.md"


def temperature(student: Student, held_out: list[Example], labels: list[str]) -> float:
    """The divisor of the scores under which their probabilities fit unseen sentences best."""
    scores, wanted = [], []
    for example in held_out:
        spaced = torch.tensor([example.spaced]).long()
        hidden = student(word_rows([example.words]), spaced, torch.full_like(spaced, -1))
        scores.append(student.outputs.label(hidden)[0])
        wanted += [labels.index(label) if label in labels else -100 for label in example.labels]
    joined, targets = torch.cat(scores), torch.tensor(wanted)
    return min((t / 50 for t in range(30, 100)), key=lambda t: cross_entropy(joined / t, targets))


def main(corpora: Path, work: Path) -> None:
    student, gold = trained_student(corpora, work)
    labels = label_set(gold)
    weights = student.state_dict()
    divisor = temperature(student, gold[::HELD_OUT], labels)
    for name in ("outputs.label.weight", "outputs.label.bias"):
        weights[name] = weights[name] / divisor
    for name, value in torch.load(work / "splitter.pt", weights_only=True).items():
        weights[f"splitter.{name}"] = value

    pieces = student.piece_vectors @ weights.pop("piece.weight").T
    table = torch.cat([weights.pop("hashed"), pieces])
    weights["table_scale"] = table.abs().amax(dim=1) / 127
    arrays = {name: value.half().numpy() for name, value in weights.items()}
    arrays["table"] = (table / weights["table_scale"][:, None]).round().to(torch.int8).numpy()
    about = {
        "format": FORMAT,
        "source": SOURCE,
        "identity": hashlib.sha256(b"".join(a.tobytes() for a in arrays.values())).hexdigest(),
        "labels": labels,
        "relations": relation_set(gold),
        "pieces": list(vocabulary()),
    }
    arrays["about"] = np.frombuffer(json.dumps(about).encode(), np.uint8)
    np.savez(reqloom_resources.FOLDER / "en" / FILE, allow_pickle=False, **arrays)
    print(f"temperature {divisor}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
