#include "ui/paint/math_text.h"

#include "ui/paint/markup.h"
#include "ui/paint/math_layout.h"
#include "ui/paint/recorder.h"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QHash>
#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <QRegularExpression>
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
    std::vector<QPainterPath> shapes;
    QSizeF size;
    double ascent = 0;
    QPainterPath halo; ///< Made at first use.
};

std::shared_ptr<MathText::Layout> MathText::layOut(const QString& markup, const QFont& font) {
    const double em = QFontInfo(font).pixelSize();
    QFont small = font;
    small.setPixelSize(std::max(1, qRound(0.74 * em)));

    MathBox line;
    double baseEnd = 0;
    Script previous = Script::Base;
    for (const MarkupRun& run : parseMarkup(markup)) {
        if (run.formula) {
            line.append(layOutMath(*run.formula, font, run.isDisplay));
        } else {
            // The asterisk is already small, and nearly high enough.
            const bool fullSize = run.script == Script::Base || run.text == "*";
            const double lift = fullSize ? 0.16 : 0.38;
            const double drop = run.script == Script::Sub ? 0.28 : -lift;
            const bool stacks = run.script != Script::Base && previous != run.script;
            const QFont& runFont = fullSize ? font : small;
            line.add(
                {{{run.text, runFont, {}}}, {}, QFontMetricsF(runFont).horizontalAdvance(run.text)},
                {stacks ? baseEnd : line.width, run.script == Script::Base ? 0 : em * drop});
        }
        baseEnd = run.script == Script::Base ? line.width : baseEnd;
        previous = run.script;
    }

    // Only a formula makes a line taller than usual.
    auto layout = std::make_shared<Layout>();
    layout->ascent = std::max(em, line.ascent + 0.08 * em);
    layout->size = {line.width, layout->ascent + std::max(0.32 * em, line.descent + 0.02 * em)};
    const QPointF origin(0, layout->ascent);
    for (const MathBox::Glyphs& run : line.glyphs) {
        QStaticText text(run.text);
        text.setTextFormat(Qt::PlainText);
        layout->pieces.push_back(
            {text, run.font, origin + run.baseline, QFontMetricsF(run.font).ascent()});
    }
    for (const QPainterPath& shape : line.shapes) {
        layout->shapes.push_back(shape.translated(origin));
    }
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
    QString kept = text.width() > width ? flatMarkup(markup) : QString();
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

/// The words of a paragraph. In a list parted by dots, an item that fits a line counts as one, as
/// do a few words in brackets.
QStringList unbrokenRuns(const QString& paragraph, const QFont& font, double width) {
    QStringList runs;
    const QStringList items = paragraph.split(" · ");
    for (qsizetype i = 0; i < items.size(); ++i) {
        const QString item = i + 1 < items.size() ? items[i] + " ·" : items[i];
        if (MathText(item, font).width() <= width) {
            runs += item;
            continue;
        }
        // A formula that is longer than a line is written on one level, where it can be broken.
        for (const QString& word : markupWords(item)) {
            const QString last = runs.value(runs.size() - 1);
            if (last.count('(') > last.count(')') &&
                MathText(last + word, font).width() < width / 2) {
                runs.back() += ' ' + word;
            } else {
                runs +=
                    markupWords(MathText(word, font).width() <= width ? word : flatMarkup(word));
            }
        }
    }
    return runs;
}

/// Beside digits and capitals Inter has other glyphs for −, +, = and brackets, which Qt's PDF
/// cannot map back to their characters. Set apart from its neighbours, each keeps its own.
void drawCopyably(QPainter& painter, QPointF baseline, const QString& text) {
    static const QRegularExpression run(R"([\p{L}\p{M} ]+|[\d.]+ *|\X *)");
    const QFontMetricsF metrics(painter.font());
    for (const QRegularExpressionMatch& match : run.globalMatch(text)) {
        const double left = metrics.horizontalAdvance(text.left(match.capturedEnd())) -
                            metrics.horizontalAdvance(match.captured());
        QStaticText part(match.captured());
        part.setTextFormat(Qt::PlainText);
        painter.drawStaticText(baseline + QPointF(left, -metrics.ascent()), part);
    }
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

double MathText::ascent() const {
    return layout_->ascent;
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
        if (painter.paintEngine()->type() == QPaintEngine::Pdf) {
            drawCopyably(painter, topLeft + piece.baseline, piece.text.text());
        } else {
            painter.drawStaticText(topLeft + piece.baseline - QPointF(0, piece.ascent), piece.text);
        }
    }
    for (const QPainterPath& shape : layout_->shapes) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.fillPath(shape.translated(topLeft), colour);
    }
}

void MathText::drawHalo(QPainter& painter, QPointF topLeft, const QColor& colour) const {
    const QPen outline(colour, 0.2 * height(), Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    if (Recorder::of(painter) != nullptr) {
        // A browser outlines the glyphs of whatever typeface it has.
        painter.setPen(outline);
        for (const Layout::Piece& piece : layout_->pieces) {
            painter.setFont(piece.font);
            painter.drawText(topLeft + piece.baseline, piece.text.text());
        }
        return;
    }
    if (layout_->halo.isEmpty()) {
        QPainterPath glyphs;
        for (const Layout::Piece& piece : layout_->pieces) {
            glyphs.addText(piece.baseline, piece.font, piece.text.text());
        }
        layout_->halo = QPainterPathStroker(outline).createStroke(glyphs);
    }
    painter.fillPath(layout_->halo.translated(topLeft), colour);
}

} // namespace lambdascope
