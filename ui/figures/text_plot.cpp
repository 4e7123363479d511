#include "ui/figures/text_plot.h"

#include "ui/figures/panel.h"
#include "ui/paint/text_block.h"

namespace lambdascope {

namespace {

class TextPanel : public Panel {
public:
    using Panel::Panel;

    void setPlot(Plot plot) override { text_ = std::move(plot.as<TextPlot>()); }
    Plot shownPlot() const override { return text_; }
    std::vector<LegendEntry> sharedLegend() const override { return {}; }
    void hover(std::optional<QPointF> /*position*/) override {}
    double leastHeight(double width) const override { return block(leastSize, width).height(); }

protected:
    View chooseView() override { return {{0, 1}, {0, 1}}; }
    int calculateAutoMargin(QCP::MarginSide /*side*/) override { return 0; }
    void draw(QCPPainter* /*painter*/) override {}

    void drawContent(const Ink& ink) override {
        // Lines of some seventy letters are the easiest to read.
        int size = std::max(15, qRound(box().width() / 44 / ink.style().scale));
        while (size > leastSize && block(size, box().width()).height() > 0.94 * box().height()) {
            --size;
        }
        const TextBlock text = block(size, box().width());
        const double spare = std::max(0.0, box().height() - text.height());
        text.draw(ink.painter(), box().topLeft() + QPointF(margin * box().width(), 0.4 * spare),
                  ink.theme().text);
    }

private:
    static constexpr int leastSize = 12;
    static constexpr double margin = 0.06;

    TextBlock block(int size, double width) const {
        return {text_.markup, figureStyle().font(size), (1 - 2 * margin) * width};
    }

    TextPlot text_;
};

} // namespace

const PlotKind TextPlot::kind{{100, 20},
                              makePanel<TextPanel>,
                              [](const Plot&) { return QString("Text"); },
                              [](const Plot&) { return std::vector<PlotRow>(); }};

} // namespace lambdascope
