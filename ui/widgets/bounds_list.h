#pragma once

#include "core/solver/theory/bounds.h"
#include "ui/paint/theme.h"

#include <QListWidget>
#include <QSet>

namespace lambdascope {

/// The theorems with live numbers: lower ≤ value ≤ upper, or the assumption that fails.
class BoundsList : public QListWidget {
    Q_OBJECT

public:
    struct Section {
        QString heading; ///< Markup.
        /// Markup lines under the heading, such as the constants.
        QStringList lines = {};
        std::vector<Bound> bounds = {};
        /// Whether its bounds can be ticked, to lay them over the rate plots.
        bool canOverlay = false;
    };

    explicit BoundsList(QWidget* parent = nullptr);

    void setSections(const std::vector<Section>& sections);

    void setFigureStyle(const FigureStyle& style);
    const FigureStyle& figureStyle() const { return style_; }

    /// The keys of the ticked bounds, as rateCharts takes them.
    QSet<QString> overlaid() const { return {ticked_.begin(), ticked_.end()}; }

    /// The same, in the order of their ticking. The rows follow at the next setSections.
    const QStringList& ticked() const { return ticked_; }
    void setTicked(const QStringList& keys);

    /// What the bound last ticked is about.
    Quantity lastOverlaidQuantity() const;

signals:
    void overlaidChanged();

private:
    QListWidgetItem& rowAt(int index);
    void readTick(const QListWidgetItem* row);

    FigureStyle style_;
    QStringList ticked_;
    bool scrollsToTick_ = false;
};

/// L, μ, γ, D, B and G, each with its value and its meaning. `isEstimate` tells which to mark with
/// ≈.
QStringList constantLines(const Constants& constants,
                          const std::function<bool(QChar symbol)>& isEstimate);

} // namespace lambdascope
