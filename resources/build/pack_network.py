"""Calibrates the small network and writes it, with the splitter, as the shipped file."""

import hashlib
import json

import numpy as np
import torch
from torch.nn.functional import cross_entropy

import reqloom_resources
from reqloom.analysis.network.model import FILE, FORMAT
from splitter import Splitter
from student import HELD_OUT, Student
from treebanks import Example

_FOLDED = ("piece.weight", "piece_vectors", "part.weight")


def temperature(student: Student, held_out: list[Example]) -> float:
    """The divisor of the scores under which their probabilities fit unseen sentences best."""
    scores, wanted, labels = [], [], student.labels
    for example in held_out:
        spaced = torch.tensor([example.spaced]).long()
        hidden = student(student.word_rows([example.words]), spaced, torch.full_like(spaced, -1))
        scores.append(student.label_scores(hidden)[0])
        wanted += [labels.index(label) if label in labels else -100 for label in example.labels]
    joined, targets = torch.cat(scores), torch.tensor(wanted)
    return min((t / 50 for t in range(30, 100)), key=lambda t: cross_entropy(joined / t, targets))


def pack(
    student: Student, splitter: Splitter, gold: list[Example], language: str, source: str
) -> None:
    weights = {k: v for k, v in student.state_dict().items() if k not in _FOLDED}
    divisor = temperature(student, gold[::HELD_OUT])
    weights["outputs.label.weight"] = student.label_weights() / divisor
    weights["outputs.label.bias"] = student.outputs.label.bias / divisor
    for name, value in splitter.state_dict().items():
        weights[f"splitter.{name}"] = value

    pieces = student.piece_vectors @ student.piece.weight.T
    table = torch.cat([weights.pop("hashed"), pieces])
    weights["table_scale"] = table.abs().amax(dim=1) / 127
    arrays = {name: value.half().numpy() for name, value in weights.items()}
    arrays["table"] = (table / weights["table_scale"][:, None]).round().to(torch.int8).numpy()
    about = {
        "format": FORMAT,
        "source": f"{source}; see NOTICES.md",
        "identity": hashlib.sha256(b"".join(a.tobytes() for a in arrays.values())).hexdigest(),
        "labels": student.labels,
        "relations": student.relations,
        "pieces": student.pieces,
    }
    arrays["about"] = np.frombuffer(json.dumps(about).encode(), np.uint8)
    np.savez(reqloom_resources.FOLDER / language / FILE, allow_pickle=False, **arrays)
    print(f"temperature {divisor}")
