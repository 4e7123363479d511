#pragma once

#include "core/model/bounds.h"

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

    /// The keys of the ticked bounds, as rateCharts takes them.
    const QSet<QString>& overlaid() const { return overlaid_; }

    /// What the bound last ticked is about.
    Quantity lastOverlaidQuantity() const { return lastOverlaidQuantity_; }

signals:
    void overlaidChanged();

private:
    QListWidgetItem& rowAt(int index);
    void readTick(const QListWidgetItem* row);

    QSet<QString> overlaid_;
    QHash<QString, Quantity> quantities_;
    Quantity lastOverlaidQuantity_ = Quantity::Dist2Optimum;
};

/// L, μ, γ, D, B and G, each with its value and its meaning. `isEstimate` tells which to mark with
/// ≈.
QStringList constantLines(const Constants& constants,
                          const std::function<bool(QChar symbol)>& isEstimate);

} // namespace lambdascope
