#include "ui/figures/table_plot.h"

#include "ui/figures/panel.h"
#include "ui/paint/markup.h"

#include <numeric>

namespace lambdascope {
namespace {

/// A table's cells, set in one size of type.
struct TableSetting {
    std::vector<std::vector<MathText>> lines;
    std::vector<double> widths;
    double gap = 0;

    double width() const {
        return std::accumulate(widths.begin(), widths.end(), 0.0) +
               gap * static_cast<double>(widths.size());
    }
};

class TablePanel : public Panel {
public:
    using Panel::Panel;

    void setPlot(Plot plot) override { table_ = std::move(plot.as<TablePlot>()); }
    Plot shownPlot() const override { return table_; }
    std::vector<LegendEntry> sharedLegend() const override { return {}; }
    void hover(std::optional<QPointF> /*position*/) override {}

protected:
    View chooseView() override { return {{0, 1}, {0, 1}}; }
    int calculateAutoMargin(QCP::MarginSide /*side*/) override { return 0; }
    void draw(QCPPainter* /*painter*/) override {}

    void drawContent(const Ink& ink) override {
        const Theme& theme = ink.theme();
        const QRectF room = box().adjusted(ink.style().px(10), 0, -ink.style().px(10), 0);
        const double leading = ink.style().px(25);
        const QFont heading = ink.style().font(13.5, QFont::Medium);
        const QString title = wording().of(table_.title);
        const bool fits = MathText(title, heading).width() <= room.width();
        MathText::elided(fits ? title : title.section(";  ", 0, 0), heading, room.width())
            .draw(ink.painter(), room.topLeft() + QPointF(0, leading / 4), Qt::AlignLeft,
                  theme.text);
        if (table_.rows.empty()) {
            MathText(table_.emptyText, ink.style().font(13))
                .draw(ink.painter(), room.center(), Qt::AlignCenter, theme.mutedText);
            return;
        }
        const TableSetting setting = fitted(room.width(), qFloor(room.height() / leading - 2.6));
        // No digit is ever cut off: where even the shortest setting is too wide, it shrinks.
        const double shrink = std::min(1.0, room.width() / setting.width());
        const double gap = setting.gap + (room.width() / shrink - setting.width()) /
                                             static_cast<double>(setting.widths.size());
        double top = room.top() + 1.4 * leading;
        const auto rule = [&](double width) {
            ink.line({room.left(), top}, {room.right(), top}, {theme.mutedText, width});
        };
        rule(1.2);
        for (const std::vector<MathText>& line : setting.lines) {
            const bool isInFocus = &line == &setting.lines.back() && table_.rows.size() > 1;
            ink.painter().save();
            ink.painter().translate(room.left(), top + 0.7 * leading);
            ink.painter().scale(shrink, shrink);
            double right = -gap / 2;
            for (std::size_t column = 0; column < line.size(); ++column) {
                right += setting.widths[column] + gap;
                line[column].draw(ink.painter(), {right, -line[column].ascent()}, Qt::AlignRight,
                                  isInFocus ? theme.lambda : theme.text);
            }
            ink.painter().restore();
            top += leading;
            if (&line == &setting.lines.front()) {
                rule(0.7);
            }
        }
        rule(1.2);
    }

private:
    /// The last rows that have room, with as many digits as fit.
    TableSetting fitted(double width, int mostRows) const {
        TableSetting setting;
        for (const auto& [digits, size] : {std::pair(7, 14.0), {6, 13.0}, {5, 12.5}, {4, 12.0}}) {
            setting = set(digits, figureStyle().font(size), std::max(mostRows, 1));
            if (setting.width() <= width) {
                break;
            }
        }
        return setting;
    }

    /// The first two columns count and the last measures an error. The rest are set to one number
    /// of decimals each, so that their points line up and the digits that have settled stand out.
    QString cellMarkup(std::size_t column, double value, int digits) const {
        double largest = 0;
        for (const std::vector<double>& row : table_.rows) {
            largest = std::fmax(largest, std::abs(row[column]));
        }
        const bool isLast = column + 1 == table_.rows.front().size();
        if (std::isnan(value) || column < 2 || isLast || largest < 1e-3 || largest >= 1e6) {
            return std::isnan(value) ? "–" : numberMarkup(value, isLast ? 3 : digits);
        }
        const int decimals = std::max(0, digits - 1 - qFloor(std::log10(std::max(largest, 1.0))));
        const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
        return QString::number(roundsToZero ? 0 : value, 'f', decimals).replace('-', u'−');
    }

    TableSetting set(int digits, const QFont& font, std::size_t mostRows) const {
        TableSetting setting{
            {{}}, std::vector<double>(table_.headings.size()), figureStyle().px(9)};
        for (const QString& heading : table_.headings) {
            setting.lines.back().emplace_back(heading, font);
        }
        for (const auto& row :
             std::span(table_.rows).last(std::min(mostRows, table_.rows.size()))) {
            std::vector<MathText>& line = setting.lines.emplace_back();
            for (const double value : row) {
                line.emplace_back(cellMarkup(line.size(), value, digits), font);
            }
        }
        for (const std::vector<MathText>& line : setting.lines) {
            for (std::size_t column = 0; column < line.size(); ++column) {
                setting.widths[column] = std::max(setting.widths[column], line[column].width());
            }
        }
        return setting;
    }

    TablePlot table_;
};

std::vector<PlotRow> tablePlotRows(const Plot& plot) {
    const auto& table = plot.as<TablePlot>();
    std::vector<PlotRow> rows;
    for (qsizetype column = 1; column < table.headings.size(); ++column) {
        for (const std::vector<double>& row : table.rows) {
            rows.push_back({table.headings[column], table.headings[0], row[0], row[column]});
        }
    }
    return rows;
}

} // namespace

const PlotKind TablePlot::kind{
    {370, 190}, makePanel<TablePanel>, [](const Plot&) { return QString("Table"); }, tablePlotRows};

} // namespace lambdascope
