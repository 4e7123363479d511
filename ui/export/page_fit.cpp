#include "ui/export/page_fit.h"

#include "ui/sheet/figure.h"

#include <numeric>

namespace lambdascope {

Page fittedPage(const Sheet& sheet, const Page& page) {
    Figure figure;
    figure.setSheet(sheet);
    Page fitted = page;
    while (!figure.hasRoomAt(fitted.layoutSize()) && fitted.points > page.points / 100) {
        fitted.points *= 0.98;
    }
    return fitted;
}

std::vector<int> plotsThatFit(const Sheet& sheet, std::vector<int> places, const Page& page) {
    while (!places.empty() && fittedPage(sheet.keeping(places, page.longSide()), page) != page) {
        places.pop_back();
    }
    return places;
}

std::vector<int> everyPlot(const Sheet& sheet) {
    std::vector<int> places(sheet.plots().size());
    std::iota(places.begin(), places.end(), 0);
    return places;
}

QStringList namesIn(const Sheet& sheet) {
    Figure figure;
    figure.setSheet(sheet);
    return figure.names();
}

} // namespace lambdascope
