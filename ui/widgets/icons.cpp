#include "ui/widgets/icons.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>
#include <QPalette>

namespace lambdascope {
namespace {

/// On a square of side 16.
QPainterPath glyphPath(Glyph glyph) {
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    switch (glyph) {
    case Glyph::Play:
        path.addPolygon(QPolygonF({{4, 2}, {14, 8}, {4, 14}}));
        break;
    case Glyph::Pause:
        path.addRoundedRect(3, 2.5, 3.5, 11, 1, 1);
        path.addRoundedRect(9.5, 2.5, 3.5, 11, 1, 1);
        break;
    case Glyph::Stop:
        path.addRoundedRect(3, 3, 10, 10, 1.5, 1.5);
        break;
    case Glyph::Step:
        path.addPolygon(QPolygonF({{2.5, 3}, {10.5, 8}, {2.5, 13}}));
        path.addRect(11, 3, 2, 10);
        break;
    case Glyph::Rewind:
        path.addPolygon(QPolygonF({{13.5, 3}, {5.5, 8}, {13.5, 13}}));
        path.addRect(3, 3, 2, 10);
        break;
    case Glyph::Remove:
        path.addPolygon(QPolygonF({{4, 5}, {5, 4}, {12, 11}, {11, 12}}));
        path.addPolygon(QPolygonF({{11, 4}, {12, 5}, {5, 12}, {4, 11}}));
        break;
    }
    return path;
}

class GlyphEngine : public QIconEngine {
public:
    explicit GlyphEngine(Glyph glyph) : glyph_(glyph) {}

    QIconEngine* clone() const override { return new GlyphEngine(glyph_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
               QIcon::State /*state*/) override {
        const auto group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 16.0, rect.height() / 16.0);
        painter->fillPath(glyphPath(glyph_),
                          QGuiApplication::palette().color(group, QPalette::Text));
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap pixmap(size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        paint(&painter, pixmap.rect(), mode, state);
        return pixmap;
    }

private:
    Glyph glyph_;
};

} // namespace

QIcon glyphIcon(Glyph glyph) {
    return QIcon(new GlyphEngine(glyph));
}

} // namespace lambdascope
