#pragma once

#include "ui/export/page.h"

#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QSpinBox;

namespace lambdascope {

/// Chooses a page's size, type and background. It opens as it was last saved.
class PageForm : public QWidget {
    Q_OBJECT

public:
    PageForm();

    Page page() const;
    void setAllowsTransparency(bool allowed);
    void saveSettings() const;

signals:
    void changed();

private:
    void arrange();
    void showPage(const Page& page);
    void showPaperSize();
    void readPaperSize();
    double unitsPerInch() const;

    QComboBox* preset_;
    QSpinBox* width_;
    QSpinBox* height_;
    QSpinBox* resolution_;
    /// The same size on paper, in `unit_`.
    QDoubleSpinBox* paperWidth_;
    QDoubleSpinBox* paperHeight_;
    QComboBox* unit_;
    QDoubleSpinBox* points_;
    QComboBox* background_;
};

} // namespace lambdascope
