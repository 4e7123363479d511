#pragma once

#include "ui/experiment/session/session.h"
#include "ui/paint/theme.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QListWidgetItem;
class QMenu;

namespace lambdascope {

class OptionsForm;

/// The methods to race, each with a tick, and the summary and options of the selected one.
class MethodsPanel : public QWidget {
    Q_OBJECT

public:
    explicit MethodsPanel(Session& session);

    void setTheme(const Theme& theme);
    QAction* tuneAction() const { return tune_; }

private:
    QMenu* makeAddMenu();
    QWidget* makeDetails();
    void refresh();
    void refreshLooks();
    void enableTuning();
    void refreshDetails();
    std::optional<std::size_t> selectedEntry() const;

    void edit(const std::function<void(Lineup&)>& change);
    void add(MethodChoice choice);
    void removeSelected();

    Session& session_;
    const Theme* theme_ = &Theme::light();
    QListWidget* list_;
    QLabel* summary_;
    OptionsForm* options_;
    QWidget* details_;
    QAction* tune_;
    /// The ticked methods for which the list's icons were drawn, with a blank for each other one.
    std::vector<std::string> drawnMethods_;
};

} // namespace lambdascope
