#include "ui/widgets/bounds_list.h"

#include "ui/figures/rate_charts.h"
#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"
#include "ui/widgets/appearance.h"

#include <QPainter>
#include <QStyledItemDelegate>
#include <QTimer>

namespace lambdascope {
namespace {

enum class BoundState { Plain, Heading, Holds, Broken, Unmet };

constexpr int statementRole = Qt::UserRole;
constexpr int numbersRole = Qt::UserRole + 1;
constexpr int remarkRole = Qt::UserRole + 2;
constexpr int verdictRole = Qt::UserRole + 3;
constexpr int keyRole = Qt::UserRole + 4;

QString numbersOf(const Bound& bound) {
    if (!bound.applies || !bound.value) {
        return {};
    }
    QStringList sides;
    for (const std::optional<double>& number : {bound.lower, bound.value, bound.upper}) {
        if (number) {
            sides.append(numberMarkup(*number));
        }
    }
    return (bound.holds() ? "✓  " : "✗  ") + sides.join("  ≤  ");
}

BoundState verdictOn(const Bound& bound) {
    if (!bound.applies) {
        return BoundState::Unmet;
    }
    return bound.holds() ? BoundState::Holds : BoundState::Broken;
}

/// Sets each row's wrapped lines of mathematics beside its check box.
class BoundDelegate : public QStyledItemDelegate {
public:
    explicit BoundDelegate(BoundsList* list) : QStyledItemDelegate(list), list_(list) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/,
                   const QModelIndex& index) const override {
        const auto count = static_cast<int>(linesOf(index).size());
        return {100, count * leading() + topPadding(index) +
                         (verdictAt(index) == BoundState::Plain ? 1 : 5)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        if (verdictAt(index) > BoundState::Heading) {
            painter->fillRect(option.rect.adjusted(6, 0, -6, 1 - option.rect.height()),
                              currentTheme().grid);
        }
        QPointF next(option.rect.left() + indent(index), option.rect.top() + topPadding(index));
        for (const Line& line : linesOf(index)) {
            line.text.draw(*painter, next, Qt::AlignLeft, line.colour);
            next.ry() += leading();
        }
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        option->text.clear();
    }

private:
    struct Line {
        MathText text;
        QColor colour;
    };

    int leading() const { return qRound(list_->figureStyle().px(19)); }

    static BoundState verdictAt(const QModelIndex& index) {
        return static_cast<BoundState>(index.data(verdictRole).toInt());
    }
    static int indent(const QModelIndex& index) {
        return index.data(Qt::CheckStateRole).isValid() ? 28 : 8;
    }
    static int topPadding(const QModelIndex& index) {
        if (verdictAt(index) == BoundState::Heading) {
            return 12;
        }
        return verdictAt(index) == BoundState::Plain ? 0 : 5;
    }

    std::vector<Line> linesOf(const QModelIndex& index) const {
        const Theme& theme = currentTheme();
        const BoundState verdict = verdictAt(index);
        const double width = list_->viewport()->width() - indent(index) - 8;
        std::vector<Line> lines;
        const auto add = [&](int role, const QFont& font, const QColor& colour) {
            for (const QString& line :
                 MathText::wrapped(index.data(role).toString(), font, width)) {
                lines.push_back({MathText(line, font), colour});
            }
        };
        const FigureStyle& type = list_->figureStyle();
        add(statementRole,
            verdict == BoundState::Heading ? type.font(14, QFont::DemiBold) : type.font(13),
            verdict == BoundState::Unmet ? theme.mutedText : theme.text);
        add(numbersRole, type.font(13, QFont::Medium),
            verdict == BoundState::Broken ? theme.error : theme.feasible);
        add(remarkRole, type.font(12), theme.warning);
        return lines;
    }

    BoundsList* list_;
};

void fillRow(QListWidgetItem& row, BoundState verdict, const QStringList& statementNumbersRemark) {
    row.setData(verdictRole, static_cast<int>(verdict));
    for (const int role : {statementRole, numbersRole, remarkRole}) {
        row.setData(role, statementNumbersRemark.value(role - statementRole));
    }
    row.setText(plainText(statementNumbersRemark.join('\n')));
}

} // namespace

BoundsList::BoundsList(QWidget* parent) : QListWidget(parent) {
    setObjectName("bounds");
    setAccessibleName(tr("Bounds"));
    setItemDelegate(new BoundDelegate(this));
    setFrameShape(QFrame::NoFrame);
    setSelectionMode(NoSelection);
    setResizeMode(Adjust);
    setVerticalScrollMode(ScrollPerPixel);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QListWidget::itemChanged, this, &BoundsList::readTick);
}

