#include "ui/import/shapes_dialog.h"

#include "core/base/numbers.h"
#include "core/text/words.h"
#include "ui/widgets/parts.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace lambdascope {
namespace {

QString countText(double count) {
    return count < 1e12 ? QLocale(QLocale::English).toString(std::llround(count))
                        : QString::fromStdString(formatNumber(count, 2));
}

QString ruleText(const ShapeChoices::Column& column) {
    QStringList rules;
    if (column.direction != 0) {
        rules.append(column.direction > 0 ? ShapesDialog::tr("↗ increasing")
                                          : ShapesDialog::tr("↘ decreasing"));
    }
    if (column.bend != 0) {
        rules.append(column.bend > 0 ? ShapesDialog::tr("convex") : ShapesDialog::tr("concave"));
    }
    if (column.gap) {
        rules.append(ShapesDialog::tr("fair within %1").arg(*column.gap));
    }
    return rules.join(", ");
}

QBoxLayout* addChoiceRow(QBoxLayout& panel) {
    auto* row = new QHBoxLayout;
    panel.addLayout(row);
    return row;
}

} // namespace

ShapesDialog::ShapesDialog(ProblemSpec spec, const LoadedData& loaded, QWidget* parent)
    : QDialog(parent), choices_(std::move(spec), loaded), list_(new QTreeWidget),
      knots_(new QSpinBox), ownKnots_(new QLineEdit), gap_(new QDoubleSpinBox),
      rules_(makeTextLabel({}, "muted")), size_(makeHeading({})),
      fault_(makeTextLabel({}, "error")) {
    setAttribute(Qt::WA_DeleteOnClose);
    setObjectName("shapesDialog");
    setWindowTitle(tr("Curves, surfaces and fairness"));
    describe(*list_, "columns", tr("Columns"), tr("Select several with Ctrl or Shift"));
    list_->setHeaderLabels({tr("Column"), tr("Enters the model as"), tr("Constraint")});
    list_->header()->setSectionResizeMode(QHeaderView::Stretch);
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    for (const Column& column : choices_.columns()) {
        new QTreeWidgetItem(list_, {QString::fromStdString(printable(column.name))});
    }
    size_->setObjectName("size");
    rules_->setObjectName("rules");
    fault_->setObjectName("error");

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    build_ = buttons->addButton(tr("&Build"), QDialogButtonBox::AcceptRole);
    describe(*build_, "build", tr("Build the model"));
    build_->setProperty("role", "primary");
    build_->setDefault(true);

    auto* listing = new QVBoxLayout;
    listing->addWidget(makeTextLabel(
        tr("Select columns, then say how they enter the model and what it must obey.")));
    listing->addWidget(list_, 1);
    auto* columns = new QHBoxLayout;
    columns->setSpacing(16);
    columns->addLayout(listing, 1);
    columns->addLayout(makeChoices());
    auto* foot = new QHBoxLayout;
    foot->addWidget(size_, 1);
    foot->addWidget(buttons);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(columns, 1);
    layout->addWidget(fault_);
    layout->addLayout(foot);
    resize(940, 580);

    connect(list_, &QTreeWidget::itemSelectionChanged, this, &ShapesDialog::refresh);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this] {
        if (build_->isEnabled()) {
            emit shapesChosen(choices_.spec());
        }
    });
    refresh();
    list_->setFocus();
}

