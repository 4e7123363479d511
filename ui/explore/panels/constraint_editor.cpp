#include "ui/explore/panels/constraint_editor.h"

#include "core/plane/shapes/registry.h"
#include "ui/explore/panels/formula_edit.h"
#include "ui/explore/views/shape_editor.h"
#include "ui/paint/markup.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/parts.h"
#include "ui/widgets/prompts.h"

#include "core/plane/notation/scene_text.h"
#include "ui/canvas/plane_picture.h"
#include <QBoxLayout>
#include <QEvent>
#include <QInputDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>

namespace lambdascope {
namespace {

constexpr int setRowHeight = 24;
constexpr int mostVisibleSets = 6;
constexpr int tallestSelectionPanel = 230;

} // namespace

ConstraintEditor::ConstraintEditor(SceneDocument& document, std::function<Box()> view)
    : document_(document), context_{std::move(view),
                                    [&document]() -> const Scene& { return document.scene(); }},
      addMenu_(new QMenu(tr("&Add a set"), this)),
      unite_(makeAction(this, "uniteSets", tr("Union of the selected sets"),
                        tr("Make one set of the selected ones"))),
      remove_(makeAction(this, "removeSet", tr("Remove the selected &sets"),
                         tr("Remove the selected sets"), QKeySequence::Delete)),
      list_(new QListWidget), shapeEditor_(new ShapeEditor(context_)),
      selectionHeading_(makeHeading({})), selectionPanel_(makeSelectionPanel()),
      typed_(new FormulaEdit([](const std::string&) {})) {
    fillAddMenu();
    remove_->setIconText(tr("Remove"));
    QToolButton* const add =
        makeButton(makeAction(this, "addSet", tr("Add ▾"), tr("Add a set of any kind")));
    add->setMenu(addMenu_);

    describe(
        *list_, "sets", tr("Constraints"),
        tr("Untick a set to switch it off. Select it to edit its numbers; Enter goes to them."));
    list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setUniformItemSizes(true);
    describe(typed_->box(), "typedConstraint", tr("New constraint"),
             tr("Type a constraint, such as x + 4y <= 7, (x-1)^2 + y^2 <= 1 or y >= x^2, and press "
                "Enter"));

    setFocusProxy(typed_);

    auto* header = new QHBoxLayout;
    header->setSpacing(0);
    header->addWidget(makeHeading(tr("Constraints")), 1);
    header->addWidget(makeButton(remove_));
    header->addWidget(add);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addLayout(header);
    column->addWidget(list_);
    column->addWidget(typed_);

    connect(&document_, &SceneDocument::loaded, this, [this] { selectSet({}); });
    connect(&document_, &SceneDocument::changed, this, &ConstraintEditor::refresh);
    connect(list_, &QListWidget::itemChanged, this, &ConstraintEditor::readTick);
    connect(list_, &QListWidget::itemSelectionChanged, this, &ConstraintEditor::showSelection);
    connect(list_, &QListWidget::itemActivated, this, &ConstraintEditor::focusSelection);
    connect(remove_, &QAction::triggered, this, &ConstraintEditor::removeSelected);
    connect(unite_, &QAction::triggered, this, &ConstraintEditor::uniteSelected);
    connect(&typed_->box(), &QLineEdit::returnPressed, this, &ConstraintEditor::addTyped);
    connect(typed_, &FormulaEdit::problemGiven, this, &ConstraintEditor::problemGiven);
    connect(shapeEditor_, &ShapeEditor::edited, this, &ConstraintEditor::replaceSelected);
    connect(shapeEditor_, &ShapeEditor::editFinished, &document_, &SceneDocument::finishEdit);
}

QScrollArea* ConstraintEditor::makeSelectionPanel() {
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(14, 8, 12, 10);
    column->addWidget(selectionHeading_);
    column->addWidget(shapeEditor_);
    column->addStretch();
    QScrollArea* const panel = makeSidePanel(content);
    panel->setObjectName("selectedSet");
    panel->setProperty("role", "footer");
    content->installEventFilter(this);
    return panel;
}

bool ConstraintEditor::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest) {
        const auto& content = *static_cast<const QWidget*>(watched);
        const int wanted = content.heightForWidth(selectionPanel_->width()) + 2;
        selectionPanel_->setFixedHeight(std::min(wanted, tallestSelectionPanel));
    }
    return false;
}

/// Tab would come to the selected set's boxes only after every other control.
void ConstraintEditor::focusSelection() {
    for (QWidget* box : shapeEditor_->findChildren<QWidget*>()) {
        if (box->isVisible() && (box->focusPolicy() & Qt::TabFocus) != 0) {
            box->setFocus(Qt::TabFocusReason);
            return;
        }
    }
}

QList<QAction*> ConstraintEditor::editActions() const {
    return {addMenu_->menuAction(), remove_};
}

void ConstraintEditor::fillAddMenu() {
    for (const ShapeKind* kind : shapeKinds()) {
        const QString name = QString::fromStdString(kind->name);
        QAction* const action = addMenu_->addAction(
            name, this, [this, kind] { append(tr("adding a set"), {context_.example(*kind)}); });
        action->setObjectName("add_" + QString::fromStdString(kind->type));
    }
    addMenu_->addSeparator();
    addMenu_->addAction(unite_);
    addMenu_
        ->addAction(tr("Many random half-planes…"), this, &ConstraintEditor::askForRandomHalfPlanes)
        ->setObjectName("addRandom");
}

