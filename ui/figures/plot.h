#pragma once

#include <QSizeF>
#include <QString>

#include <any>
#include <cmath>
#include <vector>

class QCustomPlot;

namespace lambdascope {

class Panel;
class Plot;

/// One of the points behind a plot, as a row of its CSV file. The text is markup.
struct PlotRow {
    QString curve;
    QString xAxis;
    double x = NAN;
    double y = NAN;
    double low = NAN;
    double high = NAN;
    double lambda = NAN;
};

/// What figures, pages and exports need to know of a kind of plot. A new kind is a plain value with
/// a `static const PlotKind kind`, which is defined beside the Panel that draws it.
struct PlotKind {
    /// With its axes and heading, in pixels at scale 1. A page with less room gets smaller type.
    QSizeF leastSize;
    Panel* (*makePanel)(QCustomPlot* figure);
    /// A short name for menus and CSV files, in plain text.
    QString (*name)(const Plot& plot);
    std::vector<PlotRow> (*rows)(const Plot& plot);
};

/// A plot of any kind, as a plain value.
class Plot {
public:
    template <typename Value, const PlotKind* Kind = &Value::kind>
    Plot(Value value) : kind_(Kind), value_(std::move(value)) {}

    const PlotKind& kind() const { return *kind_; }
    QString name() const { return kind_->name(*this); }

    /// The plot must be of this kind.
    template <typename Value>
    const Value& as() const {
        return std::any_cast<const Value&>(value_);
    }
    template <typename Value>
    Value& as() {
        return std::any_cast<Value&>(value_);
    }

private:
    const PlotKind* kind_;
    std::any value_;
};

} // namespace lambdascope
