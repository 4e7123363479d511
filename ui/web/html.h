#pragma once

#include <QStringList>

// Markup as a browser's HTML. All text is escaped, and formulas become MathML.

namespace lambdascope {

QString lineHtml(const QString& markup);
/// Paragraphs and lists, by the rules of a TextBlock.
QString blockHtml(const QString& markup);
/// The rows of a table, each headed by its first cell. A row of one cell spans the table.
QString rowsHtml(const std::vector<QStringList>& rows);

/// The whole file around its sections, with the style, the script and the themes. The title is
/// plain text.
QString documentHtml(const QString& title, const QString& sections);

} // namespace lambdascope