void ConstraintEditor::append(const QString& name, const std::vector<ShapePtr>& shapes) {
    Scene scene = document_.scene();
    if (scene.sets.size() + shapes.size() > maxSceneSets) {
        showError(this, tr("Nothing was added."),
                  tr("A scene holds at most %1 sets.").arg(maxSceneSets));
        return;
    }
    for (const ShapePtr& shape : shapes) {
        scene.sets.push_back({shape});
    }
    document_.edit(name, std::move(scene));
    selectSet(shapes.size() == 1 ? std::optional(list_->count() - 1) : std::nullopt);
}

void ConstraintEditor::addTyped() {
    if (!typed_->box().text().isEmpty() && typed_->attempt([this](const std::string& text) {
            append(tr("adding a set"), parseSets(text, document_.scene().variables));
        })) {
        typed_->box().clear();
    }
}

void ConstraintEditor::askForRandomHalfPlanes() {
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Random half-planes"));
    dialog->setLabelText(tr("How many?"));
    dialog->setIntRange(1, maxSceneSets);
    dialog->setIntValue(200);
    connect(dialog, &QInputDialog::intValueSelected, this, [this](int count) {
        const Scene& scene = document_.scene();
        append(tr("adding half-planes"),
               randomHalfPlanes(count, 1 + scene.sets.size(), scene.domain, feasiblePoint_));
    });
    dialog->open();
}

std::vector<int> ConstraintEditor::selectedRows() const {
    std::vector<int> rows;
    for (const QModelIndex& index : list_->selectionModel()->selectedIndexes()) {
        rows.push_back(index.row());
    }
    std::ranges::sort(rows, std::greater());
    return rows;
}

void ConstraintEditor::uniteSelected() {
    Scene scene = document_.scene();
    std::vector<ShapePtr> members;
    for (const int row : selectedRows()) {
        members.insert(members.begin(), scene.sets[row].shape);
        scene.sets.erase(scene.sets.begin() + row);
    }
    try {
        scene.sets.push_back({makeShape("union", {members})});
    } catch (const InputError& error) {
        showError(this, tr("These sets cannot be joined."), QString::fromUtf8(error.what()));
        return;
    }
    document_.edit(tr("joining sets"), std::move(scene));
    selectSet(list_->count() - 1);
}

void ConstraintEditor::removeSelected() {
    Scene scene = document_.scene();
    for (const int row : selectedRows()) {
        scene.sets.erase(scene.sets.begin() + row);
    }
    selectSet({});
    document_.edit(tr("removing sets"), std::move(scene));
}

void ConstraintEditor::readTick(const QListWidgetItem* row) {
    Scene scene = document_.scene();
    scene.sets[list_->row(row)].enabled = row->checkState() == Qt::Checked;
    document_.edit(tr("switching a set"), std::move(scene));
}

void ConstraintEditor::replaceSelected(const ShapePtr& shape) {
    if (const std::optional<int> set = selectedSet()) {
        Scene scene = document_.scene();
        scene.sets[*set].shape = shape;
        document_.editGradually(tr("editing set %1").arg(*set + 1), std::move(scene));
    }
}

std::optional<int> ConstraintEditor::selectedSet() const {
    const std::vector<int> rows = selectedRows();
    return rows.size() == 1 ? std::optional(rows[0]) : std::nullopt;
}

void ConstraintEditor::selectSet(std::optional<int> set) {
    if (set) {
        list_->setCurrentRow(*set, QItemSelectionModel::ClearAndSelect);
    } else {
        list_->clearSelection();
    }
}

void ConstraintEditor::showSelection() {
    const std::optional<int> set = selectedSet();
    if (set) {
        const ShapePtr& shape = document_.scene().sets[*set].shape;
        shapeEditor_->setShape(shape);
        selectionHeading_->setText(plainText(setName(*set) + ":  ") +
                                   QString::fromStdString(shape->kind().name));
    }
    selectionPanel_->setVisible(set.has_value());
    remove_->setEnabled(!selectedRows().empty());
    unite_->setEnabled(selectedRows().size() > 1);
    emit selectionChanged();
}

void ConstraintEditor::refresh() {
    const std::vector<SceneSet>& sets = document_.scene().sets;
    const Variables& variables = document_.scene().variables;
    typed_->box().setPlaceholderText(
        tr("add one, as %1")
            .arg(QString::fromStdString(renamedFormula("y >= x^2", {}, variables))));
    const auto count = static_cast<int>(sets.size());
    QSignalBlocker quiet(list_);
    while (list_->count() > count) {
        delete list_->takeItem(list_->count() - 1);
    }
    for (int i = 0; i < count; ++i) {
        QListWidgetItem* const row =
            i < list_->count() ? list_->item(i) : new QListWidgetItem(list_);
        row->setText(plainText(setName(i) + "   ") +
                     QString::fromStdString(sets[i].shape->label(variables)));
        row->setCheckState(sets[i].enabled ? Qt::Checked : Qt::Unchecked);
        row->setData(Qt::DecorationRole, currentTheme().setColour(i));
        row->setSizeHint({100, setRowHeight});
    }
    list_->setIconSize({5, 16});
    list_->setFixedHeight(std::min(count, mostVisibleSets) * setRowHeight +
                          2 * list_->frameWidth());
    list_->setVisible(count > 0);
    quiet.unblock();
    showSelection();
}

} // namespace lambdascope
