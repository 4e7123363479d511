#include "ui/paint/text_block.h"

#include <QFontInfo>

namespace lambdascope {

TextBlock::TextBlock(const QString& markup, const QFont& font, double width,
                     Qt::Alignment alignment) {
    const double em = QFontInfo(font).pixelSize();
    double gap = 0;
    for (const QString& paragraph : markup.split('\n')) {
        if (paragraph.trimmed().isEmpty()) {
            gap = std::max(gap, 0.7 * em);
            continue;
        }
        const bool isItem = paragraph.startsWith("- ") && alignment == Qt::AlignLeft;
        const bool isDisplay = paragraph.startsWith("$$");
        const double space = (isDisplay ? 0.45 : isItem ? 0.3 : 0) * em;
        const double indent = isItem ? 1.1 * em : 0;
        height_ += pieces_.empty() ? 0 : std::max(gap, space);
        gap = space;
        bool needsBullet = isItem;
        for (const QString& line :
             MathText::wrapped(paragraph.mid(isItem ? 2 : 0), font, width - indent)) {
            const MathText text = MathText::elided(line, font, width - indent + 1);
            if (needsBullet) {
                pieces_.emplace_back(MathText("•", font), QPointF(0, height_ + text.ascent() - em));
                needsBullet = false;
            }
            const bool isCentred = isDisplay || alignment == Qt::AlignHCenter;
            pieces_.emplace_back(text,
                                 QPointF(isCentred ? (width - text.width()) / 2 : indent, height_));
            width_ = std::max(width_, indent + text.width());
            height_ += text.height();
            ++lineCount_;
        }
    }
}

void TextBlock::draw(QPainter& painter, QPointF topLeft, const QColor& colour) const {
    for (const auto& [text, place] : pieces_) {
        text.draw(painter, topLeft + place, Qt::AlignLeft, colour);
    }
}

} // namespace lambdascope
