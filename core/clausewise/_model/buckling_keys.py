"""The keys that say more about a steel member's buckling than its lengths and supports do."""

from clausewise._graph.functions import maximum, minimum, where
from clausewise._graph.nodes import Expr
from clausewise._graph.verdict import Caution, caution
from clausewise._model.fields import Quantity, QuantityInput
from clausewise._model.member import Member

_ASSUMED = (
    "what shortens buckling_length_z is taken to hold the member against twist too; if it holds "
    "only one flange or the web, give torsional_buckling_length or the lateral supports"
)


class BucklingKeys(Member):
    """Keys that every member may have. A plugin reads them through a subclass or an instance.

    Each can show that a member buckles sooner than its other keys say, so no edition may ignore it.
    The methods are for an edition that takes no relief from them.
    """

    torsional_buckling_length = Quantity(
        "mm", "length between the points held against twist", calls_for="flexural-buckling"
    )
    buckling_length_v = Quantity(
        "mm",
        "buckling length of an angle about its weakest axis; if left out, the longer of the others",
        needs=["buckling_length_y", "buckling_length_z"],
    )
    critical_moment = Quantity(
        "kNm",
        "elastic critical moment for lateral buckling, from an analysis of your own",
        calls_for="lateral-buckling",
    )

    def lesser_moment(self, critical: Expr) -> Expr:
        """This critical moment, or `critical_moment` if that is less."""
        return where(self.critical_moment.given, minimum(critical, self.critical_moment), critical)

    def longer_in_torsion(self, length: Expr) -> Expr:
        """This length, or `torsional_buckling_length` if that is more."""
        return _longer(length, self.torsional_buckling_length)

    def twist_caution(self, utilisation: Expr) -> Caution:
        """For a check of torsional buckling that takes `buckling_length_z` for want of another.

        Over `buckling_length_y`, the resistance would fall at most with the square of the length.
        """
        assumed = ~self.torsional_buckling_length.given & ~self.lateral_support_spacing.given
        longer = (self.buckling_length_y / self.buckling_length_z) ** 2
        return caution(assumed & (utilisation <= 1) & (utilisation * longer > 1), _ASSUMED)

    def longest_length(self) -> Expr:
        """The longest of an angle's buckling lengths about y, z and v."""
        longer = maximum(self.buckling_length_y, self.buckling_length_z)
        return _longer(longer, self.buckling_length_v)


def _longer(length: Expr, key: QuantityInput) -> Expr:
    return where(key.given, maximum(length, key), length)