void ShapesDialog::addFormChoices(QBoxLayout& panel) {
    const auto isUsable = [](const Column& column) { return column.plainFeatures > 0; };
    const auto isNumeric = [](const Column& column) { return column.isNumeric; };

    const auto form = [this](ColumnForm chosen) {
        return [this, chosen] { choices_.setForm(selection(), chosen); };
    };
    panel.addWidget(makeHeading(tr("In the model")));
    QBoxLayout* row = addChoiceRow(panel);
    addChoice(*row, "curve", tr("A &curve each"), tr("A free function of each column alone"),
              isNumeric, form(ColumnForm::Curve));
    addChoice(*row, "lattice", {}, tr("A free function of the columns together"), isNumeric,
              form(ColumnForm::Lattice));
    join_ = buttons_.back().button;
    row = addChoiceRow(panel);
    addChoice(*row, "plain", tr("&Plain weights"), tr("One weight, or one for each category"),
              isUsable, form(ColumnForm::Plain));
    addChoice(*row, "leaveOut", tr("&Leave out"), tr("The model does not see these columns"),
              isUsable, form(ColumnForm::LeftOut));
    describe(*knots_, "knots", tr("Knots on each axis"),
             tr("A lattice of D columns has this to the power D weights"));
    knots_->setRange(2, 1000);
    connect(knots_, &QSpinBox::valueChanged, this, [this](int knots) {
        choices_.setKnots(knots);
        refresh();
    });
    describe(*ownKnots_, "ownKnots", tr("Knots of the selected columns"),
             tr("How many, such as 4, or where they lie, such as 18, 30, 45, 80"));
    ownKnots_->setPlaceholderText(tr("as above"));
    connect(ownKnots_, &QLineEdit::textEdited, this, &ShapesDialog::readOwnKnots);
    auto* knotsRow = new QFormLayout;
    knotsRow->addRow(tr("&Knots on each axis"), knots_);
    knotsRow->addRow(tr("On the &selected"), ownKnots_);
    panel.addLayout(knotsRow);
}

void ShapesDialog::readOwnKnots() {
    try {
        ownKnotsFault_.reset();
        choices_.setOwnKnots(selection(), ownKnots_->text().toStdString());
    } catch (const InputError& fault) {
        ownKnotsFault_ = fault.what();
    }
    refresh();
}

QLayout* ShapesDialog::makeChoices() {
    const auto hasDirection = [](const Column& column) {
        return column.isNumeric && column.isUsed;
    };
    const auto hasGroups = [](const Column& column) { return column.hasTwoGroups; };
    const auto direction = [this](int chosen) {
        return [this, chosen] { choices_.setDirection(selection(), chosen); };
    };
    const auto bend = [this](int chosen) {
        return [this, chosen] { choices_.setBend(selection(), chosen); };
    };
    auto* panel = new QVBoxLayout;
    panel->setSpacing(6);
    addFormChoices(*panel);

    panel->addWidget(makeHeading(tr("As the column grows, the score is")));
    QBoxLayout* row = addChoiceRow(*panel);
    addChoice(*row, "increasing", tr("&Increasing"), tr("The score never falls"), hasDirection,
              direction(1));
    addChoice(*row, "decreasing", tr("&Decreasing"), tr("The score never rises"), hasDirection,
              direction(-1));
    addChoice(*row, "free", tr("F&ree"), tr("The score may do either"), hasDirection, direction(0));
    row = addChoiceRow(*panel);
    addChoice(*row, "convex", tr("Conve&x"), tr("The slope never falls"), hasDirection, bend(1));
    addChoice(*row, "concave", tr("Conca&ve"), tr("The slope never rises"), hasDirection, bend(-1));
    addChoice(*row, "anyBend", tr("A&ny bend"), tr("The slope may do either"), hasDirection,
              bend(0));

    panel->addWidget(makeHeading(tr("Between a column's two groups")));
    row = addChoiceRow(*panel);
    addChoice(*row, "fair", tr("&Fair"), tr("Bound the gap between the groups' mean scores"),
              hasGroups, [this] { choices_.setGap(selection(), gap_->value()); });
    addChoice(*row, "anyGap", tr("&Any gap"), tr("Lift that bound"), hasGroups,
              [this] { choices_.setGap(selection(), {}); });
    describe(*gap_, "gap", tr("The largest gap"),
             tr("Between the two groups' mean scores; for classes, in log-odds"));
    gap_->setDecimals(3);
    gap_->setMaximum(1e9);
    gap_->setSingleStep(0.01);
    gap_->setValue(0.01);
    connect(gap_, &QDoubleSpinBox::valueChanged, this, [this](double gap) {
        for (std::size_t k = 0; k < choices_.columns().size(); ++k) {
            choices_.setGap({&k, 1}, choices_.columns()[k].gap ? std::optional(gap) : std::nullopt);
        }
        refresh();
    });
    auto* gapRow = new QFormLayout;
    gapRow->addRow(tr("Largest &gap"), gap_);
    panel->addLayout(gapRow);
    panel->addSpacing(8);
    rules_->setAlignment(Qt::AlignTop);
    rules_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    panel->addWidget(rules_, 1);
    return panel;
}

