#pragma once

#include "ui/sheet/exportable.h"

#include <QWidget>

namespace lambdascope {

class Figure;

/// One of the workspace's tabs: a figure, with whatever goes with it.
class ResultView : public QWidget {
    Q_OBJECT

public:
    /// The figure as the user has it, with its title and caption. Absent while it is empty.
    std::optional<Exportable> exportable() const;
    virtual std::optional<Exportable> animation() const { return std::nullopt; }
    virtual WebPageMaker webPage() const { return {}; }

    virtual void setFigureStyle(const FigureStyle& style);
    /// While presenting only the figure remains, and it gains its title.
    void setPresenting(bool presenting);

protected:
    /// `name` is the figure's, in plain text.
    ResultView(const QString& objectName, const QString& name);

    Figure* figure() const { return figure_; }
    void hideWhilePresenting(QWidget* part) { extras_.push_back(part); }

    /// The sheet to draw, or nothing if there is nothing to show yet.
    virtual std::optional<Sheet> makeSheet() const = 0;
    virtual Sheet makeEmptySheet() const = 0;
    /// Brings all but the figure up to date. Like the figure, it waits until the view is shown.
    virtual void refreshExtras() = 0;
    /// Whether something beside the figure tells the curves apart, so that it can do without its
    /// legend on the screen.
    virtual bool hasOwnKey() const { return false; }
    void refresh();

    void showEvent(QShowEvent* event) override;

private:
    Figure* figure_;
    std::vector<QWidget*> extras_;
    bool isPresenting_ = false;
    bool isStale_ = true;
};

} // namespace lambdascope
