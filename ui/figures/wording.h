#pragma once

#include <QHash>
#include <QString>

#include <optional>

namespace lambdascope {

/// The user's own words for a figure, in markup. Whatever is given as empty is left out.
struct Wording {
    std::optional<QString> title = {};
    std::optional<QString> caption = {};
    /// Whether each plot keeps the heading above it.
    bool hasHeadings = true;
    /// New names for curves, headings and axes, under the `nameKey` of the old ones.
    QHash<QString, QString> names = {};
    bool hasLegends = true;

    /// What to show in place of a label.
    QString of(const QString& label) const;
};

/// A label as the user would type it.
QString nameKey(const QString& label);

} // namespace lambdascope
