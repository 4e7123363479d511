#pragma once

#include <QColor>
#include <QFont>
#include <QRectF>
#include <QStringList>

#include <memory>

class QPainter;

namespace lambdascope {

/// One line of markup, set in type with its scripts and formulas. Layouts are cached, so it
/// is cheap to make one at every repaint. For the GUI thread only.
class MathText {
public:
    MathText(const QString& markup, const QFont& font);

    /// Shortened with an ellipsis if it would be wider than `width`.
    static MathText elided(const QString& markup, const QFont& font, double width);

    /// The markup broken at spaces into lines no wider than `width`.
    static QStringList wrapped(const QString& markup, const QFont& font, double width);

    double width() const;
    double height() const;
    /// From its top to its baseline.
    double ascent() const;

    /// The box of the text when the side or corner named by `alignment` is put at `anchor`.
    QRectF boxAt(QPointF anchor, Qt::Alignment alignment) const;

    void draw(QPainter& painter, QPointF anchor, Qt::Alignment alignment,
              const QColor& colour) const;

    /// Outlines the glyphs in `colour`, to lift them off a busy background. Draw the text after it.
    void drawHalo(QPainter& painter, QPointF topLeft, const QColor& colour) const;

private:
    struct Layout;
    static std::shared_ptr<Layout> layOut(const QString& markup, const QFont& font);

    std::shared_ptr<Layout> layout_;
};

} // namespace lambdascope
