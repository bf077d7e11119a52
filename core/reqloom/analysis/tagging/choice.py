"""Makes the tagger that the settings name."""

from reqloom.analysis.network.model import Network
from reqloom.analysis.readings import Readings
from reqloom.analysis.tagging.tagger import Tagger
from reqloom.lexicons.lexicons import Lexicons


def make_tagger(name: str, lexicons: Lexicons, network: Network, readings: Readings) -> Tagger:
    # Imported here, so that a run pays for one tagger only.
    if name == "trigram":
        from reqloom.analysis.tagging.trigram import TrigramTagger

        return TrigramTagger(lexicons, network, readings)
    from reqloom.analysis.tagging.neural import NeuralTagger

    return NeuralTagger(lexicons, network, readings)
