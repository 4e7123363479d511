#include "ui/shell/help.h"

#include <QMessageBox>

namespace lambdascope {
namespace {

void showHelpPage(QWidget* parent, const QString& title, const QString& html) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, html, QMessageBox::Close, parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace

void showKeyboardHelp(QWidget* parent) {
    QString rows;
    for (const auto& [keys, effect] :
         {std::pair("← →", "On the slider: move λ. With Shift, tenfold"),
          {"Ctrl+L", "Sweep λ"},
          {"F3, F4", "The next penalty; all of them side by side"},
          {"F6, Shift+F6", "A round of the method of multipliers; put the sets back"},
          {"Alt+1, Alt+2, Alt+3", "The map, the slice, the surface"},
          {"Ctrl+V", "Paste a whole problem"},
          {"Ctrl+J, Ctrl+0", "Zoom to the path, and back"},
          {"Page Down, Page Up", "The next or previous page of a deck, or scene of the gallery"},
          {"Ctrl+M", "Add a copy of this scene to a deck"},
          {"F7, F8, F9", "Only the picture; only the plots; fold the side panel"},
          {"H", "Hide the answer, or reveal it"},
          {"F5, Esc", "Present, and come back"},
          {"B, P, C", "While presenting: bounds, parameters, coordinates"},
          {"Drag, wheel", "Pan and zoom a plot. A double click resets it"},
          {"Arrows, +, −, 0", "The same, on the plot that has the focus"},
          {"Drag a handle or an edge", "Reshape or move a set"},
          {"Click, double click", "On a legend: hide a curve, or show it alone"},
          {"Menu key", "On a plot: the same from a menu"},
          {"Enter, 1 to 9", "On a figure: let one plot fill it"}}) {
        rows += QString("<tr><td><nobr><b>%1</b></nobr></td><td><nobr>%2</nobr></td></tr>")
                    .arg(keys, effect);
    }
    showHelpPage(parent, QObject::tr("Keys and gestures"),
                 "<table cellpadding=4>" + rows + "</table>");
}

void showAbout(QWidget* parent) {
    showHelpPage(parent, QObject::tr("About Lambdascope"),
                 "<h3>Lambdascope " LAMBDASCOPE_VERSION "</h3>"
                 "<p>Shows how a stochastic penalty solves optimisation problems with very many "
                 "constraints.</p>"
                 "<p>The model and its theorems are from Konstantin Mishchenko and Peter "
                 "Richtárik, <i>A Stochastic Penalty Model for Convex and Nonconvex Optimization "
                 "with Big Constraints</i> (arXiv 1810.13387).</p>"
                 "<p>Free software under the GNU General Public License, version 3 or later, with "
                 "no warranty. Built with Qt, QCustomPlot and Eigen.</p>");
}

} // namespace lambdascope
