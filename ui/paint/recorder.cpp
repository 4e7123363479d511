#include "ui/paint/recorder.h"

#include <QBuffer>
#include <QJsonDocument>
#include <QPainterPath>

#include <bit>

namespace lambdascope {
namespace {

/// Positions are whole numbers of these, which are finer than a dense screen shows.
constexpr double stepsPerPixel = 16;
constexpr double imageDensity = 1.75;

QPoint inSteps(QPointF pixels) {
    return (pixels * stepsPerPixel).toPoint();
}

/// SVG's notation, starting from the origin, so that a shape is the same wherever it stands.
QString relativeOutline(const QPainterPath& path) {
    QString text;
    QPoint from;
    int pointsToGo = 0;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element element = path.elementAt(i);
        const QPoint to = inSteps(QPointF(element) - QPointF(path.elementAt(0)));
        text += QChar("mlc "[element.type]) + QString::number(to.x() - from.x()) + ' ' +
                QString::number(to.y() - from.y());
        // A curve's three points all count from its start.
        pointsToGo = element.isCurveTo() ? 2 : std::max(0, pointsToGo - 1);
        from = pointsToGo == 0 ? to : from;
    }
    return text;
}

QString dataAddress(const QImage& image, const char* format, int quality) {
    QBuffer buffer;
    image.save(&buffer, format, quality);
    return QString("data:image/%1;base64,%2").arg(format, buffer.data().toBase64());
}

/// Each node is the top 24 bits of a float, less what its three earlier neighbours predict. That
/// leaves small numbers, which compress well.
QJsonObject packedGrid(const std::vector<double>& values, const Grid& grid, QSize nodes,
                       int stride) {
    // A large constant must not use up the digits.
    const double nearest = std::ranges::min(
        values, {}, [](double value) { return std::isnan(value) ? INFINITY : std::abs(value); });
    const double offset = std::isfinite(nearest) ? nearest : 0;
    const auto bits = [&](int column, int row) -> qint64 {
        if (column < 0 || row < 0) {
            return 0;
        }
        const int node = std::min(row * stride, grid.rows - 1) * grid.columns +
                         std::min(column * stride, grid.columns - 1);
        return std::bit_cast<std::int32_t>(static_cast<float>(values[node] - offset)) >> 8;
    };
    QJsonArray residuals;
    for (int row = 0; row < nodes.height(); ++row) {
        for (int column = 0; column < nodes.width(); ++column) {
            residuals.append(bits(column, row) - bits(column - 1, row) - bits(column, row - 1) +
                             bits(column - 1, row - 1));
        }
    }
    return {{"columns", nodes.width()}, {"offset", offset}, {"residuals", residuals}};
}

} // namespace

QString cssColour(const QColor& colour) {
    return colour.name() + colour.name(QColor::HexArgb).mid(1, 2);
}

int Recorder::Table::placeOf(const QByteArray& json) {
    if (!places.contains(json)) {
        places.insert(json, static_cast<int>(values.size()));
        values.append(json);
    }
    return places.value(json);
}

Recorder* Recorder::of(const QPainter& painter) {
    return dynamic_cast<Recorder*>(painter.device());
}

QPaintEngine* Recorder::paintEngine() const {
    return const_cast<Recorder*>(this);
}

int Recorder::metric(PaintDeviceMetric metric) const {
    switch (metric) {
    case PdmDevicePixelRatio:
        return 1;
    case PdmDevicePixelRatioScaled:
        return static_cast<int>(devicePixelRatioFScale());
    case PdmWidth:
    case PdmHeight:
        return 10000;
    default:
        return 96; // Dots per inch. Nothing asks for the rest.
    }
}

bool Recorder::begin(QPaintDevice* /*device*/) {
    runs_.clear();
    hasImage_ = false;
    return true;
}

QJsonArray Recorder::picture() const {
    QJsonArray runs;
    std::ranges::for_each(runs_, [&runs](int number) { runs.append(number); });
    return runs;
}

QByteArray Recorder::tables() const {
    return R"("parts":[)" + parts_.values.join(',') + R"(],"items":[)" + items_.values.join(',') +
           ']';
}

int Recorder::partOf(const QJsonObject& part) {
    return parts_.placeOf(QJsonDocument(part).toJson(QJsonDocument::Compact));
}

void Recorder::add(const QJsonObject& shape, const QJsonObject& style, QPointF origin) {
    const QJsonArray item{partOf(shape), partOf(style), inSteps(origin).x(), inSteps(origin).y()};
    const int place = items_.placeOf(QJsonDocument(item).toJson(QJsonDocument::Compact));
    if (!runs_.empty() && runs_[runs_.size() - 2] + runs_.back() == place) {
        ++runs_.back();
    } else {
        runs_.insert(runs_.end(), {place, 1});
    }
}

