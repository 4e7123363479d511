#include "ui/explore/panels/tour.h"

#include "ui/paint/markup.h"
#include "ui/widgets/parts.h"

#include <QGridLayout>

namespace lambdascope {
namespace {

const std::vector<TourStop>& tourStops() {
    using enum FieldKind;
    static const std::vector<TourStop> stops{
        {"x2y2",
         0.01,
         {.field = Objective, .path = false, .forces = false},
         "The problem",
         "We want the lowest point of f that lies in every set: the star, x^{*}. With two sets "
         "that is easy. With a million, even finding the nearest feasible point is dear."},
        {"x2y2",
         0.01,
         {.field = Penalty, .path = false, .forces = false},
         "A price for straying",
         "The distance to one set is cheap to find. The penalty h is half the mean of the squared "
         "distances: zero on the feasible set, and rising smoothly away from it."},
        {"x2y2",
         1,
         {.forces = false},
         "Minimise f + λh instead",
         "Now there are no constraints at all. At λ = 1 straying costs little, so the minimiser "
         "x_{λ}^{*} stays down in the valley of f, well outside the disc."},
        {"x2y2",
         10,
         {},
         "Two forces in balance",
         "At λ = 10 the penalty pulls harder. The minimiser rests where the push of f and the pull "
         "of the sets cancel. Drag the slider and watch it climb."},
        {"x2y2",
         1e4,
         {},
         "It never quite arrives",
         "Inside the set nothing pulls, so x_{λ}^{*} stays just outside. The plots show how near "
         "it gets: squared distances fall as 1/λ^{2}. One final projection Π makes it feasible."},
        {"wedge",
         100,
         {.pulls = true},
         "When the sets barely agree",
         "In a thin wedge a point can be close to each set and far from both together. The "
         "regularity γ is 1/101 here, and λ must be about a hundred times larger to do the same "
         "work."},
        {"jump",
         0.45,
         {},
         "Without convexity it can jump",
         "This f has two wells. Raise λ a little past 0.52: the far well becomes the deeper one, "
         "and the global minimiser leaps across."},
        {"x2y2",
         30,
         {.forces = false, .methods = true},
         "One set at a time",
         "Because h is a mean, a method can draw a single set at each step, just as it draws a "
         "single data point. A step then costs the same with two sets or a million. Experiment "
         "races this on real data."},
    };
    return stops;
}

} // namespace

Tour::Tour()
    : heading_(makeTextLabel()), text_(makeTextLabel()),
      back_(makeAction(this, "tourBack", tr("‹ Back"), tr("The previous stop (Page Up)"))),
      next_(makeAction(this, "tourNext", {}, tr("The next stop (Page Down)"))) {
    setObjectName("tour");
    setAccessibleName(tr("The penalty method in five minutes"));
    setProperty("role", "banner");
    text_->setObjectName("tourText");
    text_->setTextFormat(Qt::RichText);
    text_->setAlignment(Qt::AlignTop);
    QAction* const leave = makeAction(this, "tourLeave", tr("Leave"), tr("End the tour"));

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(16, 6, 10, 6);
    grid->setSpacing(2);
    grid->addWidget(heading_, 0, 0);
    grid->addWidget(makeButton(back_), 0, 1);
    grid->addWidget(makeButton(next_), 0, 2);
    grid->addWidget(makeButton(leave), 0, 3);
    grid->addWidget(text_, 1, 0, 1, 4);
    grid->setColumnStretch(0, 1);

    connect(back_, &QAction::triggered, this, [this] { turn(-1); });
    connect(next_, &QAction::triggered, this, [this] { turn(1); });
    connect(leave, &QAction::triggered, this, &QWidget::hide);
    hide();
}

void Tour::start() {
    show();
    showStop(0);
}

void Tour::turn(int direction) {
    if (index_ + direction == std::ssize(tourStops())) {
        hide();
    } else if (index_ + direction >= 0) {
        showStop(index_ + direction);
    }
}

void Tour::setFigureStyle(const FigureStyle& style) {
    heading_->setFont(style.font(15, QFont::DemiBold));
    text_->setFont(style.font(14));
    // Room for two lines at every stop keeps the figure still.
    text_->setMinimumHeight(qRound(style.px(42)));
}

void Tour::showStop(int index) {
    index_ = index;
    const TourStop& stop = tourStops()[index];
    heading_->setText(tr("%1 of %2:  %3").arg(index + 1).arg(tourStops().size()).arg(stop.heading));
    text_->setText(htmlText(stop.text));
    back_->setEnabled(index > 0);
    next_->setText(index + 1 == std::ssize(tourStops()) ? tr("Finish") : tr("Next ›"));
    emit arrived(stop);
}

} // namespace lambdascope
