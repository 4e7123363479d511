#pragma once

#include "core/plane/field/field.h"

#include <QHash>
#include <QJsonArray>
#include <QJsonObject>
#include <QPaintEngine>

namespace lambdascope {

/// A surface that keeps what is painted on it as data, for resources/web/page.js to paint again,
/// which also describes the format. Whatever several pictures share is kept once, so a further
/// picture costs only what has moved. Like Qt's SVG writer, it ignores a clip region.
class Recorder : public QPaintDevice, private QPaintEngine {
public:
    Recorder() : QPaintEngine(AllFeatures) {}

    /// Null if the painter is at work on anything else.
    static Recorder* of(const QPainter& painter);

    /// Keeps f and h, which no λ changes, and the few numbers that make this relief of them.
    void drawField(const QRectF& place, const FieldSamples& samples, FieldKind kind, double lambda,
                   const Relief& relief);

    /// What the last painter drew, as runs of items: the first, how many, the first, how many…
    QJsonArray picture() const;
    /// Whether that holds an image, whose colours a change of theme cannot exchange.
    bool hasImage() const { return hasImage_; }
    /// The members "parts" and "items" of a JSON object, to which all the pictures refer.
    QByteArray tables() const;

    QPaintEngine* paintEngine() const override;

private:
    /// JSON values, each once.
    struct Table {
        QHash<QByteArray, int> places;
        QByteArrayList values;

        int placeOf(const QByteArray& json);
    };

    int metric(PaintDeviceMetric metric) const override;
    Type type() const override { return User; }
    bool begin(QPaintDevice* device) override;
    bool end() override { return true; }
    void updateState(const QPaintEngineState& /*state*/) override {}

    using QPaintEngine::drawLines;
    using QPaintEngine::drawPolygon;
    void drawPath(const QPainterPath& path) override;
    void drawLines(const QLineF* lines, int count) override;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override;
    void drawTextItem(const QPointF& baseline, const QTextItem& text) override;
    void drawPixmap(const QRectF& place, const QPixmap& pixmap, const QRectF& part) override;
    void drawImage(const QRectF& place, const QImage& image, const QRectF& part,
                   Qt::ImageConversionFlags flags) override;

    int partOf(const QJsonObject& part);
    QJsonObject styleOf(const QPen& pen, const QBrush& brush) const;
    void addPath(const QPainterPath& path, const QBrush& brush);
    void add(const QJsonObject& shape, const QJsonObject& style, QPointF origin);

    Table parts_;
    Table items_;
    /// By a hash of their samples.
    QHash<std::size_t, QJsonObject> fields_;
    std::vector<int> runs_;
    bool hasImage_ = false;
};

/// As CSS writes it: #rrggbbaa.
QString cssColour(const QColor& colour);

} // namespace lambdascope
