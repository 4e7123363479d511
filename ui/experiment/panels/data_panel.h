#pragma once

#include "ui/experiment/session/session.h"

#include <QWidget>

class QCheckBox;
class QLabel;
class QMenu;
class QPushButton;

namespace lambdascope {

class NumberEdit;

/// Which data is loaded, what was assumed in reading it, how it is prepared, and the weight μ of
/// the L2 term.
class DataPanel : public QWidget {
    Q_OBJECT

public:
    /// `menu` offers the ways to get other data.
    DataPanel(Session& session, QMenu* menu);

signals:
    void reviewRequested();
    void locateRequested();

private:
    void refresh();
    void editOptions(const std::function<void(ImportOptions&)>& edit);
    void setHoldout(double share);
    void setL2(std::optional<double> l2);

    Session& session_;
    QLabel* name_;
    QLabel* shape_;
    QPushButton* review_;
    QCheckBox* standardise_;
    QCheckBox* intercept_;
    QPushButton* locate_;
    NumberEdit* holdout_;
    NumberEdit* l2_;
};

} // namespace lambdascope
