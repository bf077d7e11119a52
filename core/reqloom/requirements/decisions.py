"""What the user has decided. Subjects are content, not offsets, so they outlive a revision."""

from collections.abc import Mapping
from typing import Literal

# A term's "status", "name", "definition" and the term it is "merged" into;
# the status of a "relation"; and that of a "finding".
DecisionKind = Literal["status", "name", "definition", "merged", "relation", "finding"]
Decisions = Mapping[tuple[DecisionKind, str], str]
ACCEPTED, REJECTED, DISMISSED = "accepted", "rejected", "dismissed"
