#include "ui/explore/views/look_views.h"

#include "ui/explore/views/canvas.h"
#include "ui/explore/views/slice_dragger.h"
#include "ui/landscape/slice_chart.h"
#include "ui/landscape/surface_panel.h"
#include "ui/widgets/parts.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QShortcut>
#include <QTabBar>

namespace lambdascope {
namespace {

struct LookTab {
    const char* objectName;
    const char* text;
    const char* help;
};

/// In the order of LookKind.
constexpr std::array lookTabs{
    LookTab{"lookMap", "Map", "The plane from above"},
    LookTab{"lookSlice", "Slice",
            "f, the penalty term and their sum along a line that you can drag"},
    LookTab{"lookSurface", "Surface", "The graph in three dimensions. Drag to turn it"}};

} // namespace

LookViews::LookViews(SceneDocument& document, Canvas& canvas, QWidget& lambdaTrack)
    : document_(document), canvas_(canvas), lambdaTrack_(lambdaTrack), tabs_(new QTabBar),
      actions_(new QActionGroup(this)), pictures_(new QVBoxLayout), slice_(new Figure),
      surface_(new Figure), dragger_(new SliceDragger(canvas, this)) {
    describe(*slice_, "slice", tr("The slice. Control with the arrow keys moves its line"));
    describe(*surface_, "surface", tr("The surface. Control with the arrow keys turns it"));
    for (Figure* figure : {slice_, surface_}) {
        figure->installEventFilter(this);
        connect(figure, &Figure::failed, this, &LookViews::failed);
    }
    pictures_->addWidget(&canvas, 4);
    pictures_->addWidget(slice_, 3);
    pictures_->addWidget(surface_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(tabs_);
    column->addSpacing(4);
    column->addLayout(pictures_, 1);
    makeTabs();
    makeKeys();

    connect(&sliceJob_, &Job::failed, this, &LookViews::failed);
    connect(&document, &SceneDocument::loaded, slice_, &Figure::resetViews);
    connect(&document, &SceneDocument::viewChanged, this, &LookViews::showKind);
    connect(&canvas, &Figure::zoomChanged, this, &LookViews::followCanvas, Qt::QueuedConnection);
    connect(dragger_, &SliceDragger::moved, this, [this](const SliceLine& line) {
        changeLooking([&line](Looking& looking) { looking.line = line; });
    });
    showKind();
}

void LookViews::makeTabs() {
    tabs_->setObjectName("lookTabs");
    tabs_->setAccessibleName(tr("The way of looking"));
    tabs_->setExpanding(false);
    const auto choose = [this](int index) {
        changeLooking([index](Looking& looking) { looking.kind = static_cast<LookKind>(index); });
    };
    for (const LookTab& tab : lookTabs) {
        const int index = tabs_->addTab(tr(tab.text));
        QAction* const action = makeAction(this, tab.objectName, tr(tab.text), tr(tab.help),
                                           QKeySequence(QString("Alt+%1").arg(index + 1)));
        action->setCheckable(true);
        actions_->addAction(action);
        tabs_->setTabToolTip(index, action->toolTip());
        connect(action, &QAction::triggered, this, [choose, index] { choose(index); });
    }
    connect(tabs_, &QTabBar::currentChanged, this, choose);
}

/// A shortcut works only while its figure is on show.
void LookViews::makeKeys() {
    for (const auto& [key, way] : {std::pair(Qt::Key_Left, Point{-1, 0}),
                                   {Qt::Key_Right, Point{1, 0}},
                                   {Qt::Key_Up, Point{0, 1}},
                                   {Qt::Key_Down, Point{0, -1}}}) {
        const QKeySequence keys(Qt::CTRL | key);
        new QShortcut(keys, slice_, this,
                      [this, towards = way] { dragger_->nudge(-5 * towards.x, 8 * towards.y); });
        new QShortcut(keys, surface_, this, [this, towards = way] {
            const SurfaceAngles angles =
                surfacePanel().angles().moved(-10 * towards.x, -5 * towards.y);
            changeLooking([angles](Looking& looking) { looking.angles = angles; });
        });
    }
}

QList<QAction*> LookViews::lookActions() const {
    return actions_->actions();
}

void LookViews::changeLooking(const std::function<void(Looking&)>& change) {
    document_.changeView([&change](SceneView& view) { change(view.looking); });
}

void LookViews::showKind() {
    const LookKind kind = document_.view().looking.kind;
    const QSignalBlocker quiet(tabs_);
    tabs_->setCurrentIndex(static_cast<int>(kind));
    actions_->actions()[static_cast<int>(kind)]->setChecked(true);
    canvas_.setHidden(kind == LookKind::Surface);
    slice_->setHidden(kind != LookKind::Slice);
    surface_->setHidden(kind != LookKind::Surface);
}

void LookViews::followCanvas() {
    const LookKind kind = document_.view().looking.kind;
    if (canvas_.panels().empty()) {
        return;
    }
    if (kind == LookKind::Surface) {
        showSurface();
    } else if (kind == LookKind::Slice) {
        const auto work = [picture = canvas_.plane().shownPicture()](const Progress& progress) {
            return sliceChart(picture, progress);
        };
        sliceJob_.startNext(
            work, [this](Chart chart) { slice_->setSheet(gridSheet({std::move(chart)}, 1)); });
    }
}

void LookViews::showSurface() {
    const bool isFirst = surface_->panels().empty();
    surface_->setSheet({{{{SurfacePicture{canvas_.plane().shownPicture()}}}}});
    if (!isFirst) {
        return;
    }
    const SurfacePanel* const panel = &surfacePanel();
    connect(panel, &SurfacePanel::turnAsked, this, [this](SurfaceAngles angles) {
        changeLooking([angles](Looking& looking) { looking.angles = angles; });
    });
    connect(panel, &SurfacePanel::zoomAsked, this,
            [this](const Box& view) { canvas_.plane().zoomTo(view); });
    connect(panel, &SurfacePanel::resetAsked, this, [this] {
        canvas_.resetViews();
        resetLook();
    });
}

SurfacePanel& LookViews::surfacePanel() const {
    return *static_cast<SurfacePanel*>(surface_->panels().front());
}

bool LookViews::isSettled() const {
    const bool isSurface = document_.view().looking.kind == LookKind::Surface;
    return !sliceJob_.isBusy() && (isSurface ? surface_->isSettled() : canvas_.isSettled());
}

std::map<QString, View> LookViews::chartZooms() const {
    return slice_->chartZooms();
}

void LookViews::setFigureStyle(const FigureStyle& style) {
    slice_->setFigureStyle(style);
    surface_->setFigureStyle(style);
}

void LookViews::setPresenting(bool presenting) {
    tabs_->setHidden(presenting);
}

void LookViews::resetLook() {
    slice_->resetViews();
    changeLooking([](Looking& looking) {
        if (looking.kind == LookKind::Slice) {
            looking.line.reset();
        } else if (looking.kind == LookKind::Surface) {
            looking.angles.reset();
        }
    });
}

bool LookViews::eventFilter(QObject* /*watched*/, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key < Qt::Key_Left || key > Qt::Key_Down) {
        return false;
    }
    QCoreApplication::sendEvent(&lambdaTrack_, event);
    return true;
}

/// On a wide stage the slice stands beside the map.
void LookViews::resizeEvent(QResizeEvent* /*event*/) {
    const bool isWide = 2 * width() > 3 * height();
    pictures_->setDirection(isWide ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    pictures_->setStretch(1, isWide ? 4 : 3);
}

} // namespace lambdascope
