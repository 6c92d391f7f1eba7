"""The exercise's choices: a district and a period, its crews, and what the policies score on it."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidget

from optiwind_desktop.game.crew import MAX_CREWS
from optiwind_desktop.importing.exercise.ranking import Offer
from optiwind_desktop.importing.preview import ImportPreview
from optiwind_desktop.importing.request import NO_CUT
from optiwind_desktop.text.numbers import pluralise
from optiwind_desktop.ui.dialogs.importing.options_form import FileLine, OptionsForm, fields, set_amount
from optiwind_desktop.ui.widgets.basic import Banner, Tone, button, column, label, tip
from optiwind_desktop.ui.widgets.theme import TIGHT

_TONES: dict[str, Tone] = {"contest": "good", "even": "info", "easy": "warning", "hopeless": "warning"}


class ExerciseForm(OptionsForm):
    """The offers, the number of crews and their stations. It hides unless an exercise is being cut."""

    stations_browsed = Signal()
    stations_removed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.offers = QListWidget()
        self.offers.setAccessibleName("Districts and periods on offer")
        self.offers.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.offers.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.offers.currentRowChanged.connect(self._take_offer)
        self.search_again = button("Forget my district and period", self._search_again, "quiet", "undo")
        self.crews = self.amount("Crews", 1, MAX_CREWS)
        self.crews.valueChanged.connect(lambda count: self.changed.emit({"crews": round(count)}))
        self.stations = FileLine("Made-up bases", "Stations…", self.stations_browsed, self.stations_removed)
        self.stations.browse.setToolTip(
            tip("A file with one crew in each row, and its latitude and longitude")
        )
        self.verdict = Banner()
        self.scores = label(role="small", wrap=True)
        self._crew_row = fields(("Crews", self.crews))
        self.setLayout(
            column(
                self.offers,
                self.search_again,
                self._crew_row,
                self.stations,
                self.verdict,
                self.scores,
                gap=TIGHT,
            )
        )

    def show_preview(self, shown: ImportPreview) -> None:
        """Show the offers, and the one that is taken."""
        options = shown.request.cut
        taken = shown.taken
        self.setVisible(shown.is_cutting)
        self._show_offers([_offer_text(offer) for offer in shown.offers], options.offer - 1)
        self.search_again.setVisible(bool(options.district or shown.request.day.since))
        self._crew_row.setVisible(bool(shown.offers))
        set_amount(self.crews, taken.crews if taken else options.crews or 1)
        self.stations.show_file(options.stations)
        self.verdict.say(shown.verdict, _TONES[taken.scores.verdict] if taken else "info")
        self.scores.setText(taken.scores.sentence if taken else "")

    def _show_offers(self, texts: list[str], current: int) -> None:
        offers = self.offers
        with QSignalBlocker(offers):
            if texts != [offers.item(row).text() for row in range(offers.count())]:
                offers.clear()
                offers.addItems(texts)
                offers.setFixedHeight(len(texts) * offers.sizeHintForRow(0) + 2 * offers.frameWidth())
            offers.setCurrentRow(current)
        offers.setVisible(bool(texts))

    def _take_offer(self, row: int) -> None:
        self.changed.emit({"offer": row + 1, "crews": None})

    def _search_again(self) -> None:
        self.changed.emit(NO_CUT)


def _offer_text(offer: Offer) -> str:
    counts = f"{pluralise(offer.fires, 'fire')}, {pluralise(offer.crews, 'crew')}"
    when = f"{offer.first.day} {offer.first:%b, %H:%M}–{offer.last:%H:%M}"
    return f"{offer.district}, {offer.width} km across\n{when}: {counts}"