QJsonObject Recorder::styleOf(const QPen& pen, const QBrush& brush) const {
    const auto colourOf = [this](QColor colour) {
        colour.setAlphaF(colour.alphaF() * static_cast<float>(state->opacity()));
        return cssColour(colour);
    };
    QJsonObject style;
    if (brush.style() != Qt::NoBrush) {
        style["fill"] = colourOf(brush.color());
    }
    if (pen.style() != Qt::NoPen) {
        QJsonArray dashes;
        for (const double length : pen.dashPattern()) {
            dashes.append(qRound(length * pen.widthF() * stepsPerPixel));
        }
        style["stroke"] = colourOf(pen.color());
        style["width"] = qRound(pen.widthF() * stepsPerPixel);
        style["dashes"] = dashes;
        style["cap"] = pen.capStyle() == Qt::RoundCap ? "round" : "butt";
    }
    return style;
}

void Recorder::addPath(const QPainterPath& path, const QBrush& brush) {
    if (path.isEmpty()) {
        return;
    }
    const QPainterPath placed = state->transform().map(path);
    QJsonObject style = styleOf(state->pen(), brush);
    style["rule"] = path.fillRule() == Qt::WindingFill ? "nonzero" : "evenodd";
    add({{"path", relativeOutline(placed)}}, style, placed.elementAt(0));
}

void Recorder::drawPath(const QPainterPath& path) {
    addPath(path, state->brush());
}

void Recorder::drawLines(const QLineF* lines, int count) {
    QPainterPath path;
    for (const QLineF& line : std::span(lines, count)) {
        path.moveTo(line.p1());
        path.lineTo(line.p2());
    }
    addPath(path, {});
}

void Recorder::drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) {
    QPainterPath path;
    path.addPolygon(QList<QPointF>(points, points + count));
    if (mode != PolylineMode) {
        path.closeSubpath();
    }
    addPath(path, mode == PolylineMode ? QBrush() : state->brush());
}

void Recorder::drawTextItem(const QPointF& baseline, const QTextItem& text) {
    const QFont font = text.font();
    const QPen pen = state->pen();
    const QTransform transform = state->transform();
    const double scale = std::hypot(transform.m11(), transform.m12());
    const QString face = QString(font.italic() ? "italic %1 %2px" : "%1 %2px")
                             .arg(font.weight())
                             .arg(scale * QFontInfo(font).pixelSize());
    // A broad pen asks for the halo behind a label.
    add({{"text", text.text()},
         {"font", face},
         {"width", qRound(scale * text.width() * stepsPerPixel)},
         {"angle", std::atan2(transform.m12(), transform.m11())}},
        pen.widthF() > 1 ? styleOf(pen, {}) : styleOf(Qt::NoPen, pen.brush()),
        transform.map(baseline));
}

void Recorder::drawPixmap(const QRectF& place, const QPixmap& pixmap, const QRectF& part) {
    drawImage(place, pixmap.toImage(), part, {});
}

void Recorder::drawImage(const QRectF& place, const QImage& image, const QRectF& part,
                         Qt::ImageConversionFlags /*flags*/) {
    const QRectF box = state->transform().mapRect(place);
    const QSize size = (box.size() * imageDensity).toSize().expandedTo({1, 1});
    const QImage scaled = image.copy(part.toRect())
                              .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                              .convertedTo(QImage::Format_ARGB32);
    // JPEG is a fifth of the size of PNG, but needs a mask for what is transparent.
    const QImage mask = scaled.convertedTo(QImage::Format_Alpha8).convertedTo(scaled.format());
    const QPoint corner = inSteps({box.width(), box.height()});
    add({{"image", dataAddress(scaled.convertedTo(QImage::Format_RGB32), "jpeg", 78)},
         {"mask", dataAddress(mask, "png", 0)},
         {"size", QJsonArray{corner.x(), corner.y()}}},
        {}, box.topLeft());
    hasImage_ = true;
}

void Recorder::drawField(const QRectF& place, const FieldSamples& samples, FieldKind kind,
                         double lambda, const Relief& relief) {
    const Grid& grid = samples.grid;
    const std::vector<double>& first = kind == FieldKind::Penalty ? samples.h : samples.f;
    const std::size_t hash =
        qHashRange(samples.h.begin(), samples.h.end(), qHashRange(first.begin(), first.end()));
    if (!fields_.contains(hash)) {
        // A parameter or a round brings new grids at every step, so later ones are coarser.
        const int stride = fields_.isEmpty() ? 1 : 3;
        const QSize nodes((grid.columns + stride - 2) / stride + 1,
                          (grid.rows + stride - 2) / stride + 1);
        const Box& view = grid.box;
        fields_[hash] = {
            {"f", partOf(packedGrid(first, grid, nodes, stride))},
            {"h", partOf(packedGrid(samples.h, grid, nodes, stride))},
            {"cells", QJsonArray{(grid.columns - 1.0) / stride, (grid.rows - 1.0) / stride}},
            {"view", QJsonArray{view.min.x, view.min.y, view.max.x, view.max.y}}};
    }
    QJsonArray levels;
    std::ranges::for_each(relief.contourValues, [&levels](double value) { levels.append(value); });
    const QRectF box = painter()->transform().mapRect(place);
    const QPoint corner = inSteps({box.width(), box.height()});
    add({{"field", partOf(fields_[hash])},
         {"weight", kind == FieldKind::Penalised ? samples.penalty->at(lambda).weight : 0},
         {"levels", levels},
         {"size", QJsonArray{corner.x(), corner.y()}}},
        {}, box.topLeft());
}

} // namespace lambdascope
