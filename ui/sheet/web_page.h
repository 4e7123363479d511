#pragma once

#include "core/base/progress.h"
#include "ui/sheet/sheet.h"

namespace lambdascope {

/// A figure with the numbers that stand beside it, as rows of markup.
struct WebFrame {
    Sheet sheet;
    std::vector<QStringList> readout = {};
};

/// One position of a slider.
struct WebStop {
    double value = 0;
    /// What is seen at first and then, if there is an answer to reveal, what is seen with it.
    std::vector<WebFrame> frames;
};

struct WebSlider {
    QString key;  ///< In the address.
    QString name; ///< Markup.
    double start = 0;
    std::vector<WebStop> stops = {};
};

/// All that one page can show in a browser. Each slider moves with the others at their starts.
/// The text is markup.
struct WebPage {
    QString title;
    QString notes;
    std::vector<WebSlider> sliders = {};
};

/// Makes a page of a document, or the only one. It is called off the GUI thread.
using WebPageMaker = std::function<WebPage(int page, const Progress& progress)>;

} // namespace lambdascope
