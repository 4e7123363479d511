#include "ui/explore/panels/welcome.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/parts.h"

#include <QHBoxLayout>
#include <QPushButton>
#include <QSettings>

namespace lambdascope {
namespace {

constexpr const char* welcomedKey = "explore/welcomed";

} // namespace

Welcome::Welcome() : isDismissed_(QSettings().value(welcomedKey).toBool()) {
    setObjectName("welcome");
    setProperty("role", "banner");
    auto* tour = new QPushButton(tr("Take the tour (F1)"));
    describe(*tour, "takeTour", tr("Take the tour"), tr("The penalty method in five minutes"));
    QAction* const dismissal =
        makeAction(this, "dismissWelcome", tr("Dismiss"), tr("Hide this for good"));
    dismissal->setIcon(glyphIcon(Glyph::Remove));
    QToolButton* const cross = makeButton(dismissal);
    cross->setToolButtonStyle(Qt::ToolButtonIconOnly);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(14, 4, 8, 6);
    row->addWidget(
        makeTextLabel(tr("To minimise f within every set, minimise f + λh instead, and "
                         "raise λ. The penalty h is half the mean squared distance to the sets. "
                         "For a problem of your own, copy it from a book or your notes and paste "
                         "it here (Ctrl+V).")),
        1);
    row->addWidget(tour);
    row->addWidget(cross);
    connect(tour, &QPushButton::clicked, this, &Welcome::tourWanted);
    connect(dismissal, &QAction::triggered, this, &Welcome::dismiss);
}

void Welcome::setWelcome(bool welcome) {
    setVisible(welcome && !isDismissed_);
}

void Welcome::dismiss() {
    isDismissed_ = true;
    QSettings().setValue(welcomedKey, true);
    hide();
}

} // namespace lambdascope
