#include "ui/export/page_fit.h"

#include "ui/sheet/figure.h"

#include <numeric>

namespace lambdascope {

namespace {

bool fitsPage(const Sheet& sheet, const Page& page) {
    Figure figure;
    figure.setSheet(sheet);
    return figure.hasRoomAt(page.layoutSize());
}

} // namespace

std::vector<int> plotsToShow(const Sheet& sheet, const Page& page) {
    std::vector<int> places = everyPlot(sheet);
    for (const SparePlot& spare : sheet.spares) {
        if (spare.isIdle) {
            std::erase(places, spare.place);
        }
    }
    // Side by side, since a picture that shares its height with a plot is no longer worth having.
    for (const SparePlot& spare : sheet.spares) {
        if (fitsPage(sheet.keeping(places, Qt::Horizontal), page)) {
            break;
        }
        std::erase(places, spare.place);
    }
    return places;
}

Sheet fittedSheet(const Sheet& sheet, const std::vector<int>& places, const Page& page) {
    Sheet kept = sheet.keeping(places.empty() ? plotsToShow(sheet, page) : places, page.longSide());
    kept.spares.clear();
    if (kept.plots().size() == 2 && page.longSide() == Qt::Vertical) {
        kept.columns = {{kept.plots()}};
    }
    if (fitsPage(kept, page)) {
        return kept;
    }
    const std::vector<Plot> plots = kept.plots();
    for (std::size_t count = 1; count <= plots.size(); ++count) {
        Sheet grid = kept;
        grid.columns.assign(count, {});
        for (std::size_t i = 0; i < plots.size(); ++i) {
            grid.columns[i * count / plots.size()].plots.push_back(plots[i]);
        }
        if (fitsPage(grid, page)) {
            return grid;
        }
    }
    return kept;
}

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
    while (!places.empty() && !fitsPage(fittedSheet(sheet, places, page), page)) {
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