void BoundsList::setFigureStyle(const FigureStyle& style) {
    style_ = style;
    scheduleDelayedItemsLayout();
}

QListWidgetItem& BoundsList::rowAt(int index) {
    return index < count() ? *item(index) : *new QListWidgetItem(this);
}

void BoundsList::setTicked(const QStringList& keys) {
    if (std::exchange(ticked_, keys) != keys) {
        scrollsToTick_ = !keys.isEmpty();
    }
}

void BoundsList::setSections(const std::vector<Section>& sections) {
    // Rows are reused, so that the scroll position and the focus stay while λ moves.
    const QSignalBlocker quiet(this);
    int next = 0;
    const auto add = [&](BoundState verdict, const QStringList& texts, const QString& key = {}) {
        QListWidgetItem& row = rowAt(next++);
        fillRow(row, verdict, texts);
        row.setData(keyRole, key);
        if (scrollsToTick_ && !ticked_.isEmpty() && key == ticked_.last()) {
            scrollsToTick_ = false;
            // The rows get their heights first.
            QTimer::singleShot(
                0, this, [this, place = next - 1] { scrollToItem(item(place), PositionAtCenter); });
        }
        row.setData(Qt::CheckStateRole,
                    key.isEmpty() ? QVariant()
                                  : QVariant(ticked_.contains(key) ? Qt::Checked : Qt::Unchecked));
        row.setToolTip(key.isEmpty() ? QString() : tr("Tick to draw this bound on the rate plots"));
    };
    for (const Section& section : sections) {
        add(BoundState::Heading, {section.heading});
        for (const QString& line : section.lines) {
            add(BoundState::Plain, {line});
        }
        for (const Bound& bound : section.bounds) {
            const QString statement = QString::fromStdString(bound.name + ":  " + bound.statement);
            const bool broken = verdictOn(bound) == BoundState::Broken;
            const QString remark = broken ? tr("An estimated constant is too optimistic here.")
                                          : QString::fromStdString(bound.unmet);
            add(verdictOn(bound), {statement, numbersOf(bound), remark},
                section.canOverlay && bound.quantity ? boundKey(bound) : QString());
        }
    }
    while (count() > next) {
        delete takeItem(count() - 1);
    }
    scheduleDelayedItemsLayout();
}

void BoundsList::readTick(const QListWidgetItem* row) {
    const QString key = row->data(keyRole).toString();
    ticked_.removeAll(key);
    if (row->checkState() == Qt::Checked) {
        ticked_.append(key);
    }
    emit overlaidChanged();
}

Quantity BoundsList::lastOverlaidQuantity() const {
    for (const Bound& bound : exactBounds({}, {})) {
        if (bound.quantity && ticked_.endsWith(boundKey(bound))) {
            return *bound.quantity;
        }
    }
    return Quantity::Dist2Optimum;
}

QStringList constantLines(const Constants& constants,
                          const std::function<bool(QChar)>& isEstimate) {
    QStringList lines;
    const auto add = [&](QChar symbol, std::optional<double> value, const QString& meaning) {
        const QString relation = isEstimate(symbol) && value != 0.0 ? " ≈ " : " = ";
        lines.append(symbol + (value ? relation + numberMarkup(*value) : " is not available") +
                     ":  " + meaning);
    };
    add(u'L', constants.smoothness, "how fast ∇f can change");
    add(u'μ', constants.strongConvexity, "the least curvature of f");
    add(u'γ', constants.regularity,
        constants.regularity == 0.0 ? "the sets are not linearly regular"
                                    : "regularity, 2h ≥ γ‖x − Πx‖^{2}");
    add(u'D', constants.optimumGap, "the price of the constraints, f^{*} − min f");
    add(u'B', constants.optimumGradient2, "‖∇f(x^{*})‖^{2}, the push at the optimum");
    add(u'G', constants.leastGradient2, "¼ of the least ‖∇f‖^{2} on the feasible set");
    return lines;
}

} // namespace lambdascope