void ShapesDialog::addChoice(QBoxLayout& row, const char* objectName, const QString& text,
                             const QString& help, bool (*suits)(const Column&),
                             const std::function<void()>& choose) {
    auto* button = new QPushButton(text);
    describe(*button, objectName, help, help);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, [this, choose] {
        choose();
        refresh();
    });
    row.addWidget(button, 1);
    buttons_.push_back({button, suits});
}

std::vector<std::size_t> ShapesDialog::selection() const {
    std::vector<std::size_t> rows;
    for (int row = 0; row < list_->topLevelItemCount(); ++row) {
        if (list_->topLevelItem(row)->isSelected()) {
            rows.push_back(row);
        }
    }
    return rows;
}

QString ShapesDialog::formText(std::size_t column) const {
    const Column& shown = choices_.columns()[column];
    const std::vector<std::string> lattice = choices_.latticeOf(column);
    switch (choices_.formOf(column)) {
    case ColumnForm::LeftOut:
        return tr("left out");
    case ColumnForm::Plain:
        return shown.isNumeric ? tr("one weight") : tr("%1 categories").arg(shown.plainFeatures);
    case ColumnForm::Curve:
        return tr("a curve of %1 knots").arg(choices_.knotsOf(column));
    case ColumnForm::Lattice:
        break;
    }
    const auto text = [](const std::string& name) {
        return QString::fromStdString(printable(name));
    };
    return lattice.size() == 2
               ? tr("a surface with %1").arg(text(lattice[lattice[0] == shown.name ? 1 : 0]))
               : tr("a lattice of %1, from %2").arg(lattice.size()).arg(text(lattice[0]));
}

void ShapesDialog::refresh() {
    const std::vector<Column>& columns = choices_.columns();
    for (std::size_t k = 0; k < columns.size(); ++k) {
        QTreeWidgetItem* const item = list_->topLevelItem(static_cast<int>(k));
        item->setText(1, formText(k));
        item->setText(2, ruleText(columns[k]));
        item->setForeground(
            1, columns[k].isUsed ? QBrush() : palette().brush(QPalette::Disabled, QPalette::Text));
    }
    const std::vector<std::size_t> selected = selection();
    for (const Choice& choice : buttons_) {
        const auto suited = std::ranges::count_if(
            selected, [&](std::size_t k) { return choice.suits(columns[k]); });
        choice.button->setEnabled(suited > (choice.button == join_ ? 1 : 0));
        if (choice.button == join_) {
            join_->setText(suited > 2 ? tr("&One lattice") : tr("&One surface"));
        }
    }
    std::vector<std::size_t> axes = selected;
    std::erase_if(axes, [this](std::size_t k) { return choices_.latticeOf(k).empty(); });
    ownKnots_->setEnabled(!axes.empty());
    if (std::exchange(ownKnotsColumns_, axes) != axes) {
        ownKnots_->setText(
            axes.empty() ? "" : QString::fromStdString(choices_.ownKnotsText(axes.front())));
        ownKnotsFault_.reset();
    }
    if (knots_->value() != choices_.knots()) {
        const QSignalBlocker blocker(knots_);
        knots_->setValue(static_cast<int>(choices_.knots()));
    }
    showSize();
}

void ShapesDialog::showSize() {
    const ShapeChoices::Size size = choices_.size();
    QString text = tr("d = %1 weights,  m = %2 constraints")
                       .arg(countText(size.weights), countText(size.sets));
    if (size.otherLines > 0) {
        text += tr(", and your %1")
                    .arg(QString::fromStdString(counted(size.otherLines, "written line")));
    }
    size_->setText(text);
    rules_->setText(QString::fromStdString(choices_.rulesText()));
    const QString fault = QString::fromStdString(ownKnotsFault_.value_or(size.fault.value_or("")));
    setTextOrHide(*fault_, fault.isEmpty() ? fault : fault.left(1).toUpper() + fault.mid(1) + '.');
    build_->setEnabled(fault.isEmpty());
}

} // namespace lambdascope
