#include "ui/paint/math_text.h"

#include "ui/paint/markup.h"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QHash>
#include <QPainter>
#include <QPainterPath>
#include <QStaticText>

namespace lambdascope {

struct MathText::Layout {
    struct Piece {
        QStaticText text;
        QFont font;
        QPointF baseline;
        double ascent = 0;
    };

    std::vector<Piece> pieces;
    QSizeF size;
    QPainterPath halo; ///< Made at first use.
};

std::shared_ptr<MathText::Layout> MathText::layOut(const QString& markup, const QFont& font) {
    const double em = QFontInfo(font).pixelSize();
    QFont small = font;
    small.setPixelSize(std::max(1, qRound(0.74 * em)));

    auto layout = std::make_shared<Layout>();
    double end = 0;
    double baseEnd = 0;
    Script previous = Script::Base;
    for (const MarkupRun& run : parseMarkup(markup)) {
        // The asterisk is already small, and nearly high enough.
        const bool fullSize = run.script == Script::Base || run.text == "*";
        const double lift = fullSize ? 0.16 : 0.38;
        const double drop = run.script == Script::Sub ? 0.28 : -lift;
        const bool stacks = run.script != Script::Base && previous != run.script;
        const QPointF baseline(stacks ? baseEnd : end,
                               em * (run.script == Script::Base ? 1 : 1 + drop));

        const QFont& runFont = fullSize ? font : small;
        const QFontMetricsF metrics(runFont);
        QStaticText text(run.text);
        text.setTextFormat(Qt::PlainText);
        layout->pieces.push_back({text, runFont, baseline, metrics.ascent()});

        end = std::max(end, baseline.x() + metrics.horizontalAdvance(run.text));
        baseEnd = run.script == Script::Base ? end : baseEnd;
        previous = run.script;
    }
    layout->size = {end, 1.32 * em};
    return layout;
}

MathText::MathText(const QString& markup, const QFont& font) {
    // Never destroyed: fonts may not outlive the application object.
    static auto& cache = *new QHash<std::pair<QString, QFont>, std::shared_ptr<Layout>>;
    if (cache.size() > 4000) {
        cache.clear();
    }
    std::shared_ptr<Layout>& cached = cache[{markup, font}];
    if (!cached) {
        cached = layOut(markup, font);
    }
    layout_ = cached;
}

MathText MathText::elided(const QString& markup, const QFont& font, double width) {
    MathText text(markup, font);
    QString kept = markup;
    while (text.width() > width && !kept.isEmpty()) {
        const auto fitting =
            static_cast<qsizetype>(static_cast<double>(kept.size()) * width / text.width());
        kept.truncate(std::min(fitting, kept.size() - 1));
        while (kept.endsWith('\\') || kept.endsWith('^') || kept.endsWith('_')) {
            kept.chop(1);
        }
        text = MathText(kept + "…", font);
    }
    return text;
}

namespace {

/// The words of a paragraph. In a list parted by dots, an item that fits a line counts as one.
QStringList unbrokenRuns(const QString& paragraph, const QFont& font, double width) {
    QStringList runs;
    const QStringList items = paragraph.split(" · ");
    for (qsizetype i = 0; i < items.size(); ++i) {
        const QString item = i + 1 < items.size() ? items[i] + " ·" : items[i];
        runs += MathText(item, font).width() <= width ? QStringList{item} : markupWords(item);
    }
    return runs;
}

} // namespace

QStringList MathText::wrapped(const QString& markup, const QFont& font, double width) {
    QStringList lines;
    for (const QString& paragraph : markup.split('\n', Qt::SkipEmptyParts)) {
        QString line;
        for (const QString& word : unbrokenRuns(paragraph, font, width)) {
            const QString longer = line.isEmpty() ? word : line + ' ' + word;
            if (line.isEmpty() || MathText(longer, font).width() <= width) {
                line = longer;
            } else {
                lines.append(std::exchange(line, word));
            }
        }
        lines.append(line);
    }
    return lines;
}

double MathText::width() const {
    return layout_->size.width();
}

double MathText::height() const {
    return layout_->size.height();
}

QRectF MathText::boxAt(QPointF anchor, Qt::Alignment alignment) const {
    const auto share = [alignment](Qt::AlignmentFlag middle, Qt::AlignmentFlag far) {
        if (alignment.testFlag(middle)) {
            return 0.5;
        }
        return alignment.testFlag(far) ? 1.0 : 0.0;
    };
    const QPointF offset(width() * share(Qt::AlignHCenter, Qt::AlignRight),
                         height() * share(Qt::AlignVCenter, Qt::AlignBottom));
    return {anchor - offset, layout_->size};
}

void MathText::draw(QPainter& painter, QPointF anchor, Qt::Alignment alignment,
                    const QColor& colour) const {
    const QPointF topLeft = boxAt(anchor, alignment).topLeft();
    painter.setPen(colour);
    for (const Layout::Piece& piece : layout_->pieces) {
        painter.setFont(piece.font);
        painter.drawStaticText(topLeft + piece.baseline - QPointF(0, piece.ascent), piece.text);
    }
}

void MathText::drawHalo(QPainter& painter, QPointF topLeft, const QColor& colour) const {
    if (layout_->halo.isEmpty()) {
        QPainterPath glyphs;
        for (const Layout::Piece& piece : layout_->pieces) {
            glyphs.addText(piece.baseline, piece.font, piece.text.text());
        }
        const QPen outline(colour, 0.2 * height(), Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
        layout_->halo = QPainterPathStroker(outline).createStroke(glyphs);
    }
    painter.fillPath(layout_->halo.translated(topLeft), colour);
}

} // namespace lambdascope
